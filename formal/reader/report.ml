(* The checker's findings in words. No sentence says more than [means] does, in Verdict.v. *)

open Printf

(* The findings *)

let drones count = Z.to_string count ^ " drones"
let depots count = Z.to_string count ^ if Z.equal count Z.one then " depot" else " depots"
let if_given words = Option.fold ~none:"" ~some:words
let within_fleet = if_given (fun most -> " with at most " ^ drones most)

(* The tighter of two limits, each of which may be absent. *)
let tighter least a b = match (a, b) with Some a, Some b -> Some (least a b) | None, limit | limit, None -> limit

(* The range, if all depots have the same. *)
let common_range (input : Checker.input) =
  match input.in_depots with
  | { site_range; _ } :: others
    when List.for_all (fun (other : Checker.site) -> Fraction.equal other.site_range site_range) others ->
      Some site_range
  | _ -> None

(* It names the limits of the instance too, which every cover keeps to. *)
let none_shorter (input : Checker.input) (covers : Checker.scope) least =
  let shorter a b = if Q.leq (Fraction.value a) (Fraction.value b) then a else b in
  let range = tighter shorter covers.scope_range (common_range input) in
  sprintf "cover%s%s %s%s is shorter than %s"
    (within_fleet (tighter Z.min covers.scope_drones input.in_fleet))
    (if_given (fun most -> " from at most " ^ depots most) (tighter Z.min covers.scope_depots input.in_max_depots))
    (Option.fold range ~none:"within range" ~some:(fun range -> "within a range of " ^ Digits.down range))
    (if_given (fun cost -> " whose depots cost at most " ^ Digits.down cost) covers.scope_cost)
    (Digits.down least)

(* A figure that is true has no sentence: it is left off the list of unchecked keys. *)
let of_finding (input : Checker.input) (question : Checker.objective) (finding : Checker.finding) =
  let say format = ksprintf (fun sentence -> [ sentence ]) format in
  match finding with
  | IsCover (is_exact, most) ->
      let within = if is_exact then "exactly within range" else "within the range and its tolerance of 1e-9" in
      say "The plan is a cover, %s. Its total is at most %s." within (Digits.up most)
  | IsTrue _ -> []
  | NoCover -> say "There is no cover exactly within range."
  | NeedsDrones count -> say "Every cover has at least %s." (drones count)
  | NeedsDepots count -> say "Every cover uses at least %s." (depots count)
  | NeedsTourAbove length ->
      say "Every cover%s has a tour longer than %s." (within_fleet input.in_fleet) (Digits.down length)
  | NeedsCost least -> say "No cover costs less than %s." (Digits.down least)
  | LongestGap gap -> say "The gap in the longest tour is about %s." (Digits.short_up gap)
  | CostGap gap -> say "The gap in the cost is about %s." (Digits.short_up gap)
  | Gap gap when question = Cost ->
      say "The gap is about %s, among the covers whose depots cost no more than the plan's." (Digits.short_up gap)
  | Gap gap -> say "The gap is about %s." (Digits.short_up gap)
  | NeedsTotal (covers, least) -> say "The certificate proves only that no %s." (none_shorter input covers least)
  | Answer (covers, least) -> say "No %s" (none_shorter input covers least)

let of_moved moved =
  if Fraction.is_zero moved then []
  else [ sprintf "The plan's ends were taken as rounded, and moved by at most %s." (Digits.short_up moved) ]

(* What was asked *)

let rules (input : Checker.input) =
  sprintf "The rules are one stretch for each flight, and %s ring." (if input.in_ring then "a" else "no")

let of_question input (question : Checker.objective) =
  let first = sprintf "The question is the %s, and then the least total." in
  match question with
  | _ when not (Checker.is_posed input question) ->
      "There is no question, because the least longest tour needs a limit on the fleet; give --max-drones."
  | Total -> "The question is the least total."
  | Drones -> first "fewest drones"
  | Longest -> first "least longest tour"
  | Depots -> first "fewest depots"
  | Cost -> "The question is the least cost, and then the least total where the depots cost no more than the plan's."

(* What was not found *)

(* A plan's bounds are for its own rules, and that on the total is for its own question. *)
let unchecked (plan : Plan_file.t) question findings =
  let is_as_meant : Checker.figure -> bool = function
    | TotalBound -> (not plan.has_other_rules) && question = Option.value plan.objective ~default:Checker.Total
    | LongestBound | CostBound -> not plan.has_other_rules
    | _ -> true
  in
  let key_if_open (figure, value) =
    let confirms = function Checker.IsTrue (what, own) -> what = figure && Fraction.equal own value | _ -> false in
    if is_as_meant figure && List.exists confirms findings then None else Some (Names.of_figure figure)
  in
  match List.sort_uniq compare (List.filter_map key_if_open plan.figures @ plan.unread) with
  | [] -> []
  | keys -> [ sprintf "These keys of the plan are unchecked: %s." (String.concat ", " (List.map (sprintf "%S") keys)) ]

let why_no_gap (question : Checker.objective) findings =
  let has kind = List.exists kind findings in
  let because = sprintf "There is no gap, because %s." in
  match question with
  | _ when has (function Checker.Gap _ -> true | _ -> false) -> []
  | _ when has (function Checker.IsCover (is_exact, _) -> not is_exact | _ -> false) ->
      [ because "the plan is not shown to be exactly within range" ]
  | Total -> []
  | Drones -> [ because "a cover with fewer drones may exist" ]
  | Depots -> [ because "a cover with fewer depots may exist" ]
  | Longest -> [ because "nothing bounds the longest tour" ]
  | Cost -> [ because "nothing bounds the cost" ]

(* The reports *)

(* Its last word is a bound that answers the question, if only 0. *)
let with_plan input plan question ~moved findings =
  let said = List.concat_map (of_finding input question) in
  let cover, others = List.partition (function Checker.IsCover _ -> true | _ -> false) findings in
  let answer, others = List.partition (function Checker.Answer _ -> true | _ -> false) others in
  let ending =
    if answer <> [] then why_no_gap question findings @ said answer
    else if List.exists (function Checker.NeedsTotal _ -> true | _ -> false) others then
      [ "That does not answer the question, so there is no gap, and the bound is 0" ]
    else [ "The certificate does not bound the total, so the bound is 0" ]
  in
  List.concat
    [ of_moved moved; said cover; [ rules input; of_question input question ]; unchecked plan question findings;
      said others; ending ]

(* "No cover" is only about the covers that keep to these. *)
let limits (input : Checker.input) =
  let limit what = Option.map (fun most -> sprintf "The limit on %s is %s." what (Z.to_string most)) in
  let has_own_limit (site : Checker.site) = site.site_limit <> None in
  let own = if List.exists has_own_limit input.in_depots then Some "Depots have their own limits on drones." else None in
  List.filter_map Fun.id [ limit "the fleet" input.in_fleet; limit "the depots used" input.in_max_depots; own ]

let without_plan input findings = (rules input :: limits input) @ List.concat_map (of_finding input Total) findings
