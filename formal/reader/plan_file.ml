(* From a plan's file to its tours and figures. *)

open Json

type t = {
  claims : Checker.claim list;
  objective : Checker.objective option;
  figures : (Checker.figure * Checker.q) list;
  has_other_rules : bool;  (* Whether it states rules, and not those of the instance. *)
  unread : string list;  (* The keys that state something, and that the checker is not given. *)
}

(* An unknown name gets an index that no depot has. *)
let home indices json =
  let index name = Hashtbl.find_opt indices name in
  let found =
    match (index (text json), json.value) with
    (* A table of floats writes the depot 2 as 2.0. *)
    | None, `Floatlit name -> Option.bind (Filename.chop_suffix_opt ~suffix:".0" name) index
    | found, _ -> found
  in
  Z.of_int (Option.value found ~default:(Hashtbl.length indices))

let claim indices json =
  if optional json "from" = None then Option.iter (Instance_file.unproved "many stretches") (optional json "stretches");
  { Checker.in_home = home indices (required json "depot");
    in_from = exact (required json "from");
    in_to = exact (required json "to");
    stated_length = Option.map exact (optional json "length") }

(* Other programs may use this key for something else, such as the objective's value. *)
let objective json =
  match json.value with
  | `Stringlit _ when List.mem (text json) [ "time"; "covered" ] ->
      Instance_file.unproved ("the objective " ^ text json) json
  | `Stringlit _ -> List.assoc_opt (text json) Names.objectives
  | _ -> None

let are_rules_of (input : Checker.input) json =
  match json.value with
  | `Assoc rules -> List.sort compare rules = [ ("ring", `Bool input.in_ring); ("stretches", `Stringlit {|"one"|}) ]
  | _ -> false

let if_number json = try Some (exact json) with Refused _ -> None

(* A plan that was made with a cost of length, which the instance lacks, has a cost that is not for the checker. *)
let lacks_rate (input : Checker.input) plan =
  match Option.bind (optional plan "length_cost") if_number with
  | Some rate -> Fraction.is_zero input.in_length_cost && not (Fraction.is_zero rate)
  | None -> false

let read ({ input; names } : Instance_file.t) path =
  let json = of_file path in
  let check_format json = if not (Z.equal (whole json) Z.one) then complain json "is unknown; give format 1" in
  Option.iter check_format (optional json "format");
  let indices = Hashtbl.create (Array.length names) in
  Array.iteri (fun index name -> Hashtbl.replace indices name index) names;
  let tours = required json "tours" in
  let claims = list (claim indices) tours in
  let objective = Option.bind (optional json "objective") objective in
  let has_other_rules = not (Option.fold (optional json "rules") ~none:true ~some:(are_rules_of input)) in
  let lacks_rate = lacks_rate input json in
  (* These two must be numbers. Any other key that is none is only listed. *)
  let needed key = Option.map (fun json -> (List.assoc key Names.figures, exact json)) (optional json key) in
  let figure_or_key (key, json) =
    match (List.assoc_opt key Names.figures, if_number json) with
    | Some (FullCost | CostBound), _ when lacks_rate -> Either.Right key
    | Some figure, Some value -> Left (figure, value)
    | _ -> Right key
  in
  let read = [ "format"; "tours"; "total_length"; "drones" ] in
  let read = if objective = None then read else "objective" :: read in
  let read = if has_other_rules then read else "rules" :: read in
  let figures, unread = List.partition_map figure_or_key (stated (without read json)) in
  let unread_of tour =
    List.map (fun (key, _) -> "tours[]." ^ key) (stated (without [ "depot"; "from"; "to"; "length" ] tour))
  in
  { claims; objective; has_other_rules;
    figures = List.filter_map needed [ "total_length"; "drones" ] @ figures;
    unread = unread @ List.concat_map unread_of (items tours) }
