(** The longest stretch that one drone of a depot covers from a given point, or up to one. *)

From Coq Require Import List Lra Psatz Reals.
From BarrierCover Require Import Problem OneDepot Legs MoreDrones.
Open Scope R_scope.

Lemma leg_ge_offset p t : - leg p t <= t - x p <= leg p t.
Proof.
  destruct (leg_spec p t) as [Hleg Hsquare]. pose proof (Rle_0_sqr (y p)). unfold Rsqr in *.
  enough (x p - t <= leg p t /\ t - x p <= leg p t) by lra. split; apply le_by_squares; lra.
Qed.

Lemma leg_is p t r : 0 <= r -> (t - x p) * (t - x p) + y p * y p = r * r -> leg p t = r.
Proof. intros Hr E. unfold leg. rewrite E. now apply sqrt_square. Qed.

Lemma can_fly_part {p q s t} s' t' : can_fly p q s t -> s <= s' -> s' <= t' -> t' <= t -> can_fly p q s' t'.
Proof. apply allowed_part. Qed.

Lemma can_visit p q t : can_fly p q t t <-> 2 * leg p t <= q.
Proof. unfold can_fly, tour_length; simpl. lra. Qed.

Lemma can_fly_dec p q s t : can_fly p q s t \/ ~ can_fly p q s t.
Proof. unfold can_fly. lra. Qed.

(** The last point t with (t - x) + leg t = w. *)
Definition last_point_within p w := x p + (w * w - y p * y p) / (2 * w).

Lemma last_point_within_spec p w s : s - x p + leg p s <= w -> let t := last_point_within p w in
  t - x p + leg p t = w /\ s <= t.
Proof.
  intros Hs t. destruct (leg_spec p s) as [Hleg Hsquare]. pose proof (leg_ge_offset p s).
  assert (Hy : 0 <= y p * y p) by apply Rle_0_sqr.
  assert (Hbound : leg p s * leg p s <= (w - (s - x p)) * (w - (s - x p))) by (apply Rmult_le_compat; lra).
  rewrite Hsquare in Hbound. clear Hsquare. destruct (Req_dec w 0) as [E | Hw].
  - assert (Hflat : w * w - y p * y p = 0) by (rewrite E in *; lra).
    assert (Ht : t = x p) by (unfold t, last_point_within; rewrite Hflat; lra).
    rewrite Ht, (leg_is p (x p) 0); rewrite ?E in *; lra.
  - assert (Ht : 2 * w * (t - x p) = w * w - y p * y p) by (unfold t, last_point_within; now field).
    clearbody t. assert (0 <= w * w) by apply Rle_0_sqr.
    assert (t - x p <= w) by (apply (Rmult_le_reg_l (2 * w)); lra).
    rewrite (leg_is p t (w - (t - x p))) by lra. split; [lra |]. apply (Rmult_le_reg_l (2 * w)); lra.
Qed.

(** Where the longest tour from s ends. *)
Definition furthest_end p q s := last_point_within p (q - leg p s + s - x p).

Lemma furthest_end_spec {p q s t} : can_fly p q s t ->
  longest_from p q s (furthest_end p q s) /\ tour_length (Tour p s (furthest_end p q s)) = q.
Proof.
  unfold longest_from, can_fly, tour_length, furthest_end; simpl. intros [].
  destruct (last_point_within_spec p (q - leg p s + s - x p) t); [lra |].
  repeat split; try lra. intros t' []. apply last_point_within_spec. lra.
Qed.

Lemma longest_from_tight p q s t : longest_from p q s t -> tour_length (Tour p s t) = q.
Proof.
  intros [Hfly Hlongest]. destruct (furthest_end_spec Hfly) as [[Hfly' Hlongest'] Htight].
  now rewrite (Rle_antisym _ _ (Hlongest' _ Hfly) (Hlongest _ Hfly')).
Qed.

(** * The same leftwards, by reflection *)

(** The depot, reflected in the y axis. *)
Definition mirrored p := Depot (- x p) (y p).

Lemma mirrored_tour p s t : tour_length (Tour (mirrored p) (- t) (- s)) = tour_length (Tour p s t).
Proof.
  assert (E : forall t, leg (mirrored p) (- t) = leg p t) by (intros; unfold leg; simpl; f_equal; ring).
  unfold tour_length; simpl. rewrite !E. ring.
Qed.

Lemma mirrored_can_fly p q s t : can_fly (mirrored p) q (- t) (- s) <-> can_fly p q s t.
Proof. unfold can_fly. rewrite mirrored_tour. lra. Qed.

Lemma mirrored_longest p q s t : longest_from (mirrored p) q (- t) (- s) <-> longest_to p q s t.
Proof.
  split; intros [Hfly Hlongest]; (split; [now apply mirrored_can_fly |]).
  - intros s' H%mirrored_can_fly%Hlongest. lra.
  - intros t'. rewrite <- (Ropp_involutive t'), mirrored_can_fly. intros H%Hlongest. lra.
Qed.

Lemma longest_to_exists {p q s t} : can_fly p q s t -> exists s', longest_to p q s' t.
Proof.
  intros H%mirrored_can_fly. exists (- furthest_end (mirrored p) q (- t)).
  apply mirrored_longest. rewrite Ropp_involutive. apply (furthest_end_spec H).
Qed.

(** * No tour that starts earlier gets further, and none that ends later starts earlier *)

Lemma longest_from_leads {p q s t s' t'} : longest_from p q s t -> can_fly p q s' t' -> s' <= s -> t' <= t.
Proof.
  intros [[] Hlongest] Hfly ?. destruct (Rle_dec t' s); [lra |]. apply Hlongest, (can_fly_part _ _ Hfly); lra.
Qed.

Lemma longest_to_leads {p q s t s' t'} : longest_to p q s t -> can_fly p q s' t' -> t <= t' -> s <= s'.
Proof.
  intros [[] Hlongest] Hfly ?. destruct (Rle_dec t s'); [lra |]. apply Hlongest, (can_fly_part _ _ Hfly); lra.
Qed.

(** * Paths of length q *)

Theorem longest_tours_are_tight : longest_is_tight.
Proof.
  intros p q s t [H | H%mirrored_longest]; [| rewrite <- mirrored_tour]; now apply longest_from_tight.
Qed.

Lemma tight_is_longest_from p q s t : y p <> 0 -> s <= t -> tour_length (Tour p s t) = q -> longest_from p q s t.
Proof.
  unfold longest_from, can_fly, tour_length; simpl. intros Hy%Rsqr_pos_lt Hst Htight. split; [lra |].
  intros t' [_ Hfly]. destruct (Rle_dec t' t); [trivial | exfalso]. unfold Rsqr in Hy.
  destruct (leg_spec p t) as [_ Ht], (leg_spec p t') as [? Ht'].
  assert (x p - t' < leg p t').
  { destruct (leg_ge_offset p t') as [[| E] _]; [lra |]. rewrite <- E in Ht'. lra. }
  assert ((leg p t' + (t' - t)) * (leg p t' + (t' - t)) <= leg p t * leg p t) by (apply Rmult_le_compat; lra).
  assert (0 < (t' - t) * (leg p t' + t' - x p)) by (apply Rmult_lt_0_compat; lra). lra.
Qed.

Theorem tight_tours_are_longest : tight_is_longest_off_the_line.
Proof.
  intros p q s t Hy Hst Htight. split; [now apply tight_is_longest_from |].
  apply mirrored_longest, tight_is_longest_from; [trivial | lra | now rewrite mirrored_tour].
Qed.

Theorem a_tight_tour_is_not_longest : tight_is_not_longest_on_the_line.
Proof.
  unfold tight_is_not_longest_on_the_line, longest_from, can_fly, tour_length; simpl. set (p := Depot 2 0).
  rewrite (leg_is p 0 2), (leg_is p 1 1), (leg_is p 2 0) by (simpl; lra).
  repeat split; try lra. intros t ?. pose proof (leg_ge_offset p t). simpl in *. lra.
Qed.
