(** The tours between two pieces are the points of a square, on which room and margin are linear.
    If every tour on its sides that has room also has a margin, then so has every other. *)

From Coq Require Import Bool Lra Psatz Reals ZArith.
From BarrierCover Require Import Pair Reflect World.
Open Scope R_scope.

Lemma between_min a b s : 0 <= s <= 1 -> Rmin (IZR a) (IZR b) <= between a b s.
Proof. unfold between, Rmin. destruct Rle_dec; nra. Qed.

Lemma toward_sound room margin room' margin' s : holds_toward (room, margin) (room', margin') = true ->
  0 <= s <= 1 -> 0 <= IZR room -> 0 <= IZR margin /\
  (IZR room' < 0 -> 0 <= between room room' s -> 0 <= between margin margin' s).
Proof.
  unfold holds_toward, between. intros H Hs Hroom. reflect; split; try lra. intros Hout Hin.
  apply (Rmult_le_reg_r (IZR room - IZR room')); [lra |].
  assert (0 <= s * (IZR margin' * IZR room - IZR margin * IZR room')) by nra.
  destruct (Rle_dec (IZR margin) (IZR margin')); [apply Rmult_le_compat_r |]; nra.
Qed.

Lemma side_sound room margin room' margin' s : side_holds (room, margin) (room', margin') = true ->
  0 <= s <= 1 -> 0 <= between room room' s -> 0 <= between margin margin' s.
Proof.
  intros [H H']%andb_prop Hs.
  pose proof (toward_sound _ _ _ _ s H Hs) as Hthere.
  pose proof (toward_sound _ _ _ _ (1 - s) H' ltac:(lra)) as Hback. clear H H'. unfold between in *.
  destruct (Rle_dec 0 (IZR room)), (Rle_dec 0 (IZR room')); [| lra | lra | nra].
  assert (0 <= IZR margin /\ 0 <= IZR margin') by tauto. clear Hthere Hback. nra.
Qed.

Lemma leaves_interval s d : 0 <= s <= 1 -> d <> 0 -> exists k, 0 <= k /\ (s + k * d = 0 \/ s + k * d = 1) /\
  forall j, 0 <= j <= k -> 0 <= s + j * d <= 1.
Proof.
  intros Hs Hd. set (k := ((if Rlt_dec 0 d then 1 else 0) - s) / d).
  assert (Hk : k * d = (if Rlt_dec 0 d then 1 else 0) - s) by (unfold k; now field).
  exists k. clearbody k. destruct Rlt_dec; [| assert (d < 0) by lra]; repeat split; nra.
Qed.

(** Going in any direction, one comes to a side. *)
Lemma leaves_square s t ds dt : 0 <= s <= 1 -> 0 <= t <= 1 -> ds <> 0 \/ dt <> 0 ->
  exists k, 0 <= k /\ 0 <= s + k * ds <= 1 /\ 0 <= t + k * dt <= 1 /\
    ((s + k * ds = 0 \/ s + k * ds = 1) \/ (t + k * dt = 0 \/ t + k * dt = 1)).
Proof.
  intros Hs Ht Hd. pose proof (leaves_interval s ds Hs) as Hleaves_s.
  pose proof (leaves_interval t dt Ht) as Hleaves_t.
  destruct (Req_dec ds 0) as [-> | (k & ? & ? & Hk)%Hleaves_s],
    (Req_dec dt 0) as [-> | (j & ? & ? & Hj)%Hleaves_t]; [tauto | exists j; lra | exists k; lra |].
  destruct (Rle_dec k j); [exists k; specialize (Hj k) | exists j; specialize (Hk j)]; lra.
Qed.

(** Some direction keeps the room, and does not raise the margin. *)
Lemma level_direction a b c d : exists ds dt, (ds <> 0 \/ dt <> 0) /\ a * ds + b * dt = 0 /\ c * ds + d * dt <= 0.
Proof.
  assert (exists ds dt, (ds <> 0 \/ dt <> 0) /\ a * ds + b * dt = 0) as (ds & dt & ? & ?).
  { destruct (Req_dec a 0); [exists 1, 0 | exists b, (- a)]; lra. }
  destruct (Rle_dec (c * ds + d * dt) 0); [exists ds, dt | exists (- ds), (- dt)]; lra.
Qed.

Lemma pair_sound range f e s t : pair_holds range f e = true -> 0 <= s <= 1 -> 0 <= t <= 1 ->
  between (length0 e) (length1 e) s + between (length0 f) (length1 f) t <= IZR range ->
  0 <= between (margin0 e) (margin1 e) s + between (margin0 f) (margin1 f) t.
Proof.
  intros [[[Hs0 Hs1]%andb_prop Ht0]%andb_prop Ht1]%andb_prop Hs Ht Hroom.
  destruct (level_direction (IZR (length1 e) - IZR (length0 e)) (IZR (length1 f) - IZR (length0 f))
    (IZR (margin1 e) - IZR (margin0 e)) (IZR (margin1 f) - IZR (margin0 f))) as (ds & dt & Hd & Hlevel & Hfalls).
  destruct (leaves_square s t ds dt Hs Ht Hd) as (k & Hk & Hs' & Ht' & Hside).
  remember (s + k * ds) as s'. remember (t + k * dt) as t'.
  enough (Hsides : between (length0 e) (length1 e) s' + between (length0 f) (length1 f) t' <= IZR range ->
    0 <= between (margin0 e) (margin1 e) s' + between (margin0 f) (margin1 f) t').
  { apply (Rmult_eq_compat_l k) in Hlevel. apply (Rmult_le_compat_l k _ _ Hk) in Hfalls.
    unfold between in *. subst s' t'. lra. }
  clear - Hs0 Hs1 Ht0 Ht1 Hs' Ht' Hside.
  destruct Hside as [[-> | ->] | [-> | ->]];
    [ pose proof (side_sound _ _ _ _ _ Hs0 Ht') | pose proof (side_sound _ _ _ _ _ Hs1 Ht')
    | pose proof (side_sound _ _ _ _ _ Ht0 Hs') | pose proof (side_sound _ _ _ _ _ Ht1 Hs') ];
    unfold between in *; reflect; lra.
Qed.
