(** Checks that a plan is a cover with the lengths that it states, and measures it. *)

From Coq Require Import List QArith Qminmax.
From BarrierCover Require Import Verdict Numbers Faults Measured Ends Gauge Tours Coverage Counts.
Import ListNotations.
Open Scope Q_scope.

(** This is [map], with no deep recursion. *)
Definition map_in_loop {A B} (f : A -> B) items := rev' (fold_left (fun done item => f item :: done) items []).

(** The figures of the flights, whose tally is t. *)
Definition measured_of g flights t :=
  let gathered combine := in_lengths (grain g) (fold_left (fun all f => combine all (flown f)) flights (0, 0)%Z) in
  {| is_exact := forallb (fun f => is_no_longer g (site_range (base f)) f) flights;
     ends_moved := fold_left (fun most f => Qmax most (moved_by g f)) flights 0;
     barrier_length := lap g;
     total_length := gathered plus_grains;
     longest_tour := gathered max_grains;
     drone_count := all_drones t;
     depot_count := all_depots t;
     cost_of_depots := cost_of_homes (fun home => site_cost (fst (base_of g home))) t;
     has_no_tour_above := fun limit => forallb (is_no_longer g limit) flights |}.

(** The faults are the gaps, then those of each tour, and then those of the counts. *)
Definition measure i (is_strict : bool) claims : list fault * measured :=
  let g := gauge_of i in
  let flights := map_in_loop (flight_of g (rounded_end_of i (lap g) claims)) claims in
  let t := tally_of (map_in_loop in_home claims) in
  let m := measured_of g flights t in
  (unless (0 <? fst (lap g)) NoLength
   ++ gap_faults (lap g) (in_ring i) (map_in_loop (fun f => (sets_out f, turns_back f)) flights)
   ++ faults_of_each (tour_faults g (in_ring i) is_strict (ends_moved m)) 1 flights []
   ++ count_faults i t, m).
