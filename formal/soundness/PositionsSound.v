(** The comparisons of positions hold of the real distances that they stand for. *)

From Coq Require Import Lia Lra QArith Qreals Reals.
From BarrierCover Require Import Numbers Measured Positions Reflect MeasuredTruly.
Open Scope R_scope.

Section Positions.
Variable L : R.

(** The distance that a position stands for. *)
Definition distance_of p := Q2R (offset p) + IZR (laps p) * L.

Lemma distance_of_fraction t : distance_of (fraction t) = Q2R t.
Proof. unfold distance_of. cbn [fraction offset laps]. lra. Qed.

Lemma distance_of_lap : distance_of one_lap = L.
Proof. unfold distance_of. cbn [one_lap offset laps]. rewrite Q2R_whole. lra. Qed.

Lemma distance_of_apart a b : distance_of (apart a b) = distance_of b - distance_of a.
Proof. unfold distance_of. cbn [apart offset laps]. rewrite Q2R_minus, minus_IZR. lra. Qed.

Lemma distance_of_back p : distance_of (a_lap_back p) = distance_of p - L.
Proof. unfold distance_of. cbn [a_lap_back offset laps]. rewrite minus_IZR. lra. Qed.

Context {lap : enclosure} (Hlap : encloses lap L).

Lemma lower_sound p : Q2R (lower lap p) <= distance_of p.
Proof.
  unfold lower, distance_of. destruct Hlap.
  destruct (laps p) as [| k | k]; rewrite ?Q2R_plus, ?Q2R_mult, ?Q2R_inject; [lra | |].
  - assert (0 < IZR (Z.pos k)) by now apply IZR_lt. nra.
  - assert (IZR (Z.neg k) < 0) by now apply IZR_lt. nra.
Qed.

Lemma upper_sound p : distance_of p <= Q2R (upper lap p).
Proof.
  pose proof (lower_sound (Position (- offset p) (- laps p))) as H. unfold upper, distance_of in *.
  cbn [offset laps] in H. rewrite Q2R_opp, ?opp_IZR in *. lra.
Qed.

Lemma as_fraction_sound p t : as_fraction lap p = Some t -> Q2R t = distance_of p.
Proof.
  unfold as_fraction. destruct (_ <=? _)%Q eqn:H; [intros [= <-] | easy]. apply Qle_real in H.
  pose proof (lower_sound p). pose proof (upper_sound p). lra.
Qed.

Lemma no_later_sound a b : is_no_later lap a b = true -> distance_of a <= distance_of b.
Proof.
  intros H%Qle_real. pose proof (lower_sound (apart a b)). rewrite distance_of_apart, Q2R_whole in *. lra.
Qed.

Lemma earlier_sound a b : is_earlier lap a b = true -> distance_of a < distance_of b.
Proof.
  intros H%Qlt_real. pose proof (lower_sound (apart a b)). rewrite distance_of_apart, Q2R_whole in *. lra.
Qed.

End Positions.

#[export] Hint Rewrite distance_of_fraction distance_of_lap distance_of_apart distance_of_back Q2R_whole : position.
