(** Confirms the figures that a plan states: its own by measurement, and its bounds by the findings. *)

From Coq Require Import Bool List QArith ZArith.
From BarrierCover Require Import Verdict Numbers Measured Tours Standing.
Open Scope Q_scope.

Section Figures.
Variables (i : input) (m : measured).

Definition is_near := is_close_to (barrier_length m) (ends_moved m).

(** A cost may be off by 1e-9 of itself, and by what the play in the total costs. *)
Definition is_near_the_cost value :=
  let (shortest, longest) := barrier_length m in
  let cost length := in_length_cost i * length in
  is_close_to (cost shortest, cost longest) (cost (ends_moved m)) value (cost_enclosure i m).

Definition confirms what value finding :=
  match what, finding with
  | TotalBound, Answer _ least | LongestBound, NeedsTourAbove least | CostBound, NeedsCost least => value <=? least
  | _, _ => false
  end.

Definition is_confirmed findings '(what, value) :=
  match what with
  | TotalLength => is_near value (total_length m)
  | LongestTour => is_near value (longest_tour m)
  | BarrierLength => is_near value (barrier_length m)
  | DroneCount => value =? inject_Z (drone_count m)
  | DepotCount => value =? inject_Z (depot_count m)
  | FullCost => is_near_the_cost value
  | TotalBound | LongestBound | CostBound => existsb (confirms what value) findings
  end.

End Figures.
