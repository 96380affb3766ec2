(** Each statement of Problem.v, with its proof. The script `check` prints what they assume. *)

From BarrierCover Require Problem Order MoreDrones Example.
From BarrierCover Require CheckPlan CheckBound CheckNoCover PlanSound BoundSound NoCoverSound.

Definition lemma_1 : Problem.lemma_1 := Order.connected.
Definition lemma_2 : Problem.lemma_2 := Order.order_preserving.
Definition lemma_3 : Problem.lemma_3 := MoreDrones.one_more_drone.
Definition lemma_3_is_not_strict : Problem.lemma_3_is_not_strict := MoreDrones.a_free_drone.

Definition no_cover_costs_340 : Problem.no_cover_costs_340 := Example.not_340.
Definition with_any_fleet : Problem.with_any_fleet := Example.any_fleet.
Definition with_three_drones : Problem.with_three_drones := Example.three_drones.
Definition two_drones_cannot_cover : Problem.two_drones_cannot_cover := Example.two_drones.

Definition check_plan_is_sound : Problem.check_plan_is_sound CheckPlan.check_plan := PlanSound.plan_sound.
Definition check_bound_is_sound : Problem.check_bound_is_sound CheckBound.check_bound := BoundSound.bound_sound.
Definition check_no_cover_is_sound : Problem.check_no_cover_is_sound CheckNoCover.check_no_cover :=
  NoCoverSound.no_cover_sound.
