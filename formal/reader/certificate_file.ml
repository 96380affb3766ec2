(* From a certificate's file to the checker's, as docs/methods/certificate-format.md defines it. *)

open Json

let whole_at json key = whole (required json key)
let list_at read json key = list read (required json key)
let count_if_given json key = Option.map count (optional json key)
let count_or_null json = Option.map count (unless_null json)

(* Extraction calls the field [last0], as lists have a [last] too. *)
let piece json =
  match list whole json with
  | [ first; last; touch; at_first; at_last ] -> { Checker.first; last0 = last; touch; at_first; at_last }
  | _ -> complain json "is not a piece; give five numbers"

(* Equal depots *)

let chain json =
  let json = only [ "range"; "way"; "points" ] json in
  { Checker.chain_range = whole_at json "range";
    is_forward = one_of [ ("forward", true); ("backward", false) ] (required json "way");
    points = list_at count json "points" }

let potential_keys = [ "price"; "pieces"; "layers" ]

let potential json =
  match List.map (optional json) potential_keys with
  | [ Some price; Some pieces; None ] -> Checker.Priced (whole price, list piece pieces)
  | [ None; None; Some layers ] -> Layered (list (list piece) layers)
  | _ -> complain json "has no potential; give either \"price\" and \"pieces\", or \"layers\" alone"

let cut json =
  let json = only ("start" :: potential_keys) json in
  { Checker.cut_start = list_at piece json "start"; cut_potential = potential json }

let total ~is_for_ring json =
  let json = only ([ "range"; "max_drones"; "bound"; "cuts" ] @ potential_keys) json in
  let refuse_key why key = Option.iter (fun json -> complain json "%s; leave it out" why) (optional json key) in
  if is_for_ring then List.iter (refuse_key "belongs in each cut of a ring") potential_keys
  else refuse_key "is only for a ring" "cuts";
  { Checker.total_range = whole_at json "range";
    total_drones = count_if_given json "max_drones";
    total_bound = whole_at json "bound";
    cuts =
      (if is_for_ring then list_at cut json "cuts"
       else [ { cut_start = [ Checker.origin ]; cut_potential = potential json } ]) }

(* Depots that differ *)

let offer json =
  match items json with
  | [ limit; range; cost ] ->
      { Checker.offer_limit = count_or_null limit; offer_range = count range; offer_cost = whole cost }
  | _ -> complain json "is not an offer; give a limit or null, a range and a cost"

let usage =
  list (fun json ->
      match list count json with
      | [ depot; drones ] -> (depot, drones)
      | _ -> complain json "is not part of a usage; give a depot's index and its drones")

let limit_keys = [ "range"; "max_drones"; "max_depots" ]

let limits json =
  { Checker.most_range = whole_at json "range";
    most_drones = count_if_given json "max_drones";
    most_depots = count_if_given json "max_depots" }

let reach json =
  match items json with
  | [ point; drones; depots; cost; used ] ->
      { Checker.reach_point = whole point; reach_drones = whole drones; reach_depots = whole depots;
        reach_cost = whole cost; reach_usage = usage used }
  | _ -> complain json "is not a reach; give a point, the drones, the depots, the cost and a usage"

let until ~offers run =
  let points = list_at whole run "until" in
  if List.compare_lengths points offers <> 0 then complain run "must have one point for each offer in \"until\"";
  points

let frontier_run ~offers json =
  let json = only [ "until"; "reaches" ] json in
  { Checker.frontier_until = until ~offers json; reaches = list_at reach json "reaches" }

let frontier ~offers json =
  let json = only (limit_keys @ [ "below_cost"; "runs" ]) json in
  { Checker.frontier_limits = limits json;
    below_cost = Option.map whole (optional json "below_cost");
    frontier_runs = list_at (frontier_run ~offers) json "runs" }

let state json =
  match items json with
  | [ drones; depots; used ] ->
      { Checker.state_drones = count_or_null drones; state_depots = count_or_null depots; state_usage = usage used }
  | _ -> complain json "is not a state; give the drones or null, the depots or null, and a usage"

let part json =
  match list whole json with
  | [ last; at_first; at_last ] -> ((last, at_first), at_last)
  | _ -> complain json "is not a label's piece; give an end and two values"

let label json =
  match items json with
  | [ state; parts ] -> { Checker.label_state = count state; parts = list part parts }
  | _ -> complain json "is not a label; give a state's index and the pieces"

let cell json =
  match items json with
  | [ from; last; touch; labels ] ->
      { Checker.cell_from = whole from; cell_to = whole last; cell_touch = whole touch; labels = list label labels }
  | _ -> complain json "is not a cell; give from, to, touch and the labels"

let ledger_run ~offers json =
  let json = only [ "until"; "start"; "states"; "cells" ] json in
  { Checker.ledger_until = until ~offers json; ledger_start = list_at piece json "start";
    states = list_at state json "states"; cells = list_at cell json "cells" }

let cost_weight (aim : Checker.objective) json =
  let weight = exact json in
  if aim = Cost || Fraction.is_zero weight then weight else complain json "is only for the objective cost; give 0"

let ledger aim ~offers json =
  let json = only (limit_keys @ [ "cost_weight"; "drone_price"; "depot_price"; "bound"; "runs" ]) json in
  { Checker.ledger_limits = limits json;
    cost_weight = cost_weight aim (required json "cost_weight");
    drone_price = whole_at json "drone_price";
    depot_price = whole_at json "depot_price";
    ledger_bound = whole_at json "bound";
    ledger_runs = list_at (ledger_run ~offers) json "runs" }

let differing aim json =
  let json = only [ "cost_unit"; "offers"; "frontier"; "ledger" ] json in
  let offers = list_at offer json "offers" in
  Checker.Differing
    ( exact (required json "cost_unit"), offers,
      Option.map (frontier ~offers) (optional json "frontier"),
      Option.map (ledger aim ~offers) (optional json "ledger") )

(* The file *)

let read path =
  let keys = [ "format"; "kind"; "objective"; "unit"; "depots"; "ring"; "chain"; "total"; "differing" ] in
  let json = only keys (of_file path) in
  let format = required json "format" in
  let version = whole format in
  if Z.lt version Z.one || Z.gt version (Z.of_int 3) then complain format "is unknown; give format 1, 2 or 3";
  let check_format json = if Z.lt version (Z.of_int 3) then complain json "is only in format 3" in
  one_of [ ("certificate", ()) ] (required json "kind");
  let aim = one_of Names.objectives (required json "objective") in
  if aim = Depots || aim = Cost then check_format (required json "objective");
  let is_for_ring = Option.fold (optional json "ring") ~none:false ~some:truth in
  let unit_size = exact (required json "unit") in
  let proofs =
    match (optional json "differing", optional json "chain", optional json "total") with
    | None, points, bound -> Checker.Equal (Option.map chain points, Option.map (total ~is_for_ring) bound)
    | Some parts, None, None -> check_format parts; differing aim parts
    | Some parts, _, _ -> complain parts "stands in place of \"chain\" and \"total\"; keep it or those"
  in
  { Checker.aim; unit_size; is_for_ring; proofs }
