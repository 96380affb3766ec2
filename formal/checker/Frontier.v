(** Checks one run of a frontier: no tours within its limits get past the run's last point. *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Certificate Frame Table Usage Gallop Live.
Import ListNotations.
Open Scope Z_scope.

Definition no_reach := Reach 0 0 0 0 [].

Definition first_point run := reach_point (hd no_reach (reaches run)).
Definition last_point run := reach_point (List.last (reaches run) no_reach).

Definition has_used_nothing here :=
  (reach_drones here <=? 0) && (reach_depots here <=? 0) && (reach_cost here <=? 0)
  && match reach_usage here with [] => true | _ => false end.

Section Frontier.
Variables (F : frame) (offer_of : Z -> offer) (f : frontier).

Definition cost_of d := offer_cost (offer_of d).
Definition most_cost := option_map Z.pred (below_cost f).

Section Run.
Variables (until : table Z) (goal : Z).

(** What has been used after one more tour of the depot d. *)
Definition step_from here d :=
  let new := opened (is_live until (reach_point here)) (reach_usage here) d in
  Reach (reach_point here) (reach_drones here + 1) (reach_depots here + sum_over one_each new)
    (reach_cost here + sum_over cost_of new) (one_more (reach_usage here) d).

Definition leaves_limits step :=
  is_past (most_drones (frontier_limits f)) (reach_drones step)
  || is_past (most_depots (frontier_limits f)) (reach_depots step) || is_past most_cost (reach_cost step).

Definition reach_stands_for step next :=
  is_no_more (most_drones (frontier_limits f)) (reach_drones next) (reach_drones step)
  && is_within offer_of (reach_usage next) (reach_usage step) && (reach_point step <=? reach_point next)
  && let lost := forgotten offer_of (is_live until (reach_point next)) (reach_usage step) (reach_usage next) in
     is_no_more (most_depots (frontier_limits f)) (reach_depots next + sum_over one_each lost) (reach_depots step)
     && is_no_more most_cost (reach_cost next + sum_over cost_of lost) (reach_cost step).

(** A tour of the depot d from here is not possible, or ends short of a later reach that stands for it. The search
    starts where the depot is first blocked. Rounding may blur that place, so it falls back on all the later ones. *)
Definition tour_is_stopped here later d :=
  let is_blocked_at next := is_too_long F d (reach_point here) (reach_point next) in
  let step := step_from here d in
  let stops next := reach_stands_for step next && is_blocked_at next in
  negb (is_available offer_of (reach_usage here) d) || leaves_limits step || is_blocked_at here
  || existsb stops (gallop (fun next => negb (is_blocked_at next)) later) || existsb stops later.

Definition reach_holds here later :=
  (reach_point here <=? goal) && forallb (tour_is_stopped here later) (reaching F (reach_point here)).

Fixpoint reaches_hold all :=
  match all with [] => true | here :: later => reach_holds here later && reaches_hold later end.

End Run.

Definition frontier_run_holds run :=
  match reaches run with
  | [] => false
  | start :: _ => has_used_nothing start && reaches_hold (table_of (frontier_until run)) (last_point run) (reaches run)
  end.

End Frontier.
