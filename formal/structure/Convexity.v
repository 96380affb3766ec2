(** The least total is convex in the fleet, and a splice of two cheapest covers is cheapest too. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Problem Structure Relay Exchange Existence.
Open Scope R_scope.

Lemma covers_share_out {D range a b Few Many} n : a < b -> covers D range a b Few -> covers D range a b Many ->
  (length Few <= n <= length Many)%nat ->
  exists C C', covers D range a b C /\ covers D range a b C' /\ length C = n /\
    (n + length C' = length Few + length Many)%nat /\ total C + total C' <= total Few + total Many.
Proof.
  intros Hab (Few' & HFew & ? & ?)%(cover_to_full_relay Hab) (Many' & HMany & ? & ?)%(cover_to_full_relay Hab) ?.
  destruct (share_out n Hab HFew HMany) as (C & C' & HC & HC' & _ & ? & ? & ?); [lia |].
  exists C, C'. apply (relay_is_cover Hab) in HC, HC'. do 3 (split; [trivial |]). split; [lia | lra].
Qed.

Theorem convex_by_exactly : convex_in_the_tours.
Proof.
  intros D range a b k Few Many Hab [[HFew ?] _] [[HMany ?] _].
  destruct (covers_share_out (k + 1) Hab HFew HMany) as (C & C' & HC & HC' & Hcount & ? & ?); [lia |].
  destruct (best_by_exactly _ _ _ _ _ _ Hab (conj HC Hcount)) as (Between & HBetween).
  exists Between. split; [trivial |]. destruct HBetween as [_ Hleast].
  pose proof (Hleast C (conj HC Hcount)). enough (total Between <= total C') by lra.
  apply Hleast. split; [trivial | lia].
Qed.

Theorem convex_with_at_most : convex_in_the_fleet.
Proof.
  intros L q D n C0 C1 C2 HL with_at_most [[H0 Hfleet0] _] [_ Hbest] [[H2 Hfleet2] _].
  specialize (Hfleet0 _ eq_refl). specialize (Hfleet2 _ eq_refl). simpl in H0, H2.
  assert (Hleast : forall C, covers D q 0 L C -> (length C <= n + 1)%nat -> total C1 <= total C).
  { intros C ? ?. apply Hbest. split; [trivial | now intros ? [= <-]]. }
  destruct (Nat.le_gt_cases (length C2) (n + 1)) as [Hfits |].
  - pose proof (Hleast C0 H0 ltac:(lia)). pose proof (Hleast C2 H2 Hfits). lra.
  - destruct (covers_share_out (n + 1) HL H0 H2) as (C & C' & HC & HC' & ? & ? & ?); [lia |].
    pose proof (Hleast C HC ltac:(lia)). pose proof (Hleast C' HC' ltac:(lia)). lra.
Qed.

Lemma relay_end_to_end {D range b C} : forall a, relay D range a C b -> end_to_end a C b.
Proof. induction C; simpl; [trivial |]. intros ? (_ & _ & ? & _ & ?). auto. Qed.

Lemma end_to_end_relay {D range a b C} : covers D range a b C -> end_to_end a C b -> relay D range a C b.
Proof.
  intros [Hallowed _]. generalize a at 1 2. induction C as [| T C IH]; simpl; [trivial |]. intros ? [<- ?].
  destruct (Hallowed T (in_eq T C)) as (? & _ & ? & _ & ?). auto 8 with datatypes.
Qed.

(** The two splices together cost no more than the two covers, and neither can cost less than one of them. *)
Theorem cheapest_splice : a_splice_is_cheapest_too.
Proof.
  intros price D range a b Few Many n [HFew Hcheapest] [HMany Hcheapest'] Hab
    Hrelay%(end_to_end_relay HFew) Hrelay'%(end_to_end_relay HMany) Hn.
  destruct (share_out n Hab Hrelay Hrelay' Hn) as (C & Other & HC & HOther & ? & <- & Hcount & ?).
  exists C. split; [trivial |]. split; [exact (relay_end_to_end _ HC) |]. split; [trivial |].
  split; [exact (relay_is_cover Hab HC) |]. intros C' ?%Hcheapest.
  specialize (Hcheapest' Other (relay_is_cover Hab HOther)).
  apply (f_equal (fun k => price * INR k)) in Hcount. rewrite !plus_INR in Hcount. lra.
Qed.
