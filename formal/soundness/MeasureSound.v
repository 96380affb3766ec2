(** A plan in which [measure] finds no fault is a cover, with the figures that it gives. *)

From Coq Require Import List Lra QArith Qminmax Reals.
From BarrierCover Require Import Wider Verdict Measured Positions Gauge Tours Coverage Counts Measure.
From BarrierCover Require Import Reflect MeasuredTruly PositionsSound GaugeSound ToursSound CoverageSound CountsSound.
Import ListNotations.
Open Scope R_scope.

Lemma map_in_loop_is_map {A B} (f : A -> B) items : map_in_loop f items = map f items.
Proof.
  unfold map_in_loop, rev'. rewrite <- rev_alt, <- fold_left_rev_right, <- (rev_involutive (map f items)), <- map_rev.
  reflexivity.
Qed.

Lemma greatest_sound {A} (size : A -> Q) items : forall start,
  let greatest := Q2R (fold_left (fun most item => Qmax most (size item)) items start) in
  Q2R start <= greatest /\ forall item, In item items -> Q2R (size item) <= greatest.
Proof.
  induction items as [| item items IH]; intros start; cbn [fold_left]; [split; [lra | easy] |].
  destruct (IH (Qmax start (size item))) as [H Hrest]. rewrite Q2R_max in H.
  pose proof (Rmax_l (Q2R start) (Q2R (size item))). pose proof (Rmax_r (Q2R start) (Q2R (size item))).
  split; [lra |]. intros other [<- | ?]; [lra | auto].
Qed.

(** Enclosures that are gathered from the left enclose the true lengths, gathered from the right. *)
Lemma gathered_sound grain combine (operation : R -> R -> R) (truth : flight -> R) flights :
  (forall x y, operation x y = operation y x) ->
  (forall x y z, operation x (operation y z) = operation (operation x y) z) ->
  (forall a b x y, encloses (in_lengths grain a) x -> encloses (in_lengths grain b) y ->
     encloses (in_lengths grain (combine a b)) (operation x y)) ->
  (forall f, In f flights -> encloses (in_lengths grain (flown f)) (truth f)) ->
  encloses (in_lengths grain (fold_left (fun all f => combine all (flown f)) flights (0, 0)%Z))
    (fold_right operation 0 (map truth flights)).
Proof.
  intros Hcomm Hassoc Hcombine. rewrite <- fold_symmetric by auto.
  induction flights as [| f flights IH] using rev_ind; intros Hall.
  - apply encloses_in_lengths. simpl. lra.
  - rewrite map_app, !fold_left_app. apply Hcombine; auto with datatypes.
Qed.

Section Measure.
Variables (i : input) (flights : list flight).
Notation P := (instance_of i).
Notation g := (gauge_of i).
Notation C := (map (tour_of i) flights).
Notation t := (tally_of (map Z.of_nat (map home C))).
Notation m := (measured_of g flights t).

Hypothesis Hflights : forall f, In f flights -> is_sound_flight i (ends_moved m) f.
Hypothesis HL : 0 < L P.
Hypothesis Hgaps : gap_faults (lap g) (in_ring i) (map (fun f => (sets_out f, turns_back f)) flights) = [].
Hypothesis Hcounts : count_faults i t = [].

Lemma flights_read : Forall2 (is_read_as P (Q2R (ends_moved m))) (map claimed flights) C.
Proof.
  assert (Hall : Forall (fun f => is_read_as P (Q2R (ends_moved m)) (claimed f) (tour_of i f)) flights).
  { apply Forall_forall. intros f Hf.
    destruct (moved_by_sound i f _ (proj2 (greatest_sound (moved_by g) flights 0%Q) f Hf)).
    repeat split; trivial; apply (Hflights f Hf). }
  revert Hall. generalize (ends_moved m). clear. induction 1; now constructor.
Qed.

Lemma flights_cover : cover_but_for P (if is_exact m then 0 else 1e-9) C.
Proof.
  split; [| split; [| exact (counts_sound _ _ Hcounts)]].
  - intros T (f & <- & Hf)%in_map_iff. destruct (Hflights f Hf) as [[_ ?] [-> _] ? _ Hfits ? _].
    do 2 (split; trivial). destruct (is_exact m) eqn:Hexact; trivial.
    rewrite Rplus_0_r, Rmult_1_r. apply Hfits. exact (proj1 (forallb_forall _ _) Hexact f Hf).
  - intros x Hx. destruct (no_gap_sound (lap_sound i) HL _ _ Hgaps x Hx) as (s & (f & <- & Hf)%in_map_iff & Hover).
    exists (tour_of i f). split; [now apply in_map | exact Hover].
Qed.

Lemma flights_measured : is_measured P (map claimed flights) C m.
Proof.
  destruct (tally_sound (map home C)) as (_ & _ & Hdrones & Hdepots).
  pose proof (fun f Hf => flown_enclosed _ _ _ (Hflights f Hf)) as Henclosed. split.
  - exact flights_read.
  - rewrite <- (Q2R_whole 0). apply (greatest_sound (moved_by g)).
  - exact flights_cover.
  - exact HL.
  - exact (lap_sound i).
  - replace (total P C) with (fold_right Rplus 0 (map (fun f => tour_length P (tour_of i f)) flights))
      by (clear; induction flights as [| f rest IH]; [| cbn [map fold_right]; rewrite IH]; reflexivity).
    apply gathered_sound; auto using Rplus_comm, Rplus_assoc, plus_grains_sound.
  - unfold longest. rewrite (map_map _ (tour_length P)).
    apply gathered_sound; auto using Rmax_comm, Rmax_assoc, max_grains_sound, grain_pos.
  - now rewrite <- (map_length home).
  - exact Hdepots.
  - apply cost_of_homes_sound. intros n (T & <- & (f & <- & Hf)%in_map_iff)%in_map_iff.
    now destruct (Hflights f Hf) as [[-> _] [-> <-] _ _ _ _ _].
  - intros limit Hall T (f & <- & Hf)%in_map_iff. apply (Hflights f Hf).
    exact (proj1 (forallb_forall _ _) Hall f Hf).
Qed.

End Measure.

Theorem measure_sound i is_strict claims m :
  measure i is_strict claims = ([], m) -> exists C, is_measured (instance_of i) claims C m.
Proof.
  unfold measure. rewrite !map_in_loop_is_map. set (flights := map (flight_of _ _) claims).
  intros [Hfaults <-]%pair_equal_spec.
  apply app_eq_nil in Hfaults as [HL%unless_nil%Qlt_real [Hgaps [Htours Hcounts]%app_eq_nil]%app_eq_nil].
  apply no_faults_of_each in Htours as [_ Htours]. set (moved := ends_moved _) in Htours.
  assert (Hflights : forall f, In f flights -> is_sound_flight i moved f).
  { intros f Hf. destruct (In_nth_error _ _ Hf) as [n Hn%Htours]. apply in_map_iff in Hf as (c & <- & _).
    exact (flight_sound _ _ _ _ _ (proj2 (flight_of_sound _ _ _)) Hn). }
  assert (Hclaims : claims = map claimed flights).
  { unfold flights. rewrite map_map. rewrite <- (map_id claims) at 1. apply map_ext. symmetry. apply flight_of_sound. }
  assert (Hhomes : map in_home claims = map Z.of_nat (map home (map (tour_of i) flights))).
  { rewrite Hclaims, !map_map. apply map_ext_in. intros f Hf. symmetry. apply (Hflights f Hf). }
  exists (map (tour_of i) flights). rewrite Hhomes in Hcounts |- *. rewrite Hclaims at 1.
  apply flights_measured; trivial. rewrite Q2R_whole in HL. destruct (lap_sound i). lra.
Qed.

Lemma strict_tour g is_ring moved number f :
  tour_faults g is_ring true moved number f = [] -> is_no_longer g (site_range (base f)) f = true.
Proof.
  unfold tour_faults. destruct (Table.get _ _); [| discriminate]. do 2 (destruct (negb _); [discriminate |]).
  intros [H%unless_nil _]%app_eq_nil. exact H.
Qed.

Theorem strict_is_exact i claims m : measure i true claims = ([], m) -> is_exact m = true.
Proof.
  unfold measure. generalize (gauge_of i). intros g [Hfaults <-]%pair_equal_spec.
  apply app_eq_nil in Hfaults as [_ [_ [[_ Htours]%no_faults_of_each _]%app_eq_nil]%app_eq_nil].
  apply forallb_forall. intros f [n Hn%Htours]%In_nth_error. exact (strict_tour _ _ _ _ _ Hn).
Qed.
