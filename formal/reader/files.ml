(* From the three files to the checker's input. Nothing here is proved. *)

open Json

let exact value = { Checker.qnum = Q.num value; qden = Q.den value }
let value_of { Checker.qnum; qden } = Q.make qnum qden

let check_format json =
  if not (Z.equal (whole json) Z.one) then refuse "%s is unknown; give format 1" json.place

(* A repeated name gets the first of " (2)", " (3)", … that is free. *)
let distinct names =
  let taken = Hashtbl.create 16 and seen = Hashtbl.create 16 in
  List.iter (fun name -> Hashtbl.replace taken name ()) names;
  let rec numbered stem number =
    let name = Printf.sprintf "%s (%d)" stem number in
    if Hashtbl.mem taken name then numbered stem (number + 1) else name
  in
  let rename names name =
    let name = if Hashtbl.mem seen name then numbered name 2 else name in
    Hashtbl.replace seen name ();
    Hashtbl.replace taken name ();
    name :: names
  in
  List.rev (List.fold_left rename [] names)

let one_of choices json =
  if List.mem (text json) choices then text json
  else refuse "%s is unknown; give one of %s" json.place (String.concat ", " choices)

type objective = Total | Drones | Longest

let objectives = [ ("total", Total); ("drones", Drones); ("longest", Longest) ]

let unproved rule json = refuse "%s: the proved checker has no rule for %s; use barrier-cover verify" json.place rule

(* The theorems are about depots that all send any number of drones, of one range, for free. *)
let check_equal_depots keys json =
  List.iter (fun key -> Option.iter (unproved "depots that differ") (optional json key)) keys

(* The theorems are about one stretch for each flight, on a barrier with two ends. *)
let check_rules json =
  let check_ring json = if truth json then unproved "a ring" json in
  let check_stretches json = if one_of [ "one"; "many" ] json = "many" then unproved "many stretches" json in
  let refuse_key (key, rule) = Option.iter (unproved rule) (optional json key) in
  List.iter refuse_key [ ("avoid", "zones"); ("clearance", "zones"); ("speed", "times"); ("turnaround", "times") ];
  Option.iter check_ring (optional json "ring");
  Option.iter check_stretches (optional json "stretches")

(* The instance, and each name's depot. A range or a fleet that is given replaces the file's. *)
let instance ~range ~fleet path =
  let json = of_file path in
  check_rules json;
  check_equal_depots [ "max_depots"; "length_cost" ] json;
  if optional json "path" <> None then
    refuse "%s: the proved checker is for a straight barrier; use barrier-cover verify" path;
  let json = only [ "length"; "path"; "range"; "max_drones"; "depots"; "stretches"; "ring" ] json in
  let depot index json =
    check_equal_depots [ "max_drones"; "range"; "cost" ] json;
    let json = only [ "name"; "x"; "y" ] json in
    let name = Option.fold ~none:"" ~some:text (optional json "name") in
    ( (if is_blank name then string_of_int (index + 1) else name),
      (exact (number (required json "x")), exact (square (required json "y"))) )
  in
  let positive json =
    if Q.sign (number json) <= 0 then refuse "%s is not above 0; give a number that is" json.place;
    json
  in
  let names, depots = List.split (List.mapi depot (items (required json "depots"))) in
  if depots = [] then refuse "%s has no depot; give one" path;
  let range = match range with Some range -> range | None -> required json "range" in
  let fleet = if fleet = None then optional json "max_drones" else fleet in
  ( { Checker.in_L = exact (number (positive (required json "length")));
      in_q = exact (number (positive range));
      in_depots = depots;
      in_fleet = Option.map (fun json -> whole (positive json)) fleet },
    List.combine (distinct names) depots )

type plan = {
  claims : Checker.claim list;
  total : Checker.q option;
  drones : Z.t option;
  objective : objective option;
  is_end_moved : bool;
  figures : (string * Q.t) list;  (* The other keys that have a number. *)
  remarks : string list;  (* The keys that have anything else, and the other keys of the tours. *)
}

(* A double may not hold L. So unless L is a decimal of at most 15 digits, a furthest end within 2⁻⁵² L of it
   is read as L. *)
let ending_at length claims =
  let ends = List.map (fun (claim : Checker.claim) -> value_of claim.in_to) claims in
  let furthest = List.fold_left Q.max Q.zero ends in
  let is_short = Q.equal length (Q.of_string (Printf.sprintf "%.14e" (Q.to_float length))) in
  if is_short || Q.equal furthest length || Q.(gt (abs (furthest - length)) (div_2exp length 52)) then None
  else
    let moved (claim : Checker.claim) =
      let from, until = (value_of claim.in_from, value_of claim.in_to) in
      if Q.lt until (Q.min furthest length) || Q.gt from until then claim
      else { claim with in_from = exact (Q.min from length); in_to = exact length }
    in
    Some (List.map moved claims)

let states_our_rules plan =
  match optional plan "rules" with
  | Some { value = `Assoc rules; _ } ->
      List.sort compare rules = [ ("ring", `Bool false); ("stretches", `Stringlit {|"one"|}) ]
  | _ -> false

let plan (input : Checker.input) depots path =
  let json = of_file path in
  Option.iter check_format (optional json "format");
  let stated json key = Option.map (fun json -> exact (number json)) (optional json key) in
  let claim json =
    let depot = required json "depot" in
    (* A table of floats writes the depot 2 as 2.0. *)
    let name =
      match depot.value with
      | `Floatlit name when not (List.mem_assoc name depots) -> Filename.chop_suffix_opt ~suffix:".0" name
      | _ -> Some (text depot)
    in
    match Option.bind name (fun name -> List.assoc_opt name depots) with
    | None -> refuse "%s is not in the instance; give one that is" depot.place
    | Some in_home ->
        let at key = exact (number (required json key)) in
        { Checker.in_home; in_from = at "from"; in_to = at "to"; stated = stated json "length" }
  in
  let tours = items (required json "tours") in
  let claims = List.map claim tours in
  let moved = ending_at (value_of input.in_L) claims in
  (* Other programs may use this key for something else, such as the objective's value. *)
  let objective =
    match optional json "objective" with
    | Some ({ value = `Stringlit _; _ } as json) when List.mem (text json) [ "depots"; "cost"; "time"; "covered" ] ->
        unproved ("the objective " ^ text json) json
    | Some ({ value = `Stringlit _; _ } as json) -> List.assoc_opt (text json) objectives
    | _ -> None
  in
  let read = [ "format"; "tours"; "total_length"; "drones" ] in
  let read = if objective = None then read else "objective" :: read in
  let read = if states_our_rules json then "rules" :: read else read in
  let figure_or_remark (key, value) =
    try Either.Left (key, number { json with value }) with Refused _ -> Either.Right key
  in
  let figures, remarks = List.partition_map figure_or_remark (other_fields read json) in
  let of_tours = List.concat_map (other_fields [ "depot"; "from"; "to"; "length" ]) tours in
  { claims = Option.value moved ~default:claims;
    total = stated json "total_length";
    drones = Option.map whole (optional json "drones");
    objective;
    is_end_moved = moved <> None;
    figures;
    remarks = remarks @ List.map (fun (key, _) -> "tours[]." ^ key) of_tours }

type certificate = { aim : objective; chain : Checker.chain option; bound : Checker.total_bound option }

let pieces json =
  let piece json =
    match List.map whole (items json) with
    | [ first; last; touch; at_first; at_last ] -> { Checker.first; last; touch; at_first; at_last }
    | _ -> refuse "%s is not a piece; give five numbers" json.place
  in
  match List.map piece (items json) with
  | first :: others -> (first, others)
  | [] -> refuse "%s is empty; give a piece" json.place

let chain unit json =
  let json = only [ "range"; "way"; "points" ] json in
  let length json = exact (Q.mul unit (Q.of_bigint (whole json))) in
  { Checker.chain_range = length (required json "range");
    is_forward = one_of [ "forward"; "backward" ] (required json "way") = "forward";
    points = List.map length (items (required json "points")) }

let total_bound unit json =
  let keys = if optional json "layers" = None then [ "price"; "pieces"; "layers" ] else [ "layers" ] in
  let json = only ([ "range"; "max_drones"; "bound" ] @ keys) json in
  let max_drones = Option.map whole (optional json "max_drones") in
  let proof =
    match Option.map items (optional json "layers") with
    | None -> Checker.Priced (whole (required json "price"), pieces (required json "pieces"))
    | Some layers when max_drones = Some (Z.of_int (List.length layers)) -> Layered (List.map pieces layers)
    | Some _ -> refuse "%s.max_drones is not the number of layers" json.place
  in
  { Checker.unit_size = exact unit; range = whole (required json "range"); max_drones;
    bound = whole (required json "bound"); proof }

let certificate path =
  let json = of_file path in
  check_equal_depots [ "differing" ] json;
  let json = only [ "format"; "kind"; "objective"; "unit"; "depots"; "chain"; "total" ] json in
  check_format (required json "format");
  ignore (one_of [ "certificate" ] (required json "kind"));
  let unit = number (required json "unit") in
  { aim = List.assoc (one_of (List.map fst objectives) (required json "objective")) objectives;
    chain = Option.map (chain unit) (optional json "chain");
    bound = Option.map (total_bound unit) (optional json "total") }
