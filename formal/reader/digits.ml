(* Fractions as decimals, each rounded to the side on which its sentence stays true. *)

(* A value as a decimal of about 18 digits, rounded by [divide]. *)
let decimal divide fraction =
  let value = Fraction.value fraction in
  let size number = String.length (Z.to_string (Z.abs number)) in
  let places = max 1 (18 - size (Q.num value) + size (Q.den value)) in
  let scale = Z.pow (Z.of_int 10) places in
  let scaled = divide (Z.mul (Q.num value) scale) (Q.den value) in
  let whole, part = Z.div_rem (Z.abs scaled) scale in
  let part = String.make (places - size part) '0' ^ Z.to_string part in
  let text = (if Z.sign scaled < 0 then "-" else "") ^ Z.to_string whole ^ "." ^ part in
  Str.replace_first (Str.regexp {|\.?0*$|}) "" text

let down = decimal Z.fdiv
let up = decimal Z.cdiv

(* A value rounded up to two digits, and to at least 0. *)
let short_up value =
  let ten = Q.of_int 10 in
  let rec written tenths exponent =
    if Q.gt tenths (Q.of_int 99) then written (Q.div tenths ten) (exponent + 1)
    else if Q.leq tenths (Q.of_ints 99 10) then written (Q.mul tenths ten) (exponent - 1)
    else
      let digits = Z.to_int (Z.cdiv (Q.num tenths) (Q.den tenths)) in
      Printf.sprintf "%d.%de%+03d" (digits / 10) (digits mod 10) exponent
  in
  if Q.sign (Fraction.value value) <= 0 then "0" else written (Q.mul (Fraction.value value) ten) 0
