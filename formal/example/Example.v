(** The paper's example. Coq runs the checker on each certificate, and its theorem does the rest. *)

From Coq Require Import Bool List Lra QArith Qreals Reals.
From BarrierCover Require Import Problem.
From BarrierCover Require Wider SpecialCase.
From BarrierCover Require Import Verdict Numbers Verify Reflect VerifySound Certificates.
Import ListNotations.
Open Scope R_scope.

Lemma is_the_example n : instance_of (example_input n) = Wider.widened (example (count_of n)).
Proof.
  unfold instance_of, Wider.widened, depot_of, place_of, point_of, signed_root. simpl. rewrite !Q2R_whole.
  do 2 (destruct (Rle_dec _ _); [| lra]). replace 100 with (10 * 10) by lra. replace 3500 with (10 * 10 * 35) by lra.
  now rewrite (sqrt_mult _ 35), sqrt_square by lra.
Qed.

Definition special_case n := SpecialCase.special_case (example n) ltac:(simpl; lra).

(** The verdict puts the optimum between the two figures. *)
Definition brackets {fault} low high (answer : verdict fault) :=
  match answer with
  | Accepted _ [IsCover true most; Gap _; Answer _ least] => (low <=? least)%Q && (most <=? high)%Q
  | _ => false
  end.

Lemma by_the_checker n tours certificate low high :
  brackets low high (verify (example_input n) (Some (Plan tours [] Total true)) certificate) = true ->
  optimum_between (example (count_of n)) (Q2R low) (Q2R high).
Proof.
  pose proof (verify_sound (example_input n) (Some (Plan tours [] Total true)) certificate) as Hsound.
  destruct (verify _ _ _) as [| moved [| [| | | | | | [] most | | | | |] [| [] [| [] []]]]]; try discriminate.
  intros [?%Qle_real ?%Qle_real]%andb_prop. destruct (Hsound _ _ eq_refl) as (_ & Own & _ & Hmeans). clear Hsound.
  rewrite is_the_example in Hmeans. destruct (special_case (count_of n)) as [Hcovers Htotals]. split.
  - intros C (C' & HC' & <-)%Hcovers. rewrite <- Htotals by trivial.
    destruct (Hmeans _ (or_intror (or_intror (or_introl eq_refl)))) as [Hbound Hall].
    specialize (Hbound C' (Hall C' (conj HC' I))). lra.
  - destruct (Hmeans _ (or_introl eq_refl)) as [HOwn ?]. eexists. split; [apply Hcovers; eauto |].
    rewrite <- Htotals by trivial. lra.
Qed.

Theorem any_fleet : with_any_fleet.
Proof. apply (by_the_checker None four_tours for_any_fleet 358.83 358.84). vm_compute. reflexivity. Qed.

Theorem three_drones : with_three_drones.
Proof. apply (by_the_checker (Some 3%Z) three_tours for_three_drones 419.16 419.17). vm_compute. reflexivity. Qed.

Theorem not_340 : no_cover_costs_340.
Proof. intros C ?%any_fleet. lra. Qed.

Theorem two_drones : two_drones_cannot_cover.
Proof.
  intros C (C' & HC' & _)%(special_case (Some 2%nat)).
  destruct (verify_sound (example_input (Some 2%Z)) None three_points 0%Q [NoCover]) as (_ & _ & Hnone);
    [vm_compute; reflexivity |].
  rewrite is_the_example in Hnone. exact (Hnone C' HC').
Qed.
