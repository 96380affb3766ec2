(** Each statement of the files beside this one, with its proof. The script `check` prints what they assume. *)

From BarrierCover Require Problem Algorithms Greedy OneDepot Structure Wider Verdict Verify.
From BarrierCover Require Order MoreDrones Example A1 A2 Solutions NarrowCovers GreedyFewest.
From BarrierCover Require LongestTour DepotCount DepotCover DepotTables Monge Existence Convexity OneDroneEach.
From BarrierCover Require SpecialCase VerifySound NotVacuous.

Definition lemma_1 : Problem.lemma_1 := Order.connected.
Definition lemma_2 : Problem.lemma_2 := Order.order_preserving.
Definition lemma_3 : Problem.lemma_3 := MoreDrones.one_more_drone.
Definition lemma_3_is_not_strict : Problem.lemma_3_is_not_strict := MoreDrones.a_free_drone.
Definition no_cover_costs_340 : Problem.no_cover_costs_340 := Example.not_340.
Definition with_any_fleet : Problem.with_any_fleet := Example.any_fleet.
Definition with_three_drones : Problem.with_three_drones := Example.three_drones.
Definition two_drones_cannot_cover : Problem.two_drones_cannot_cover := Example.two_drones.

Definition A1_forward : Algorithms.A1_forward := A1.A1_finds_the_optimum.
Definition A1_backward : Algorithms.A1_backward := A1.A1_reads_back_a_cover.
Definition A1_within_the_fleet : Algorithms.A1_within_the_fleet := A1.A1_may_suffice.
Definition A2_forward : Algorithms.A2_forward := A2.A2_finds_the_optimum.
Definition A2_backward : Algorithms.A2_backward := A2.A2_reads_back_a_cover.
Definition recurrences_have_solutions : Algorithms.recurrences_have_solutions := Solutions.solutions_exist.
Definition narrow_covers_are_on_the_grid : Algorithms.narrow_covers_are_on_the_grid :=
  NarrowCovers.narrow_is_on_the_grid.
Definition lemma_2_on_the_grid : Algorithms.lemma_2_on_the_grid := NarrowCovers.order_preserving_on_the_grid.

Definition greedy_step_exists : Greedy.greedy_step_exists := GreedyFewest.a_furthest_tour_exists.
Definition greedy_has_fewest_drones : Greedy.greedy_has_fewest_drones := GreedyFewest.greedy_is_fewest.
Definition greedy_gets_to_the_end : Greedy.greedy_gets_to_the_end := GreedyFewest.greedy_arrives.
Definition greedy_decides_existence : Greedy.greedy_decides_existence := GreedyFewest.greedy_decides.

Definition longest_is_tight : OneDepot.longest_is_tight := LongestTour.longest_tours_are_tight.
Definition tight_is_longest_off_the_line : OneDepot.tight_is_longest_off_the_line :=
  LongestTour.tight_tours_are_longest.
Definition tight_is_not_longest_on_the_line : OneDepot.tight_is_not_longest_on_the_line :=
  LongestTour.a_tight_tour_is_not_longest.
Definition chain_exists : OneDepot.chain_exists := DepotCount.the_chain_exists.
Definition chain_gives_n : OneDepot.chain_gives_n := DepotCount.the_chain_counts_drones.
Definition construction_exists : OneDepot.construction_exists := DepotTables.the_construction_exists.
Definition construction_gives_f : OneDepot.construction_gives_f := DepotCover.the_construction_is_least.
Definition computed_tables_are_right : OneDepot.computed_tables_are_right := DepotTables.section_4_gives_the_tables.
Definition tables_exist : OneDepot.tables_exist := DepotTables.the_tables_exist.

Definition monge_inequality : Structure.monge_inequality := Monge.ends_can_be_exchanged.
Definition an_optimal_cover_exists : Structure.an_optimal_cover_exists := Existence.optimal_cover.
Definition a_best_cover_by_k_exists : Structure.a_best_cover_by_k_exists := Existence.best_by_exactly.
Definition convex_in_the_tours : Structure.convex_in_the_tours := Convexity.convex_by_exactly.
Definition convex_in_the_fleet : Structure.convex_in_the_fleet := Convexity.convex_with_at_most.
Definition a_splice_is_cheapest_too : Structure.a_splice_is_cheapest_too := Convexity.cheapest_splice.
Definition one_drone_each_breaks_the_order : Structure.one_drone_each_breaks_the_order := OneDroneEach.the_order_breaks.

Definition the_paper_is_a_special_case : Wider.the_paper_is_a_special_case := SpecialCase.special_case.

Definition verify_is_sound : Verdict.verify_is_sound Verify.verify := VerifySound.verify_sound.
Definition verify_is_not_vacuous : Verdict.verify_is_not_vacuous Verify.verify := NotVacuous.accepts.
