(** Any cover shrinks to a relay: tours that meet end to end. *)

From Coq Require Import Lia List Lra Reals Wf_nat.
From BarrierCover Require Import Problem Legs.
Import ListNotations.
Open Scope R_scope.

(** The tours go from a to b, end to end, from depots in D and within the range. *)
Fixpoint relay D range a C b :=
  match C with
  | [] => a = b
  | T :: C =>
      In (home T) D /\ tour_length T <= range /\ from T = a /\ a <= to T /\ relay D range (to T) C b
  end.

Lemma relay_bounds {D range b C a} : relay D range a C b -> a <= b /\ forall T, In T C ->
  In (home T) D /\ a <= from T /\ from T <= to T /\ to T <= b /\ tour_length T <= range.
Proof.
  revert a. induction C as [| S C IH]; simpl; intros a; [split; [lra | easy] |].
  intros (? & ? & ? & ? & [? Hrest]%IH). split; [lra |].
  intros T [<- | HT%Hrest]; intuition lra.
Qed.

Lemma relay_covers {D range b C a} : relay D range a C b -> C <> [] -> covers D range a b C.
Proof.
  intros H Hne. split; [apply (relay_bounds H) |]. revert a H.
  induction C as [| S C IH]; [easy |]. intros a (_ & _ & ? & _ & Hrest) t Ht.
  destruct (Rle_dec t (to S)); [exists S; unfold flies_over; simpl; intuition lra |].
  destruct C; [simpl in Hrest; lra |].
  destruct (IH ltac:(easy) _ Hrest t) as (T & ? & ?); [lra |]. exists T. split; [right |]; easy.
Qed.

Lemma relay_is_cover {D range b a C} : a < b -> relay D range a C b -> covers D range a b C.
Proof. intros ? H. apply (relay_covers H). intros ->. simpl in H. lra. Qed.

(** The tour holds t and some more of the barrier, after t or else before it. *)
Definition serves (forward : bool) T t :=
  if forward then from T <= t < to T else from T < t <= to T.

Definition step (forward : bool) t e := if forward then t + e else t - e.

(** Finitely many closed stretches cannot hold all points just past t, unless one of them serves t. *)
Lemma served forward t C : forall room, 0 < room ->
  (forall e, 0 < e < room -> exists T, In T C /\ flies_over T (step forward t e)) ->
  exists T, In T C /\ serves forward T t.
Proof.
  induction C as [| S C IH]; intros room Hroom H.
  - destruct (H (room / 2)) as (? & [] & _). lra.
  - assert (serves forward S t \/
      exists gap, 0 < gap /\ forall e, 0 < e < gap -> ~ flies_over S (step forward t e))
      as [? | (gap & ? & Hgap)].
    { unfold serves, step, flies_over. destruct forward.
      - destruct (Rle_dec (from S) t), (Rlt_dec t (to S)); [left; lra | right ..];
          solve [exists 1; split; intros; lra | exists (from S - t); split; intros; lra].
      - destruct (Rlt_dec (from S) t), (Rle_dec t (to S)); [left; lra | right ..];
          solve [exists 1; split; intros; lra | exists (t - to S); split; intros; lra]. }
    + exists S. simpl. auto.
    + pose proof (Rmin_l room gap). pose proof (Rmin_r room gap).
      destruct (IH (Rmin room gap)) as (T & ? & ?); [now apply Rmin_pos | | exists T; simpl; auto].
      intros e He. destruct (H e) as (T & [<- | ?] & ?); [lra | | eauto].
      now destruct (Hgap e); [lra |].
Qed.

(** Take a tour that serves a, cut it to start there, and go on from its end. Each tour that is
    left over saves at least [least]. *)
Lemma shrinks_to_relay D range least b C : forall a, a <= b ->
  (forall T, In T C -> In (home T) D /\ least <= tour_length T <= range) ->
  (forall t, a < t <= b -> exists T, In T C /\ flies_over T t) ->
  exists C', relay D range a C' b /\ (length C' <= length C)%nat /\
    total C' + (INR (length C) - INR (length C')) * least <= total C.
Proof.
  induction C as [C IH] using (induction_ltof1 _ (@length tour)).
  intros a [Hab | ->] Hallowed Hcovered.
  - destruct (served true a C (b - a)) as (T & HT & Hserves);
      [lra | intros; apply Hcovered; simpl; lra |].
    destruct (Hallowed T HT) as (? & _ & ?), (in_split _ _ HT) as (C1 & C2 & ->).
    set (z := Rmin (to T) b). simpl in Hserves.
    assert (a <= z /\ z <= to T /\ z <= b /\ (z = to T \/ z = b)) as (? & ? & ? & ?)
      by (unfold z, Rmin; destruct Rle_dec; lra).
    destruct (IH (C1 ++ C2)) with (a := z) as (C' & ? & Hcount & Htotal); trivial.
    + unfold ltof. rewrite !app_length. simpl. lia.
    + intros S HS. apply Hallowed. rewrite in_app_iff in *. simpl. tauto.
    + intros t Ht. destruct (Hcovered t) as (S & [<- | ?]%in_elt_inv & HS); [lra | | eauto].
      unfold flies_over in HS. lra.
    + assert (tour_length (Tour (home T) a z) <= tour_length T) by (apply shrink_tour; lra).
      exists (Tour (home T) a z :: C').
      rewrite total_app, app_length, plus_INR in *. cbn [length]. rewrite !S_INR. simpl.
      repeat split; trivial; (lia || lra).
  - exists []. repeat split; [simpl; lia |]. clear IH Hcovered.
    induction C as [| T C IH]; [simpl; lra |]. cbn [length] in *. rewrite S_INR. simpl in *.
    destruct (Hallowed T); [auto |]. specialize (IH ltac:(auto)). lra.
Qed.

Lemma cover_to_relay {D range a b C} z : covers D range a b C -> a <= z <= b ->
  exists C', relay D range a C' z /\ (length C' <= length C)%nat /\ total C' <= total C.
Proof.
  intros [Hallowed Hcovered] Hz.
  destruct (shrinks_to_relay D range 0 z C a) as (C' & ? & ? & ?);
    [lra | | intros; apply Hcovered; lra | exists C'; intuition lra].
  intros T (? & _ & Hordered & _ & ?)%Hallowed. pose proof (tour_length_ge T Hordered). intuition lra.
Qed.
