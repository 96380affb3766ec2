(** The paper's example. Coq runs the checker on each certificate, and its theorems do the rest. *)

From Coq Require Import List Lra QArith Qreals Reals.
From BarrierCover Require Import Problem Numbers CheckPlan CheckNoCover CheckBound.
From BarrierCover Require Import Reflect PlanSound NoCoverSound BoundSound Certificates.
Import ListNotations.
Open Scope R_scope.

Lemma is_the_example n range : range = 140 ->
  instance_of (example_input n) range = example (option_map Z.to_nat n).
Proof.
  intros ->. unfold instance_of, example, depot_of. simpl. rewrite !Q2R_whole.
  replace 100 with (10 * 10) by lra. replace 3500 with (10 * 10 * 35) by lra.
  now rewrite (sqrt_mult _ 35), sqrt_square by lra.
Qed.

Definition is_some_and (holds : Q -> bool) result := match result with Some v => holds v | None => false end.

Lemma by_the_checker n plan certificate low high :
  is_some_and (fun bound => low <=? bound)%Q (check_bound (example_input n) certificate) = true ->
  is_some_and (fun most => most <=? high)%Q (check_plan (example_input n) 0 plan None) = true ->
  optimum_between (example (option_map Z.to_nat n)) (Q2R low) (Q2R high).
Proof.
  destruct (check_bound _ _) eqn:Hbound, (check_plan _ _ _ _) eqn:Hplan; try easy.
  intros ?%Qle_real ?%Qle_real. split.
  - intros C HC. rewrite <- (is_the_example n (Q2R 140)) in HC by apply Q2R_whole.
    pose proof (bound_sound _ _ _ Hbound C HC). lra.
  - apply plan_sound in Hplan as (Hcover & ? & _).
    rewrite is_the_example in Hcover by (simpl; rewrite !Q2R_whole; lra).
    eexists. split; [exact Hcover | lra].
Qed.

Theorem any_fleet : with_any_fleet.
Proof. apply (by_the_checker None four_tours for_any_fleet 358.83 358.84); vm_compute; reflexivity. Qed.

Theorem three_drones : with_three_drones.
Proof.
  apply (by_the_checker (Some 3%Z) three_tours for_three_drones 419.16 419.17); vm_compute; reflexivity.
Qed.

Theorem not_340 : no_cover_costs_340.
Proof. intros C ?%any_fleet. lra. Qed.

Theorem two_drones : two_drones_cannot_cover.
Proof.
  intros C. change (Some 2%nat) with (option_map Z.to_nat (Some 2%Z)).
  rewrite <- (is_the_example _ (Q2R 140)) by apply Q2R_whole.
  apply (no_cover_sound (example_input _) three_points). vm_compute. reflexivity.
Qed.
