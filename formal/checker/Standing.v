(** Holds a measured plan against what a certificate proves, for one question. The question is the
    user's or the plan's. A certificate that chose it could prove any gap. *)

From Coq Require Import Bool List QArith Qminmax ZArith.
From BarrierCover Require Import Verdict Numbers Measured Scopes.
Import ListNotations.
Open Scope Q_scope.

Definition is_some {A} (value : option A) := if value then true else false.

(** With no limit on the drones, the longest tour need not have a least length. *)
Definition is_posed i question :=
  match question with
  | Longest => is_some (in_fleet i) || forallb (fun s => is_some (site_limit s)) (in_depots i)
  | _ => true
  end.

(** The share of the plan's own figure by which a bound is lower. *)
Definition gap_to (own : enclosure) least := 1 - least / snd own.

Section Standing.
Variables (i : input) (question : objective) (m : measured) (p : proved).

Definition cost_enclosure : enclosure :=
  let cost total := cost_of_depots m + in_length_cost i * total in
  (cost (fst (total_length m)), cost (snd (total_length m))).

Definition longest_gap finding :=
  match finding with NeedsTourAbove least => [LongestGap (gap_to (longest_tour m) least)] | _ => [] end.

Definition cost_gap finding :=
  match finding with NeedsCost least => [CostGap (gap_to cost_enclosure least)] | _ => [] end.

(** The gap in the longest tour or in the cost, where that is the first aim. *)
Definition first_gaps :=
  match question with
  | Longest => flat_map longest_gap (needed p)
  | Cost => if snd cost_enclosure <=? 0 then [CostGap 0] else flat_map cost_gap (needed p)
  | _ => []
  end.

Definition needs_all_drones finding := match finding with NeedsDrones n => (drone_count m <=? n)%Z | _ => false end.
Definition needs_all_depots finding := match finding with NeedsDepots n => (depot_count m <=? n)%Z | _ => false end.

(** The first aim is settled, or has a gap of its own. Every cover has a drone and a depot. *)
Definition is_first_aim_bounded :=
  match question with
  | Total => true
  | Drones => existsb needs_all_drones (NeedsDrones 1 :: needed p)
  | Depots => existsb needs_all_depots (NeedsDepots 1 :: needed p)
  | Longest | Cost => match first_gaps with [] => false | _ => true end
  end.

(** A bound that weighs the depots' cost is one on the total of the covers whose depots cost no more than the plan's. *)
Definition on_the_total b : scope * Q :=
  let '(Scope range drones depots cost) := holds_for b in
  let plans_cost := cost_of_depots m in
  match cost with
  | None =>
      if weight b <=? 0 then (holds_for b, at_least b)
      else (Scope range drones depots (Some plans_cost), Qmax 0 (at_least b - weight b * plans_cost))
  | Some _ => (holds_for b, 0)
  end.

(** A scope that has the plan in it, in the first aim, has all that do as well. *)
Definition has_all_rivals covers :=
  match covers, question with
  | Scope None None None None, _ => true
  | Scope None (Some drones) None None, Drones => is_exact m && (drone_count m <=? drones)%Z
  | Scope None None (Some depots) None, Depots => is_exact m && (depot_count m <=? depots)%Z
  | Scope (Some range) None None None, Longest => is_exact m && has_no_tour_above m range
  | Scope None None None (Some cost), Cost => cost_of_depots m <=? cost
  | _, _ => false
  end.

Definition standing :=
  let has_gaps := is_posed i question && is_exact m in
  (if has_gaps then first_gaps else []) ++
  match option_map on_the_total (bounded p) with
  | None => []
  | Some (covers, least) =>
      let gap := if has_gaps && is_first_aim_bounded then [Gap (gap_to (total_length m) least)] else [] in
      if is_posed i question && has_all_rivals covers then gap ++ [Answer covers least] else [NeedsTotal covers least]
  end.

End Standing.
