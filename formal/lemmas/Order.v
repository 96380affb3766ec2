(** Lemmas 1 and 2: the order-preserving cover. *)

From Coq Require Import Lia List Lra Reals Sorted.
From BarrierCover Require Import Problem Legs Relay.
Import ListNotations.
Open Scope R_scope.

Definition in_order := StronglySorted (fun S T => home S = home T \/ x (home S) < x (home T)).

(** Of the depots that are not right of j, one is nearest to z. *)
Lemma nearest_on_the_left D j z : exists k, In k (j :: D) /\ x k <= x j /\
  forall i, In i (j :: D) -> x i <= x j -> leg k z <= leg i z.
Proof.
  induction D as [| d D (k & Hk & ? & Hnearest)].
  - exists j. repeat split; [now left | lra |]. intros i [<- | []]. lra.
  - destruct (Rle_dec (x d) (x j)), (Rle_dec (leg d z) (leg k z)); [exists d | exists k ..];
      (repeat split; [simpl in *; tauto | lra |]); intros i [Hi | [<- | Hi]] ?; try lra;
      specialize (Hnearest i ltac:(simpl; auto)); lra.
Qed.

(** The depot k flies in place of every depot that is not right of it. *)
Definition take_over k T :=
  if Rle_dec (x (home T)) (x k) then Tour k (from T) (to T) else T.

Lemma take_over_relay D range k z b : In k D ->
  (forall i, In i D -> x i <= x k -> leg k z <= leg i z) ->
  forall C a, z <= a -> relay D range a C b ->
  relay D range a (map (take_over k) C) b /\ total (map (take_over k) C) <= total C.
Proof.
  intros Hk Hnearest. induction C as [| T C IH]; simpl; intros a Ha; [split; [easy | lra] |].
  intros (Hhome & ? & ? & ? & [? ?]%IH); [| lra].
  unfold take_over at 1 2 3 4 5 7. destruct Rle_dec as [Hleft |]; [| intuition lra].
  assert (tour_length (Tour k (from T) (to T)) <= tour_length T).
  { specialize (Hnearest _ Hhome Hleft). unfold tour_length; simpl.
    pose proof (nearer_onward _ _ _ (from T) Hnearest ltac:(nra)).
    pose proof (nearer_onward _ _ _ (to T) Hnearest ltac:(nra)). lra. }
  simpl. intuition lra.
Qed.

Lemma take_over_in_order k a z C : in_order C -> in_order (Tour k a z :: map (take_over k) C).
Proof.
  intros H. constructor.
  - induction H as [| S C _ IH HS]; constructor; trivial.
    apply Forall_map. revert HS. apply Forall_impl. intros T HT. unfold take_over.
    do 2 destruct Rle_dec; simpl; auto; destruct HT as [HT | HT]; try rewrite HT in *; lra.
  - apply Forall_map, Forall_forall. intros T _. unfold take_over.
    destruct Rle_dec; simpl; [now left | right; lra].
Qed.

(** Put the later tours in order first. If the first tour's depot is j and it ends at z, let k be
    nearest to z among the depots not right of j. Then k is as good as j before z, and after z it is
    as good as any depot on its left. *)
Lemma reorder D range b C : forall a, relay D range a C b ->
  exists C', relay D range a C' b /\ in_order C' /\ total C' <= total C /\ length C' = length C.
Proof.
  induction C as [| T C IH]; intros a H.
  - exists []. repeat split; [easy | constructor | lra].
  - destruct H as (Hhome & ? & <- & ? & (C' & Hrelay & Horder & ? & ?)%IH).
    destruct (nearest_on_the_left D (home T) (to T)) as (k & Hk & ? & Hnearest).
    assert (In k D) by (destruct Hk as [<- |]; trivial).
    destruct (take_over_relay D range k (to T) b) with (3 := Rle_refl (to T)) (4 := Hrelay);
      [trivial | intros; apply Hnearest; [now right | lra] |].
    assert (tour_length (Tour k (from T) (to T)) <= tour_length T).
    { specialize (Hnearest (home T) (or_introl eq_refl) (Rle_refl _)). unfold tour_length; simpl.
      pose proof (nearer_onward _ _ _ (from T) Hnearest ltac:(nra)). lra. }
    exists (Tour k (from T) (to T) :: map (take_over k) C').
    split; [simpl; intuition lra |]. split; [now apply take_over_in_order |].
    simpl. rewrite map_length. split; [lra | lia].
Qed.

Lemma by_order (form : list tour -> Prop) :
  (forall D range b C a, relay D range a C b -> in_order C -> form C) -> can_be_made form.
Proof.
  intros Hform P C HL [Hcovers Hfleet].
  destruct (cover_to_relay (L P) Hcovers) as (C1 & (C2 & Hrelay & ? & ? & ?)%reorder & ? & ?); [lra |].
  exists C2. repeat apply conj; [apply (relay_covers Hrelay) .. | | eauto | lra | lia].
  1, 2: intros ->; simpl in Hrelay; lra.
  intros n Hn%Hfleet. lia.
Qed.

Theorem order_preserving : lemma_2.
Proof.
  apply by_order. intros D range b.
  induction C as [| U C IH]; [easy |].
  intros a (_ & _ & _ & _ & Hrelay) [Horder HU]%StronglySorted_inv S T [-> | HS] [-> | HT] Hne Hx.
  - easy.
  - now apply (relay_bounds Hrelay).
  - rewrite Forall_forall in HU. destruct (HU S HS); [congruence | lra].
  - eapply IH; eauto.
Qed.

(** While a later tour is from the first tour's depot, so is every tour before it. *)
Lemma first_segment D range b T t C : forall U a, relay D range a (U :: C) b -> in_order (U :: C) ->
  In T (U :: C) -> home U = home T -> a <= t <= to T ->
  exists V, In V (U :: C) /\ home V = home T /\ flies_over V t.
Proof.
  induction C as [| V C IH]; intros U a (_ & _ & <- & _ & Hrelay) Horder HT Hhome Ht;
    (destruct (Rle_dec t (to U)); [exists U; unfold flies_over; simpl; intuition lra |]);
    (destruct HT as [<- | HT]; [lra |]); [easy |].
  apply StronglySorted_inv in Horder as [Horder HU%Forall_inv].
  destruct (IH V _ Hrelay Horder HT) as (W & ? & ?); [| lra | exists W; split; [now right | easy]].
  destruct HT as [-> | HT]; trivial.
  apply StronglySorted_inv in Horder as [_ HV]. rewrite Forall_forall in HV. rewrite Hhome in HU.
  destruct HU, (HV T HT); congruence || lra.
Qed.

Theorem connected : lemma_1.
Proof.
  apply by_order. intros D range b.
  induction C as [| U C IH]; [easy |]. intros a Hrelay Horder S T t HS HT Hhome Ht.
  pose proof Hrelay as (_ & _ & ? & _ & Hrest). destruct HS as [-> | HS]; [| destruct HT as [-> | HT]].
  - rewrite Hhome. eapply first_segment; eauto. lra.
  - pose proof (proj2 (relay_bounds Hrest) S HS). exists S. unfold flies_over. simpl. intuition lra.
  - apply StronglySorted_inv in Horder as [Horder _].
    destruct (IH _ Hrest Horder S T t) as (V & ? & ?); trivial. exists V. simpl. tauto.
Qed.
