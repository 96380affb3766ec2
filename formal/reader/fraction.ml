(* Between Zarith's fractions and the checker's. *)

let exact value = { Checker.qnum = Q.num value; qden = Q.den value }
let value { Checker.qnum; qden } = Q.make qnum qden
let equal a b = Q.equal (value a) (value b)
let is_zero a = Z.sign a.Checker.qnum = 0
