(* What a certificate proves, by the proved [check_no_cover] and [check_bound]. No question is asked here. *)

open Files

type chain =
  | No_cover  (* The instance has no cover. *)
  | Needs_drones of int  (* Every cover has at least so many drones. *)
  | Longer_than of Q.t  (* Every cover within the fleet has a longer tour. *)

(* No cover of [scope] is shorter than [value]. That is the instance, or it with a smaller fleet or range. *)
type bound = { value : Q.t; scope : Checker.input }

type t = { chain : chain option; bound : bound option }

let flawed part = Json.refuse "the certificate is not accepted for its %s; barrier-cover verify may say why" part

let check_chain (input : Checker.input) aim (chain : Checker.chain) =
  let has_none input = Checker.check_no_cover input chain in
  let count = List.length chain.points in
  if aim = Longest then
    if has_none { input with in_q = chain.chain_range } then Longer_than (value_of chain.chain_range) else flawed "chain"
  else if has_none input then No_cover
  else if has_none { input with in_fleet = Some (Z.of_int (count - 1)) } then Needs_drones count
  else flawed "chain"

(* A certificate that was made for "drones" or "longest" may hold only for a smaller fleet or range. *)
let check_bound (input : Checker.input) aim (total : Checker.total_bound) =
  let range = Q.mul (Q.of_bigint total.range) (value_of total.unit_size) in
  let narrowed =
    match (aim, total.max_drones) with
    | Drones, Some most when Z.sign most >= 0 -> [ { input with in_fleet = Some most } ]
    | Longest, _ -> [ { input with in_q = exact range } ]
    | _ -> []
  in
  let bound_for scope = Option.map (fun value -> { value = value_of value; scope }) (Checker.check_bound scope total) in
  match List.find_map bound_for (input :: narrowed) with Some bound -> bound | None -> flawed "total"

let check input (certificate : certificate) =
  let chain = Option.map (check_chain input certificate.aim) certificate.chain in
  { chain; bound = Option.map (check_bound input certificate.aim) certificate.bound }
