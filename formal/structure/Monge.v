(** Monge's inequality: two tours, one inside the other, can exchange their ends.

    It rests on one fact about the excess of one depot's leg over another's. If the excesses at two
    points add up to 0 or more, the excess between the points is at least the lesser of the two. *)

From Coq Require Import List Lra Psatz Reals.
From BarrierCover Require Import Problem Structure Legs.
Import ListNotations.
Open Scope R_scope.

(** The point at the share w of the way from a to b. *)
Definition mix a b w := (1 - w) * a + w * b.

Lemma between_is_mix a b t : a <= t <= b -> exists w, 0 <= w <= 1 /\ t = mix a b w.
Proof.
  intros Ht. unfold mix. destruct (Req_dec a b); [exists 0; lra |].
  exists ((t - a) / (b - a)). split; [| field; lra].
  assert ((t - a) / (b - a) * (b - a) = t - a) by (field; lra). nra.
Qed.

(** The triangle inequality, for a leg that as a vector is a mix of two others. *)
Lemma leg_of_mix d a b w : 0 <= w <= 1 ->
  - ((1 - w) * leg d a) <= leg d (mix a b w) - w * leg d b <= (1 - w) * leg d a.
Proof.
  intros Hw. destruct (leg_spec d a) as [Ha Haa], (leg_spec d b) as [Hb Hbb].
  assert (Hroom : 0 <= (1 - w) * leg d a) by (apply Rmult_le_pos; lra).
  assert (Hscaled : w * leg d b = norm (w * (b - x d)) (w * y d)).
  { symmetry. apply sqrt_lem_1; [apply Rplus_le_le_0_compat; apply Rle_0_sqr | apply Rmult_le_pos; lra |].
    ring [Hbb]. }
  rewrite Hscaled. change (leg d (mix a b w)) with (norm (mix a b w - x d) (y d)).
  assert (Hboth : forall u v e, u <= v + e -> v <= u + e -> - e <= u - v <= e) by (intros; lra).
  apply Hboth; apply (norm_moved _ _ _ _ _ Hroom); right; unfold mix; ring [Haa].
Qed.

(** How much longer the leg to t is from s than from p. *)
Definition excess s p t := leg s t - leg p t.

(** The squares of two depots' legs differ by a linear function. *)
Lemma squares_of_mix s p a b w : let gap t := leg s t * leg s t - leg p t * leg p t in
  gap (mix a b w) = mix (gap a) (gap b) w.
Proof. simpl. rewrite !(fun d t => proj2 (leg_spec d t)). unfold mix. ring. Qed.

Lemma excess_of_mix s p a b w : 0 <= w <= 1 ->
  - excess s p a <= excess s p b <= excess s p a -> excess s p b <= excess s p (mix a b w).
Proof.
  intros Hw Hends. pose proof (leg_of_mix p a b w Hw) as Hmix. pose proof (squares_of_mix s p a b w) as Hsquares.
  set (t := mix a b w) in *. set (high := excess s p a) in *. set (low := excess s p b) in *.
  assert (Hcross : low * (leg p t - w * leg p b) <= high * ((1 - w) * leg p a)).
  { revert Hmix Hends. generalize (leg p t - w * leg p b), ((1 - w) * leg p a), low, high. clear. intros. nra. }
  assert (Hgain : 0 <= (1 - w) * ((high - low) * (high + low))) by (repeat apply Rmult_le_pos; lra).
  enough (leg p t + low <= leg s t) by (unfold excess; lra).
  apply le_by_squares; [apply leg_spec |]. unfold high, low, excess, mix in *. simpl in Hsquares. lra.
Qed.

(** One of the three ways to hand out the two new stretches does not raise the total. *)
Lemma some_exchange_is_free s p a a' b b' : a <= a' <= b' -> a <= b <= b' ->
  excess s p b' <= excess s p b \/ excess s p a <= excess s p a' \/ excess s p a + excess s p b' <= 0.
Proof.
  intros (w' & ? & ->)%between_is_mix (w & ? & ->)%between_is_mix.
  destruct (Rle_dec (excess s p a + excess s p b') 0); [auto |].
  destruct (Rle_dec (excess s p b') (excess s p a)); [left | right; left].
  - apply excess_of_mix; lra.
  - replace (mix a b' w') with (mix b' a (1 - w')) by (unfold mix; ring). apply excess_of_mix; lra.
Qed.

Lemma cheaper_depot p s a b : exists d, In d [p; s] /\
  tour_length (Tour d a b) <= tour_length (Tour p a b) /\ tour_length (Tour d a b) <= tour_length (Tour s a b).
Proof.
  destruct (Rle_dec (tour_length (Tour p a b)) (tour_length (Tour s a b))); [exists p | exists s];
    (split; [simpl; auto | lra]).
Qed.

Theorem ends_can_be_exchanged : monge_inequality.
Proof.
  intros range p s a a' b b' Ha Hinner Hb. cbv zeta. intros Houter _.
  destruct (cheaper_depot p s a b) as (d & Hd & ? & ?), (cheaper_depot p s a' b') as (e & He & ? & ?).
  exists d, e. pose proof (shrink p a b' a b (Rle_refl a) Hb). pose proof (shrink p a b' a' b' Ha (Rle_refl b')).
  repeat apply conj; trivial; [lra .. |].
  pose proof (some_exchange_is_free s p a a' b b' ltac:(lra) ltac:(lra)).
  unfold excess, tour_length in *; simpl in *. lra.
Qed.
