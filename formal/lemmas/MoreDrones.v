(** Lemma 3: what one more drone from a depot costs.

    Take a relay of k + 1 tours with hand-overs t, and any relay of k tours with hand-overs s. Clamp
    each s(h) to [t(h), t(h + 1)]. These points make a relay of k tours too, and it saves a hand-over. *)

From Coq Require Import Lia List Lra Psatz Reals.
From BarrierCover Require Import Problem Legs Relay.
Import ListNotations.
Open Scope R_scope.

Section OneDepot.
Variables (d : depot) (range : R).

Definition allowed a b := a <= b /\ tour_length (Tour d a b) <= range.
Definition clamp low t high := Rmax low (Rmin t high).

Lemma allowed_part a b a' b' : allowed a b -> a <= a' -> a' <= b' -> b' <= b -> allowed a' b'.
Proof. intros [] Ha ? Hb. pose proof (shrink d _ _ _ _ Ha Hb). split; lra. Qed.

Lemma allowed_clamp t0 t1 t2 s0 s1 :
  allowed t0 t1 -> allowed t1 t2 -> allowed s0 s1 -> allowed (clamp t0 s0 t1) (clamp t1 s1 t2).
Proof.
  intros H01 H12 Hs. pose proof (proj1 H01). pose proof (proj1 H12). pose proof (proj1 Hs).
  unfold clamp, Rmax, Rmin. destruct (Rle_dec s0 t1), (Rle_dec s1 t2); repeat destruct Rle_dec;
    solve [ apply (allowed_part _ _ _ _ H01); lra | apply (allowed_part _ _ _ _ H12); lra
          | apply (allowed_part _ _ _ _ Hs); lra ].
Qed.

Lemma first_tour {a T C b} : relay [d] range a (T :: C) b ->
  T = Tour d a (to T) /\ allowed a (to T) /\ relay [d] range (to T) C b.
Proof. destruct T. intros ([? | []] & ? & ? & ? & ?). simpl in *. now subst. Qed.

(** Take one step along the shorter relay. If it has ended, it waits at b. *)
Lemma step_or_wait {s S b k} : relay [d] range s S b -> (length S <= 1 + k)%nat -> allowed b b ->
  exists s' S', allowed s s' /\ relay [d] range s' S' b /\ (length S' <= k)%nat.
Proof.
  destruct S as [| T S]; [intros -> | intros (_ & ? & ?)%first_tour]; simpl length; intros.
  - exists b, []. simpl. auto with arith.
  - exists (to T), S. auto with arith.
Qed.

(** The longer relay is at t0 and then at t1. The new one starts at u, between the two. Its hand-overs
    cost less than the old ones by the leg that is nearest to the foot, which is [least] or more. *)
Lemma clamped_relay b least C : forall t0 t1 s S,
  allowed b b -> (forall t, t0 <= t <= b -> least <= leg d t) ->
  allowed t0 t1 -> relay [d] range t1 C b -> relay [d] range s S b -> (length S <= length C)%nat ->
  let u := clamp t0 s t1 in
  exists C', relay [d] range u C' b /\ length C' = length C /\
    (C <> [] -> total C' + u - leg d u + 2 * (if Rle_dec (x d) t1 then leg d t1 else least)
                <= total C + t1 + leg d t1).
Proof.
  induction C as [| T C IH]; intros t0 t1 s S Hb Hleast H01 HC HS Hcount u.
  - exists []. destruct S; [| easy]. simpl in *. repeat split; [| easy].
    destruct H01. subst. unfold u, clamp. rewrite Rmin_left, Rmax_right; lra.
  - apply first_tour in HC as (HT & H12 & HC). set (t2 := to T) in *. rewrite HT.
    destruct (step_or_wait HS Hcount Hb) as (s' & S' & Hs & HS' & Hcount').
    pose proof (proj1 H01). pose proof (proj1 H12). pose proof (proj1 (relay_bounds HC)).
    destruct (IH t1 t2 s' S') as (C' & HC' & Hlength & Htotal); trivial; [intros; apply Hleast; lra |].
    destruct (allowed_clamp _ _ _ _ _ H01 H12 Hs). set (u' := clamp t1 s' t2) in *.
    exists (Tour d u u' :: C'). split; [simpl; auto 6 |]. split; [simpl; lia | intros _].
    assert (t1 <= u' <= t2) by (unfold u', clamp, Rmax, Rmin; repeat destruct Rle_dec; lra).
    pose proof (Hleast t1 ltac:(lra)). pose proof (Hleast t2 ltac:(lra)).
    cbn [total fold_right]. fold (total C) (total C'). unfold tour_length; cbn [home from to].
    destruct C.
    + destruct C'; [| easy]. simpl in *. rewrite HC', HC. destruct (Rle_dec (x d) t1); lra.
    + specialize (Htotal ltac:(easy)). destruct (Rle_dec u' (x d)).
      * assert (leg d u' <= leg d t1) by (apply leg_le; nra).
        assert (x d <= t1 -> leg d u' <= leg d t2) by (intros; apply leg_le; nra).
        do 2 destruct Rle_dec; lra.
      * assert (leg d u' <= leg d t2) by (apply leg_le; nra). do 2 destruct Rle_dec; lra.
Qed.

Variables a b : R.
Hypothesis Hab : a < b.

(** The point of the segment that is nearest to the depot, and the tour that only visits it. *)
Let foot := clamp a (x d) b.
Let idle := Tour d foot foot.

Lemma foot_is_nearest : a <= foot <= b /\ forall t, a <= t <= b -> leg d foot <= leg d t.
Proof.
  unfold foot, clamp, Rmax, Rmin. destruct (Rle_dec (x d) b), Rle_dec; split; try lra;
    intros; apply leg_le; try nra. pose proof (Rle_0_sqr (t - x d)). unfold Rsqr in *. lra.
Qed.

Lemma every_tour_costs_idle C T : covers [d] range a b C -> In T C ->
  In (home T) [d] /\ 2 * leg d foot <= tour_length T <= range.
Proof.
  intros [H _] ([Hd | []] & ? & ? & ? & ?)%H. split; [now left |]. unfold tour_length in *.
  rewrite <- Hd in *. destruct foot_is_nearest as [_ Hfoot].
  pose proof (Hfoot (from T) ltac:(lra)). pose proof (Hfoot (to T) ltac:(lra)). lra.
Qed.

Lemma add_idle n C : covers [d] range a b C ->
  covers [d] range a b (repeat idle n ++ C) /\
  total (repeat idle n ++ C) = total C + INR n * (2 * leg d foot).
Proof.
  intros HC. pose proof HC as [Hallowed Hcovered]. split; [split |].
  - intros T [->%repeat_spec | ?]%in_app_or; [| auto].
    destruct (Hcovered a) as (T & [_ ?]%(every_tour_costs_idle C T HC) & _); [lra |].
    destruct foot_is_nearest. unfold tour_length; simpl. intuition lra.
  - intros t (T & ? & ?)%Hcovered. exists T. auto with datatypes.
  - induction n; [simpl; lra |]. rewrite S_INR. simpl. rewrite IHn. unfold tour_length; simpl. lra.
Qed.

(** If k drones are enough, any cover by k + 1 gives one by k that saves an idle tour. *)
Lemma one_drone_fewer Few Many :
  covers [d] range a b Few -> covers [d] range a b Many -> length Many = S (length Few) ->
  exists C, covers [d] range a b C /\ length C = length Few /\ total C + 2 * leg d foot <= total Many.
Proof.
  intros HFew HMany Hcount.
  destruct (shrinks_to_relay [d] range (2 * leg d foot) b Many a) as (C & HC & Hlength & Htotal);
    [lra | eauto using every_tour_costs_idle | intros; apply HMany; lra |].
  rewrite Hcount in *. rewrite S_INR in Htotal. destruct (Nat.le_gt_cases (length C) (length Few)).
  - destruct (add_idle (length Few - length C) C (relay_is_cover Hab HC)) as [Hcover Hsum].
    eexists. split; [exact Hcover |]. rewrite Hsum, app_length, repeat_length, minus_INR by trivial.
    split; [lia | lra].
  - destruct (cover_to_relay b HFew) as (F & HF & HFcount & _); [lra |].
    assert (Hb : allowed b b).
    { destruct HFew as [Hallowed Hcovered].
      destruct (Hcovered b) as (T & ([Hd | []] & _ & _ & _ & ?)%Hallowed & Hfrom & Hto); [lra |].
      pose proof (shrink_tour T b b Hfrom Hto) as Hpoint. rewrite <- Hd in Hpoint. split; lra. }
    destruct C as [| T C]; [easy |]. apply first_tour in HC as (HT & H01 & HC).
    assert (Hsame : length C = length Few) by (simpl in *; lia).
    destruct foot_is_nearest as [_ Hfoot].
    destruct (clamped_relay b (leg d foot) C a (to T) a F) as (C' & HC' & ? & Hsaved); trivial; [lia |].
    pose proof (proj1 H01). pose proof (Hfoot (to T) (conj (proj1 H01) (proj1 (relay_bounds HC)))).
    replace (clamp a a (to T)) with a in * by (unfold clamp; rewrite Rmin_left, Rmax_left; lra).
    exists C'. split; [exact (relay_is_cover Hab HC') |]. split; [lia |].
    assert (Hmore : C <> []) by (intros ->; destruct C'; [simpl in HC'; lra | easy]).
    specialize (Hsaved Hmore). cbn [length] in Htotal. rewrite S_INR, Hsame, HT in Htotal.
    simpl in Htotal. unfold tour_length in Htotal. simpl in Htotal. destruct Rle_dec; lra.
Qed.

End OneDepot.

Theorem one_more_drone : lemma_3.
Proof.
  intros d range k a b v Hab [(Few & [HFew <-] & <-) Hleast]. split.
  - destruct (add_idle d range a b Hab 1 Few HFew) as [Hcover Hsum].
    eexists. split; [split; [exact Hcover | simpl; lia] |]. rewrite Hsum. unfold clamp. simpl. lra.
  - intros Many [HMany ?].
    destruct (one_drone_fewer d range a b Hab Few Many) as (C & HC & Hcount & ?); trivial; [lia |].
    specialize (Hleast C (conj HC Hcount)). unfold clamp in *. lra.
Qed.

(** From a depot on the barrier, each part of it is flown out and back, by one drone or by two. *)
Theorem a_free_drone : lemma_3_is_not_strict.
Proof.
  unfold lemma_3_is_not_strict. set (d := Depot 1 0).
  assert (leg d 0 = 1 /\ leg d 1 = 0 /\ leg d 2 = 1) as (Hstart & Hfoot & Hend).
  { destruct (leg_spec d 0), (leg_spec d 1), (leg_spec d 2). simpl in *. repeat split; nra. }
  assert (Hone : g d 5 1 0 2 4).
  { assert (tour_length (Tour d 0 2) = 4) by (unfold tour_length; simpl; lra). split.
    - exists [Tour d 0 2]. split; [split; trivial | simpl; lra].
      apply relay_covers; [simpl; intuition lra | easy].
    - intros [| T [|]] [[_ Hcovered] ?]; try easy.
      destruct (Hcovered 0) as (? & [<- | []] & ? & _); [lra |].
      destruct (Hcovered 2) as (? & [<- | []] & _ & ?); [lra |].
      pose proof (tour_length_ge T). simpl. lra. }
  split; [trivial | split; [| unfold total, tour_length; simpl; lra]].
  apply one_more_drone in Hone; [| lra]. simpl in Hone.
  rewrite Rmin_left, Rmax_right, Hfoot in Hone by lra. now replace (4 + 2 * 0) with 4 in Hone by lra.
Qed.
