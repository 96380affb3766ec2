(** The fewest drones with which one depot covers a segment: the chain of longest tours gives nᵢ(a, b). *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Problem OneDepot Legs Relay MoreDrones LongestTour.
Import ListNotations.
Open Scope R_scope.

(** The tours C of the depot p go from s to t, end to end, within the range q. *)
Notation flown p q := (end_to_end p (can_fly p q)).

Section Depot.
Context {p : depot} {q : R}.

(** * Tours end to end *)

Lemma flown_is_relay C : forall s t, flown p q s C t <-> relay [p] q s C t.
Proof.
  split.
  - induction 1 as [| ? ? ? ? []]; simpl; auto 6.
  - revert s. induction C as [| T C IH]; intros s; [intros ->; constructor |].
    intros (E & ? & ?)%first_tour. rewrite E. constructor; auto.
Qed.

Lemma flown_in_order {s C t} : flown p q s C t -> s <= t.
Proof. intros H%flown_is_relay. apply (relay_bounds H). Qed.

Lemma longest_from_flown {s C t} : end_to_end p (longest_from p q) s C t -> flown p q s C t.
Proof. induction 1 as [| ? ? ? ? []]; now constructor. Qed.

Lemma longest_to_flown {s C t} : end_to_end p (longest_to p q) s C t -> flown p q s C t.
Proof. induction 1 as [| ? ? ? ? []]; now constructor. Qed.

Lemma end_to_end_app {kind s C t C' u} :
  end_to_end p kind s C t -> end_to_end p kind t C' u -> end_to_end p kind s (C ++ C') u.
Proof. induction 1; simpl; auto using one_tour. Qed.

Lemma single_tour {kind : R -> R -> Prop} {s t} : kind s t -> end_to_end p kind s [Tour p s t] t.
Proof. repeat constructor. assumption. Qed.

Lemma flown_covers {a b C} : a < b -> flown p q a C b -> covers [p] q a b C.
Proof. intros Hab H%flown_is_relay. now apply relay_is_cover. Qed.

Lemma cover_to_flown {a b C} : a < b -> covers [p] q a b C ->
  exists C', flown p q a C' b /\ (length C' <= length C)%nat /\ total C' <= total C.
Proof. intros Hab HC. destruct (cover_to_relay b HC) as (C' & ?%flown_is_relay & ?); [lra | eauto]. Qed.

(** Tours that go past the ends of a segment can be cut back to it. *)
Lemma cut_to_cover {s C t a b} : flown p q s C t -> s <= a -> a < b -> b <= t ->
  exists C', covers [p] q a b C' /\ (length C' <= length C)%nat.
Proof.
  intros H Hs Hab Ht. apply flown_covers in H as [Hallowed Hcovered]; [| lra].
  destruct (shrinks_to_relay [p] q 0 b C a) as (C' & HC' & ? & _); [lra | | intros; apply Hcovered; lra |].
  - intros T (? & _ & Hordered & _ & ?)%Hallowed. pose proof (tour_length_ge T Hordered). split; [trivial | lra].
  - exists C'. split; [now apply relay_is_cover | trivial].
Qed.

Lemma cover_visits_ends {a b C} : a < b -> covers [p] q a b C -> can_fly p q a a /\ can_fly p q b b.
Proof.
  intros Hab [Hallowed Hcovered]. enough (H : forall t, a <= t <= b -> can_fly p q t t) by (split; apply H; lra).
  intros t (T & ([Hp | []] & _ & _ & _ & ?)%Hallowed & Hfrom & Hto)%Hcovered.
  pose proof (shrink_tour T t t Hfrom Hto) as Hpoint. rewrite <- Hp in Hpoint. split; lra.
Qed.

(** * The chain *)

(** The paper's b(n). *)
Definition chain_from a n := Nat.iter n (furthest_end p q) a.

Lemma chain_from_is_chain {a} : can_fly p q a a -> is_chain_from p q a (chain_from a).
Proof.
  intros Ha. split; [reflexivity |]. induction n as [| n [Hfly _]]; [apply (furthest_end_spec Ha) |].
  pose proof (proj1 Hfly). apply (furthest_end_spec (t := chain_from a (S n))), (can_fly_part _ _ Hfly); lra.
Qed.

Section Chain.
Context {a b : R} {b_ : nat -> R}.
Hypotheses (Hchain : is_chain_from p q a b_) (Hab : a < b).

Lemma chain_rises m n : (m <= n)%nat -> b_ m <= b_ n.
Proof. induction 1 as [| n]; [lra |]. destruct (proj2 Hchain n) as [[] _]. lra. Qed.

Lemma chain_leads {s C t} : flown p q s C t -> forall n, s <= b_ n -> t <= b_ (length C + n).
Proof.
  induction 1 as [| s t C u Hfly _ IH]; intros n Hs; [trivial |]. simpl. rewrite <- Nat.add_succ_r.
  apply IH, (longest_from_leads (proj2 Hchain n) Hfly Hs).
Qed.

Lemma chain_tours n : exists C, end_to_end p (longest_from p q) a C (b_ n) /\ length C = n.
Proof.
  destruct Hchain as [Hstart Hstep]. induction n as [| n (C & HC & Hlength)].
  - exists []. rewrite Hstart. repeat constructor.
  - eexists. split; [exact (end_to_end_app HC (single_tour (Hstep n))) | rewrite app_length; simpl; lia].
Qed.

Lemma cover_within_chain {C} : covers [p] q a b C -> b <= b_ (length C).
Proof.
  intros (C' & HC' & Hcount%chain_rises & _)%(cover_to_flown Hab).
  pose proof (chain_leads HC' O) as H. rewrite Nat.add_0_r, (proj1 Hchain) in H. lra.
Qed.

Lemma chain_gives_cover {n} : b <= b_ n -> exists C, covers [p] q a b C /\ (length C <= n)%nat.
Proof.
  intros Hb. destruct (chain_tours n) as (C & HC%longest_from_flown & <-).
  exact (cut_to_cover HC (Rle_refl a) Hab Hb).
Qed.

Lemma chain_counts n : fewest_drones_are p q a b n <-> b_ (n - 1) < b <= b_ n.
Proof.
  split.
  - intros [(C & Hb%cover_within_chain & E) Hfewest]. rewrite E in Hb. split; trivial.
    destruct n; [rewrite (proj1 Hchain) in Hb; lra |].
    apply Rnot_le_lt. intros (C' & ?%Hfewest & ?)%chain_gives_cover. lia.
  - intros [Hshort (C & HC & Hcount)%chain_gives_cover].
    assert (Hfewest : forall C, covers [p] q a b C -> (n <= length C)%nat).
    { intros C' ?%cover_within_chain. destruct (Nat.le_gt_cases n (length C')); trivial.
      pose proof (chain_rises (length C') (n - 1) ltac:(lia)). lra. }
    split; trivial. exists C. split; trivial. apply Hfewest in HC. lia.
Qed.

Lemma chain_never_arrives : cannot_cover p q a b <-> forall n, b_ n < b.
Proof.
  split.
  - intros Hnone n. apply Rnot_le_lt. now intros (C & ?%Hnone & _)%chain_gives_cover.
  - intros Hshort C ?%cover_within_chain. specialize (Hshort (length C)). lra.
Qed.

(** If the chain gets to b, search back for the step at which it first does. *)
Lemma first_arrival k : b <= b_ k -> {n | fewest_drones_are p q a b n}.
Proof.
  induction k as [| k IH]; intros Hb; [rewrite (proj1 Hchain) in Hb; exfalso; lra |].
  destruct (Rle_dec b (b_ k)); [auto |]. exists (S k). apply chain_counts. simpl. rewrite Nat.sub_0_r. lra.
Qed.

End Chain.

(** nᵢ(a, b) is a number or +∞. The axioms of the real numbers decide whether a sequence gets to b. *)
Lemma fewest_drones_dec {a b} : a < b -> {n | fewest_drones_are p q a b n} + {cannot_cover p q a b}.
Proof.
  intros Hab. destruct (Rle_dec (2 * leg p a) q) as [Ha | Ha].
  - apply can_visit, chain_from_is_chain in Ha.
    destruct (ClassicalDedekindReals.sig_forall_dec (fun n => chain_from a n < b)) as [[k Hk] | Hshort].
    + intros n. apply Rlt_dec.
    + left. apply (first_arrival Ha Hab k). lra.
    + right. now apply (chain_never_arrives Ha Hab).
  - right. now intros C [?%can_visit _]%(cover_visits_ends Hab).
Qed.

End Depot.

Theorem the_chain_exists : chain_exists.
Proof.
  intros p q a. split.
  - intros Ha%can_visit. eexists. exact (chain_from_is_chain Ha).
  - intros Ha b Hab C [?%can_visit _]%(cover_visits_ends Hab). lra.
Qed.

Theorem the_chain_counts_drones : chain_gives_n.
Proof. intros p q a b_ b Hchain Hab. exact (conj (chain_counts Hchain Hab) (chain_never_arrives Hchain Hab)). Qed.
