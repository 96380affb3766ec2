(* Which of the proved bounds answer the question, and whether the plan has a gap to them.
   The question is the user's or the plan's. The certificate's objective plays no part. *)

type answer = {
  bound : Proof.bound option;  (* It holds for every best cover. *)
  has_gap : bool;  (* Whether the plan's total can be measured against that bound. *)
  longest_bound : Q.t option;  (* The plan's longest tour can be measured against this. *)
}

let nothing = { bound = None; has_gap = false; longest_bound = None }

let answer (question : Files.objective) (input : Checker.input) (plan : Plan.cover) (proof : Proof.t) =
  let bound_if holds = Option.bind proof.bound (fun bound -> if holds bound.scope then Some bound else None) in
  let has_our_range (scope : Checker.input) = scope.in_q = input.in_q in
  let has_our_fleet (scope : Checker.input) = scope.in_fleet = input.in_fleet in
  let is_all scope = has_our_range scope && has_our_fleet scope in
  (* A best cover has no more drones than the plan, or no longer a tour. So a scope with the plan in it has that too. *)
  let has_plan scope = plan.is_exact && Plan.is_among scope plan.tours in
  match question with
  | Total ->
      let bound = bound_if is_all in
      { nothing with bound; has_gap = bound <> None && plan.is_exact }
  | Drones ->
      let bound = bound_if (fun scope -> is_all scope || (has_our_range scope && has_plan scope)) in
      let fewest = match proof.chain with Some (Needs_drones count) -> count | _ -> 1 in
      { nothing with bound; has_gap = bound <> None && plan.is_exact && List.length plan.tours <= fewest }
  | Longest when input.in_fleet = None -> nothing
  | Longest ->
      let bound = bound_if (fun scope -> is_all scope || (has_our_fleet scope && has_plan scope)) in
      let longest_bound =
        match proof.chain with Some (Longer_than length) when plan.is_exact -> Some length | _ -> None
      in
      { bound; has_gap = bound <> None && longest_bound <> None; longest_bound }
