(* JSON values with their places, and numbers that mean their text exactly. *)

exception Refused of string

let refuse format = Printf.ksprintf (fun message -> raise (Refused message)) format

type t = { place : string; value : Yojson.Raw.t }

let contents path =
  let file = open_in_bin path and bytes = Buffer.create 65536 in
  (try while true do Buffer.add_channel bytes file 65536 done with End_of_file -> close_in file);
  Buffer.contents bytes

let of_file path =
  let bytes = try contents path with Sys_error message -> refuse "%s cannot be read: %s" path message in
  let mark = "\xEF\xBB\xBF" in
  let skipped = if String.starts_with ~prefix:mark bytes then String.length mark else 0 in
  try
    let text = String.sub bytes skipped (String.length bytes - skipped) in
    { place = path ^ ": "; value = Yojson.Raw.from_string text }
  with Yojson.End_of_input -> refuse "%s is empty; give JSON" path
     | Yojson.Json_error message -> refuse "%s: %s; give JSON in UTF-8" path message

let fields json =
  match json.value with
  | `Assoc fields -> fields
  | _ -> refuse "%s is not an object; give one" json.place

(* The value of a key, unless it is missing or null. *)
let optional json key =
  let place = json.place ^ (if String.ends_with ~suffix:" " json.place then "" else ".") ^ key in
  match List.filter (fun (name, _) -> name = key) (fields json) with
  | [] | [ (_, `Null) ] -> None
  | [ (_, value) ] -> Some { place; value }
  | _ -> refuse "%s is given twice; keep one" place

let required json key =
  match optional json key with
  | Some value -> value
  | None -> refuse "%s has no %S; add it" json.place key

let only keys json =
  let check (key, _) =
    if not (List.mem key keys) then
      refuse "%s has the key %S; use only %s" json.place key (String.concat ", " keys)
  in
  List.iter check (fields json);
  json

(* The fields that state something, apart from those with these keys. *)
let other_fields keys json =
  List.filter (fun (key, value) -> value <> `Null && not (List.mem key keys)) (fields json)

let truth json =
  match json.value with
  | `Bool truth -> truth
  | _ -> refuse "%s is not true or false; give one of them" json.place

let items json =
  match json.value with
  | `List values ->
      List.mapi (fun index value -> { place = Printf.sprintf "%s[%d]" json.place index; value }) values
  | _ -> refuse "%s is not a list; give one" json.place

let text json =
  match json.value with
  | `Intlit text | `Floatlit text -> text
  | `Stringlit quoted -> Yojson.Safe.Util.to_string (Yojson.Safe.from_string quoted)
  | _ -> refuse "%s is not a number or a string; give one" json.place

let matches pattern text =
  Str.string_match (Str.regexp pattern) text 0 && Str.match_end () = String.length text

(* Whether the text has nothing but Unicode's white space. *)
let is_blank =
  let wide = List.init 11 (fun step -> 0x2000 + step) @ [ 0x85; 0xA0; 0x1680; 0x2028; 0x2029; 0x202F; 0x205F; 0x3000 ] in
  let spelt code =
    let bytes = Buffer.create 3 in
    Buffer.add_utf_8_uchar bytes (Uchar.of_int code);
    Buffer.contents bytes
  in
  matches ({|\(|} ^ String.concat {|\||} ("[\t-\r ]" :: List.map spelt wide) ^ {|\)*|})

(* A decimal, or a fraction of two. *)
let fraction place text =
  let decimal text =
    let text = String.trim text in
    let is_decimal = matches {|[-+]?\([0-9]+\.?[0-9]*\|\.[0-9]+\)\([eE][-+]?0*[0-9][0-9]?[0-9]?[0-9]?\)?|} in
    if not (is_decimal text) then
      refuse "%s is not a number; write it like 1.5, 2e-3 or 1/3" place;
    Q.of_string text
  in
  match List.map decimal (String.split_on_char '/' text) with
  | [ value ] -> value
  | [ above; below ] when Q.sign below <> 0 -> Q.div above below
  | _ -> refuse "%s is not a fraction; write it like 1/3" place

let number json = fraction json.place (text json)

(* The square of a number that may be a multiple of a root, such as 10*sqrt(35). *)
let square json =
  let text = String.trim (text json) and squared text = Q.(let v = fraction json.place text in v * v) in
  if matches {|\([-+]?\|\(.*\)\*\) *sqrt *(\(.*\))|} text then
    let radicand = Str.matched_group 3 text in
    let factor = try Str.matched_group 2 text with Not_found -> "1" in
    let radicand = fraction json.place radicand in
    if Q.sign radicand < 0 then refuse "%s is the root of a negative number" json.place;
    Q.mul (squared factor) radicand
  else squared text

let whole json =
  let value = number json in
  if Z.equal (Q.den value) Z.one then Q.num value
  else refuse "%s is not a whole number; give one" json.place
