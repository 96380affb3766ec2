(** Lemma 2 on the grid: segments with integer ends can be put in the order of their depots. *)

From Coq Require Import Lia List Lra Psatz Reals Sorted.
From BarrierCover Require Import Problem Algorithms Legs Relay GridSegments.
Import ListNotations.
Open Scope R_scope.

Lemma among_the_first D i d : (i <= length D)%nat ->
  In d (firstn i D) <-> exists j, (1 <= j <= i)%nat /\ d = depot_number D j.
Proof.
  intros Hi. pose proof (firstn_length_le D Hi) as Hlength.
  assert (Hnumber : forall j, (1 <= j <= i)%nat -> depot_number D j = depot_number (firstn i D) j).
  { intros. unfold depot_number. rewrite <- (firstn_skipn i D) at 1. apply app_nth1. lia. }
  split.
  - intros (j & ? & <-)%(In_nth _ _ (Depot 0 0)). exists (S j). rewrite Hnumber by lia.
    split; [lia |]. unfold depot_number. f_equal. lia.
  - intros (j & ? & ->). rewrite Hnumber by trivial. apply nth_In. lia.
Qed.

Lemma numbers_rise D i j : from_left_to_right D -> (1 <= j < i)%nat -> (i <= length D)%nat ->
  x (depot_number D j) < x (depot_number D i).
Proof.
  intros Hsorted%Sorted_StronglySorted; [| intros ? ? ?; lra].
  enough (Hnth : forall a b, (a < b < length D)%nat -> x (nth a D (Depot 0 0)) < x (nth b D (Depot 0 0)))
    by (intros; apply Hnth; lia).
  induction Hsorted as [| d D _ IH Hd]; intros [| a] [| b]; simpl; try lia; intros; [| apply IH; lia].
  rewrite Forall_forall in Hd. apply Hd, nth_In. lia.
Qed.

Lemma join_relays {D range z b Later} Earlier : forall {a},
  relay D range a Earlier z -> relay D range z Later b -> relay D range a (Earlier ++ Later) b.
Proof. induction Earlier; simpl; [now intros ? -> | intuition]. Qed.

(** A depot that is as near to all of [a, b] can fly the other's relay. *)
Lemma change_depot d e range b C : forall a, relay [d] range a C b -> (forall t, a <= t <= b -> leg e t <= leg d t) ->
  exists C', relay [e] range a C' b /\ length C' = length C /\ total C' <= total C.
Proof.
  induction C as [| T C IH]; intros a Hrelay Hnear; [exists []; repeat split; [trivial | lra] |].
  destruct Hrelay as ([-> | []] & ? & <- & ? & Hrest). pose proof (proj1 (relay_bounds Hrest)).
  destruct (IH _ Hrest) as (C' & ? & ? & ?); [intros; apply Hnear; lra |].
  assert (tour_length (Tour e (from T) (to T)) <= tour_length T).
  { pose proof (Hnear (from T) ltac:(lra)). pose proof (Hnear (to T) ltac:(lra)). unfold tour_length; simpl. lra. }
  exists (Tour e (from T) (to T) :: C'). simpl. repeat split; auto; lra.
Qed.

Section Order.
Variables (D : list depot) (range : R).
Hypothesis Hsorted : from_left_to_right D.

(** The depots 1, ..., i fly one segment each, in this order, from 0 to l. A segment may be empty. *)
Fixpoint by_number i l C :=
  match i with
  | O => l = 0%nat /\ C = []
  | S previous => exists z Earlier Own, C = Earlier ++ Own /\ (z <= l)%nat /\
      by_number previous z Earlier /\ relay [depot_number D i] range (INR z) Own (INR l)
  end.

Lemma idle_depot i l C : by_number i l C -> by_number (S i) l C.
Proof. exists l, C, []. now rewrite app_nil_r. Qed.

(** Add a segment of depot j, from z on. If the last depot is as near to z, it takes that segment over.
    If not, it gives its own to j, and the longer segment is added to those before. *)
Lemma insert_segment j l i : forall z Earlier Own, (1 <= j <= i)%nat -> (i <= length D)%nat -> (z <= l)%nat ->
  by_number i z Earlier -> relay [depot_number D j] range (INR z) Own (INR l) ->
  exists C, by_number i l C /\ length C = length (Earlier ++ Own) /\ total C <= total (Earlier ++ Own).
Proof.
  induction i as [| i IH]; [lia |]. intros z ? Own Hj Hi Hzl (start & Earlier & Last & -> & ? & HEarlier & HLast) HOwn.
  assert (Hleft : x (depot_number D j) <= x (depot_number D (S i))).
  { destruct (Nat.eq_dec j (S i)) as [-> |]; [lra | left; apply numbers_rise; trivial; lia]. }
  destruct (Rle_lt_dec (leg (depot_number D (S i)) (INR z)) (leg (depot_number D j) (INR z))) as [Hnear | Hfar].
  - destruct (change_depot _ (depot_number D (S i)) _ _ _ _ HOwn) as (Taken & HTaken & ? & ?).
    { intros t Ht. apply (nearer_onward _ _ _ _ Hnear), Rmult_le_pos; lra. }
    exists (Earlier ++ Last ++ Taken). rewrite !app_length, !total_app. split; [| split; [lia | lra]].
    exists start, Earlier, (Last ++ Taken). repeat split; [lia | trivial | exact (join_relays _ HLast HTaken)].
  - destruct (change_depot _ (depot_number D j) _ _ _ _ HLast) as (Given & HGiven & ? & ?).
    { intros t Ht. apply (nearer_onward _ _ _ _ (Rlt_le _ _ Hfar)). clear - Ht Hleft. nra. }
    assert (j <> S i) by (intros ->; lra).
    destruct (IH start Earlier (Given ++ Own)) as (C & HC%idle_depot & Hlength & Htotal);
      [lia | lia | lia | trivial | exact (join_relays _ HGiven HOwn) |].
    exists C. rewrite !app_length, !total_app in *. split; [trivial | split; [lia | lra]].
Qed.

Lemma sort_segments i l C : (i <= length D)%nat -> segments (firstn i D) range l C ->
  exists C', by_number i l C' /\ length C' = length C /\ total C' <= total C.
Proof.
  intros Hi. induction 1 as [| z l d Earlier Own _ (Sorted & HSorted & ? & ?) Hzl Hd HOwn].
  - exists []. repeat split; [| lra]. clear Hi. induction i; [easy | now apply idle_depot].
  - apply among_the_first in Hd as (j & Hj & ->); trivial.
    destruct (insert_segment j l i z Sorted Own) as (C & ? & Hlength & Htotal); trivial; [lia |].
    exists C. rewrite app_length, total_app in *. split; [trivial | split; [lia | lra]].
Qed.

Lemma grid_cover_by_number i l fleet C : (i <= length D)%nat -> (0 < l)%nat ->
  grid_cover (Instance (INR l) range (firstn i D) fleet) C ->
  exists C', by_number i l C' /\ (length C' <= length C)%nat /\ total C' <= total C.
Proof.
  intros Hi Hl (Short & HShort & ? & ?)%grid_cover_to_segments; trivial.
  destruct (sort_segments i l Short Hi HShort) as (C' & ? & ? & ?).
  exists C'. split; [trivial | split; [lia | lra]].
Qed.

End Order.
