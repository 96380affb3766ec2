(* From an instance's file and the flags to the checker's input. *)

open Json

type t = { input : Checker.input; names : string array }

let unproved rule json =
  refuse "%s: the proved checker has no rule for %s; use barrier-cover verify" (in_words json.place) rule

(* The keys of problems that no theorem is about. A GeoJSON file has a "type". *)
let other_problems =
  [ ("avoid", "zones"); ("clearance", "zones"); ("speed", "times"); ("turnaround", "times");
    ("lines", "networks"); ("type", "maps") ]

let keys = [ "length"; "path"; "range"; "max_drones"; "max_depots"; "length_cost"; "depots"; "stretches"; "ring" ]

let check_rules json =
  let check_stretches json = if one_of [ ("one", false); ("many", true) ] json then unproved "many stretches" json in
  List.iter (fun (key, rule) -> Option.iter (unproved rule) (optional json key)) other_problems;
  Option.iter check_stretches (optional json "stretches");
  only keys (without (List.map fst other_problems) json)

let zero = Fraction.exact Q.zero

let vertex json =
  match items json with
  | [ x; y ] -> (exact x, exact y)
  | _ -> complain json "is not a vertex; give two numbers"

let barrier json =
  match (optional json "length", optional json "path") with
  | None, Some path -> list vertex path
  | Some length, Some _ -> complain length "is given with \"path\"; keep one of the two"
  | _, None -> [ (zero, zero); (exact (above_zero (required json "length")), zero) ]

let range json = exact (above_zero json)
let cost given = Option.fold given ~none:zero ~some:exact

(* A closed depot needs no range, and then has that of no flight at all. *)
let site common_range json =
  let json = only [ "name"; "x"; "y"; "max_drones"; "range"; "cost" ] json in
  let site_limit = Option.map count (optional json "max_drones") in
  let site_range =
    match (optional json "range", common_range) with
    | Some own, _ -> range own
    | None, Some common -> common
    | None, None when site_limit = Some Z.zero -> zero
    | None, None -> complain json "has no \"range\", and nor has the instance; add it, or give --range"
  in
  { Checker.site_x = exact (required json "x");
    site_yy = Fraction.exact (signed_square (required json "y"));
    site_range; site_limit; site_cost = cost (optional json "cost") }

(* The [flags] have values that replace those of the file's keys. *)
let read ~flags path =
  let json = check_rules (of_file path) in
  let given key = match List.assoc_opt key flags with None -> optional json key | flag -> flag in
  let limit key = Option.map (fun json -> whole (above_zero json)) (given key) in
  let depots = required json "depots" in
  let name json = Option.fold (optional json "name") ~none:"" ~some:text in
  if items depots = [] then complain json "has no depot; give one";
  { input =
      { in_path = barrier json;
        in_ring = Option.fold (given "ring") ~none:false ~some:truth;
        in_depots = list (site (Option.map range (given "range"))) depots;
        in_fleet = limit "max_drones";
        in_max_depots = limit "max_depots";
        in_length_cost = cost (given "length_cost") };
    names = Names.of_depots (Array.of_list (list name depots)) }
