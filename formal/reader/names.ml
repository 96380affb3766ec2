(* What the files call the objectives, a plan's figures and the depots. *)

let objectives =
  Checker.[ ("total", Total); ("drones", Drones); ("longest", Longest); ("depots", Depots); ("cost", Cost) ]

let figures =
  Checker.
    [ ("total_length", TotalLength); ("drones", DroneCount); ("longest_tour", LongestTour);
      ("barrier_length", BarrierLength); ("depots_used", DepotCount); ("cost", FullCost);
      ("lower_bound", TotalBound); ("longest_lower_bound", LongestBound); ("cost_lower_bound", CostBound) ]

let name_among names thing = fst (List.find (fun (_, own) -> own = thing) names)
let of_objective = name_among objectives
let of_figure = name_among figures

(* Each depot's name. A blank one is the depot's number, and a repeated one gets the first of " (2)", " (3)", …
   that is free. *)
let of_depots given =
  let given = Array.mapi (fun index name -> if Json.is_blank name then string_of_int (index + 1) else name) given in
  let taken = Hashtbl.create 16 and last_number = Hashtbl.create 16 in
  Array.iter (fun name -> Hashtbl.replace taken name ()) given;
  let rec numbered stem number =
    let name = Printf.sprintf "%s (%d)" stem number in
    if Hashtbl.mem taken name then numbered stem (number + 1) else (name, number)
  in
  let rename stem =
    let name, number =
      match Hashtbl.find_opt last_number stem with None -> (stem, 1) | Some last -> numbered stem (last + 1)
    in
    Hashtbl.replace last_number stem number;
    Hashtbl.replace taken name ();
    name
  in
  Array.map rename given
