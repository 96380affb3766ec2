(** An optimal cover exists whenever a cover does. *)

From Coq Require Import Lia List Lra Psatz Reals ZArith.
From BarrierCover Require Import Problem Structure Legs Relay Exchange BestRelay FewTours.
Open Scope R_scope.

Lemma best_counted_cover {D range a b C} fewest most : a < b -> covers D range a b C ->
  (fewest <= length C <= most)%nat ->
  exists Best, is_best (fun C => covers D range a b C /\ (fewest <= length C <= most)%nat) Best.
Proof.
  intros Hab (First & ? & ? & _)%(cover_to_full_relay Hab) ?.
  destruct (best_relay D range b fewest most a First) as (Best & [Hrelay ?] & Hleast); [split; [trivial | lia] |].
  exists Best. split; [split; [exact (relay_is_cover Hab Hrelay) | trivial] |].
  intros C' [(Shrunk & ? & ? & ?)%(cover_to_full_relay Hab) ?].
  enough (total Best <= total Shrunk) by lra. apply Hleast. split; [trivial | lia].
Qed.

Theorem best_by_exactly : a_best_cover_by_k_exists.
Proof.
  intros D range a b k C Hab [HC ?].
  destruct (best_counted_cover k k Hab HC) as (Best & [? ?] & Hleast); [lia |].
  exists Best. split; [split; [trivial | lia] |]. intros C' [? ?]. apply Hleast. split; [trivial | lia].
Qed.

Lemma range_is_positive {D range a b C} : a < b -> covers D range a b C -> 0 < range.
Proof.
  intros Hab [Hallowed Hcovered]. destruct (served true a C (b - a)) as (T & HT & Hserves);
    [lra | intros; apply Hcovered; simpl; lra |].
  destruct (Hallowed T HT) as (_ & _ & ?%tour_length_ge & _ & ?). simpl in Hserves. lra.
Qed.

Lemma some_multiple_exceeds part whole : 0 < part -> exists n, whole < INR n * part.
Proof.
  intros ?. destruct (archimed (whole / part)) as [? _]. set (n := up (whole / part)) in *.
  exists (Z.to_nat n). assert (IZR n <= INR (Z.to_nat n)) by (rewrite INR_IZR_INZ; apply IZR_le; lia).
  assert (whole / part * part = whole) by (field; lra). nra.
Qed.

(** A cover that is no longer than the given one needs only so many tours, so the fleet may as well be limited. *)
Lemma best_cover {D range a b C} : a < b -> covers D range a b C -> exists Best, is_best (covers D range a b) Best.
Proof.
  intros Hab HC. pose proof (range_is_positive Hab HC) as Hrange.
  destruct (some_multiple_exceeds range (2 * total C + INR (length D) * range) Hrange) as (enough_tours & Henough).
  destruct (best_counted_cover 0 (length C + enough_tours) Hab HC) as (Best & [? _] & Hleast); [lia |].
  exists Best. split; [trivial |]. intros C' HC'. destruct (Rle_dec (total C') (total C)).
  - apply few_tours_suffice in HC' as (Few & ? & ? & ?); [| lra].
    assert (length Few <= enough_tours)%nat by (apply INR_le, (Rmult_le_reg_r range); lra).
    enough (total Best <= total Few) by lra. apply Hleast. split; [trivial | lia].
  - enough (total Best <= total C) by lra. apply Hleast. split; [trivial | lia].
Qed.

Theorem optimal_cover : an_optimal_cover_exists.
Proof.
  intros P C HL [HC Hfleet]. unfold is_best, cover. destruct (fleet P) as [n |].
  - destruct (best_counted_cover 0 n HL HC) as (Best & (? & _ & ?) & Hleast); [auto with arith |].
    exists Best. split; [split; [trivial | now intros ? [= <-]] |]. intros C' [? ?]. auto with arith.
  - destruct (best_cover HL HC) as (Best & ? & Hleast). exists Best. split; [easy |]. intros C' [? _]. auto.
Qed.
