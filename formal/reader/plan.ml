(* The check of a plan. Only the proved [check_plan] accepts one. Its parts, called one by one, name the faults. *)

open Files

let tolerance = Q.of_string "1e-9"

(* What is established about a plan with no fault. *)
type cover = {
  tours : Checker.claim list;
  is_exact : bool;  (* Whether every tour is within the range itself. *)
  total_at_most : Q.t;
  longest_at_most : Q.t;
}

(* Whether the tours are one of the covers of [input], with no tolerance. *)
let is_among input tours = Checker.check_plan input (exact Q.zero) tours None <> None

let at_most input tours = value_of (Checker.at_most input tours)

(* An upper bound on the length of each tour. *)
let longest input tours = List.fold_left (fun most tour -> Q.max most (at_most input [ tour ])) Q.zero tours

(* The fault, as a list, unless the condition holds. *)
let unless holds format = Printf.ksprintf (fun fault -> if holds then [] else [ fault ]) format

let tour_faults (input : Checker.input) tolerance index (tour : Checker.claim) =
  let number = index + 1 in
  let from = value_of tour.in_from in
  let until = value_of tour.in_to in
  let length = Digits.down (at_most input [ tour ]) in
  if Q.gt from until then [ Printf.sprintf "backward stretch: tour %d ends before it starts" number ]
  else if Q.sign from < 0 || Q.gt until (value_of input.in_L) then
    [ Printf.sprintf "off the barrier: tour %d leaves it" number ]
  else
    unless (Checker.is_allowed input (exact tolerance) tour) "over the range: tour %d is %s long" number length
    @ unless (Checker.states input tour.stated [ tour ]) "wrong length: tour %d is %s long" number length

(* A gap runs from 0 or a tour's end, if no tour goes on from there, to the next start. *)
let gaps (input : Checker.input) tours =
  let length = value_of input.in_L in
  let starts = List.map (fun (tour : Checker.claim) -> value_of tour.in_from) tours in
  let ends = List.map (fun (tour : Checker.claim) -> value_of tour.in_to) tours in
  let is_left_open point = Q.sign point >= 0 && Q.lt point length && not (Checker.goes_on input tours (exact point)) in
  let gap from =
    let until = List.fold_left Q.min length (List.filter (Q.lt from) starts) in
    Printf.sprintf "gap: no tour covers the stretch from %s to %s" (Digits.down from) (Digits.up until)
  in
  List.map gap (List.filter is_left_open (List.sort_uniq Q.compare (Q.zero :: ends)))

(* A stated length may be off by this much, as in [is_close] of Problem.v. *)
let margin (input : Checker.input) length = Q.((length * of_string "1e-9") + (value_of input.in_L * of_string "1e-15"))

(* A plan that is exactly a cover refutes a lower bound above its own figure. *)
let figure_faults (input : Checker.input) plan ~is_exact (key, stated) =
  let differs truth =
    unless Q.(abs (stated - truth) <= margin input truth) "wrong %s: it is %s" key (Digits.down truth)
  in
  let exceeds own =
    let is_refuted = is_exact && Q.(stated - own > margin input own) in
    unless (not is_refuted) "wrong %s: it is above the plan's own %s" key (Digits.down own)
  in
  match key with
  | "barrier_length" -> differs (value_of input.in_L)
  | "longest_tour" -> differs (longest input plan.claims)
  | "lower_bound" -> exceeds (at_most input plan.claims)
  | "longest_lower_bound" -> exceeds (longest input plan.claims)
  | _ -> []

let faults input plan tolerance ~is_exact =
  let tours = plan.claims in
  let count = List.length tours in
  let is_count stated = Z.equal stated (Z.of_int count) in
  let total = Digits.down (at_most input tours) in
  List.concat
    [ gaps input tours;
      List.concat (List.mapi (tour_faults input tolerance) tours);
      unless (Checker.is_within_fleet input tours) "too many drones: the plan has %d" count;
      unless (Checker.states input plan.total tours) "wrong total: the tours add up to %s" total;
      unless (Option.fold plan.drones ~none:true ~some:is_count) "wrong count: the plan has %d tours" count;
      List.concat_map (figure_faults input plan ~is_exact) plan.figures ]

(* The plan as a cover, or a refusal that lists its faults. *)
let check input plan ~exact_range =
  let tolerance = if exact_range then Q.zero else tolerance in
  let unstated = List.map (fun (tour : Checker.claim) -> { tour with stated = None }) plan.claims in
  let is_exact = is_among input unstated in
  match (Checker.check_plan input (exact tolerance) plan.claims plan.total, faults input plan tolerance ~is_exact) with
  | Some most, [] ->
      { tours = unstated; is_exact; total_at_most = value_of most; longest_at_most = longest input plan.claims }
  | _, faults -> Json.refuse "%s" (String.concat "\n  " ("the plan fails:" :: faults))

(* The keys that nothing has confirmed. Only a proved bound confirms one that the plan states,
   and not if the plan is for other rules. *)
let unchecked plan ~total_bound ~longest_bound =
  let has_our_rules = not (List.mem "rules" plan.remarks) in
  let is_checked (key, stated) =
    let is_implied_by bound = has_our_rules && Option.fold bound ~none:false ~some:(Q.leq stated) in
    match key with
    | "barrier_length" | "longest_tour" -> true
    | "lower_bound" -> is_implied_by total_bound
    | "longest_lower_bound" -> is_implied_by longest_bound
    | _ -> false
  in
  let figures = List.filter (Fun.negate is_checked) plan.figures in
  List.sort_uniq compare (List.map fst figures @ plan.remarks)
