(** The figures for which a plan is refused. A refusal claims nothing, so the proofs need only that
    a plan's lengths and counts are confirmed if they are not refused. *)

From Coq Require Import Bool List QArith.
From BarrierCover Require Import Verdict Numbers Faults Measured Standing Figures.
Import ListNotations.
Open Scope Q_scope.

Section Figures.
Variables (i : input) (m : measured) (is_cover : bool).

(** Without costs, a stated cost is only unchecked, for the plan may have been made with them. *)
Definition has_costs := (0 <? in_length_cost i) || existsb (fun s => 0 <? site_cost s) (in_depots i).

Definition false_figure '(what, value) : list fault :=
  let must_be own := unless (is_confirmed i m [] (what, value)) (WrongFigure what own) in
  (* A plan that is exactly a cover refutes a lower bound above its own figure. *)
  let must_not_exceed figure (own : enclosure) :=
    let is_possible := negb (is_cover && is_exact m) || (value <=? snd own) || is_confirmed i m [] (figure, value) in
    unless is_possible (WrongFigure what (snd own)) in
  match what with
  | TotalLength => must_be (snd (total_length m))
  | LongestTour => must_be (snd (longest_tour m))
  | BarrierLength => must_be (snd (barrier_length m))
  | DroneCount => must_be (inject_Z (drone_count m))
  | DepotCount => must_be (inject_Z (depot_count m))
  | FullCost => if has_costs then must_be (snd (cost_enclosure i m)) else []
  | TotalBound => must_not_exceed TotalLength (total_length m)
  | LongestBound => must_not_exceed LongestTour (longest_tour m)
  | CostBound => if has_costs then must_not_exceed FullCost (cost_enclosure i m) else []
  end.

End Figures.
