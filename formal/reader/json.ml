(* JSON values with their places, and numbers that mean their text exactly. *)

exception Refused of string

let refuse format = Printf.ksprintf (fun message -> raise (Refused message)) format

(* A place is put into words only for a refusal, as a file may have millions. *)
type place = File of string | Flag of string | Key of place * string | Index of place * int

type t = { place : place; value : Yojson.Raw.t }

let rec in_words = function
  | File name | Flag name -> name
  | Key (File path, key) -> path ^ ": " ^ key
  | Key (owner, key) -> in_words owner ^ "." ^ key
  | Index (owner, index) -> Printf.sprintf "%s[%d]" (in_words owner) index

(* Refuses a value, in a sentence that starts with its place. *)
let complain json format = Printf.ksprintf (refuse "%s %s" (in_words json.place)) format

let contents path =
  let file = open_in_bin path and bytes = Buffer.create 65536 in
  (try while true do Buffer.add_channel bytes file 65536 done with End_of_file -> close_in file);
  Buffer.contents bytes

let of_file path =
  let bytes = try contents path with Sys_error message -> refuse "%s cannot be read: %s" path message in
  let text =
    if String.starts_with ~prefix:"\xEF\xBB\xBF" bytes then String.sub bytes 3 (String.length bytes - 3) else bytes
  in
  try { place = File path; value = Yojson.Raw.from_string text } with
  | Yojson.End_of_input -> refuse "%s is empty; give JSON" path
  | Yojson.Json_error message -> refuse "%s: %s; give JSON in UTF-8" path message

(* Objects *)

let fields json =
  match json.value with
  | `Assoc fields -> fields
  | _ -> complain json "is not an object; give one"

let unless_null json = match json.value with `Null -> None | _ -> Some json

(* The value of a key, unless it is missing or null. *)
let optional json key =
  let place = Key (json.place, key) in
  match List.filter (fun (name, _) -> String.equal name key) (fields json) with
  | [] -> None
  | [ (_, value) ] -> unless_null { place; value }
  | _ -> refuse "%s is given twice; keep one" (in_words place)

let required json key =
  match optional json key with
  | Some value -> value
  | None -> complain json "has no %S; add it" key

let only keys json =
  let check (key, _) =
    if not (List.mem key keys) then complain json "has the key %S; use only %s" key (String.concat ", " keys)
  in
  List.iter check (fields json);
  json

let without keys json =
  { json with value = `Assoc (List.filter (fun (key, _) -> not (List.mem key keys)) (fields json)) }

(* The keys that state something, with their values. *)
let stated json =
  let field (key, value) = if value = `Null then None else Some (key, { place = Key (json.place, key); value }) in
  List.filter_map field (fields json)

(* Lists *)

(* Reads each item, in order and on a stack that does not grow. *)
let list read json =
  let rec from index items = function
    | [] -> List.rev items
    | value :: values -> from (index + 1) (read { place = Index (json.place, index); value } :: items) values
  in
  match json.value with
  | `List values -> from 0 [] values
  | _ -> complain json "is not a list; give one"

let items = list Fun.id

(* Words *)

let truth json =
  match json.value with
  | `Bool truth -> truth
  | _ -> complain json "is not true or false; give one of them"

let text json =
  match json.value with
  | `Intlit text | `Floatlit text -> text
  | `Stringlit quoted -> (
      try Yojson.Safe.Util.to_string (Yojson.Safe.from_string quoted)
      with Yojson.Json_error _ -> complain json "is not a string of Unicode; give one")
  | _ -> complain json "is not a number or a string; give one"

(* What the word stands for among these choices. *)
let one_of choices json =
  match List.assoc_opt (text json) choices with
  | Some choice -> choice
  | None -> complain json "is unknown; give one of %s" (String.concat ", " (List.map fst choices))

(* Apply it to the pattern once, which compiles that. *)
let matches pattern =
  let compiled = Str.regexp pattern in
  fun text -> Str.string_match compiled text 0 && Str.match_end () = String.length text

(* Whether the text has nothing but Unicode's white space. *)
let is_blank =
  let wide = List.init 11 (( + ) 0x2000) @ [ 0x85; 0xA0; 0x1680; 0x2028; 0x2029; 0x202F; 0x205F; 0x3000 ] in
  let spelt code =
    let bytes = Buffer.create 3 in
    Buffer.add_utf_8_uchar bytes (Uchar.of_int code);
    Buffer.contents bytes
  in
  matches ({|\(|} ^ String.concat {|\||} ("[\t-\r ]" :: List.map spelt wide) ^ {|\)*|})

(* Numbers *)

let is_decimal = matches {|[-+]?\([0-9]+\.?[0-9]*\|\.[0-9]+\)\([eE][-+]?0*[0-9][0-9]?[0-9]?[0-9]?\)?|}
let is_root = matches {|\([-+]?\)\(\(.*\)\*\)? *sqrt *(\(.*\))|}

(* A decimal, or a fraction of two, that is all or part of the text of [json]. *)
let fraction json text =
  let decimal text =
    let text = String.trim text in
    if is_decimal text then Q.of_string text else complain json "is not a number; write it like 1.5, 2e-3 or 1/3"
  in
  match List.map decimal (String.split_on_char '/' text) with
  | [ value ] -> value
  | [ above; below ] when Q.sign below <> 0 -> Q.div above below
  | _ -> complain json "is not a fraction; write it like 1/3"

let number json = fraction json (text json)

(* y·|y|, for a number y that may be a multiple of a root, such as -10*sqrt(35). *)
let signed_square json =
  let text = String.trim (text json) and squared text = Q.(let y = fraction json text in y * abs y) in
  if is_root text then
    let radicand = Str.matched_group 4 text in
    let factor = Str.matched_group 1 text ^ (try Str.matched_group 3 text with Not_found -> "1") in
    let radicand = fraction json radicand in
    if Q.sign radicand < 0 then complain json "is the root of a negative number";
    Q.mul (squared factor) radicand
  else squared text

let whole json =
  match json.value with
  | `Intlit digits -> Z.of_string digits
  | _ ->
      let value = number json in
      if Z.equal (Q.den value) Z.one then Q.num value else complain json "is not a whole number; give one"

let count json =
  let count = whole json in
  if Z.sign count < 0 then complain json "is negative; give 0 or more" else count

let above_zero json = if Q.sign (number json) > 0 then json else complain json "is not above 0; give a number that is"

(* A number, for the checker. *)
let exact json = Fraction.exact (number json)
