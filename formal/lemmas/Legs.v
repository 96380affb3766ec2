(** The length of a leg, and of a tour. Everything here follows from Cauchy and Schwarz. *)

From Coq Require Import List Lra Psatz Reals.
From BarrierCover Require Import Problem.
Open Scope R_scope.

Lemma same_depot (d e : depot) : {d = e} + {d <> e}.
Proof. decide equality; apply Req_EM_T. Qed.

Definition norm a b := sqrt (a * a + b * b).

Lemma norm_spec a b : 0 <= norm a b /\ norm a b * norm a b = a * a + b * b.
Proof. split; [apply sqrt_pos | apply sqrt_sqrt; nra]. Qed.

Lemma le_by_squares a b : 0 <= b -> a * a <= b * b -> a <= b.
Proof. nra. Qed.

Lemma cauchy_schwarz a b c d : a * c + b * d <= norm a b * norm c d.
Proof.
  destruct (norm_spec a b) as [? Hab], (norm_spec c d) as [? Hcd].
  apply le_by_squares; [nra |].
  replace (_ * (norm a b * _)) with ((norm a b * norm a b) * (norm c d * norm c d)) by ring.
  rewrite Hab, Hcd. pose proof (Rle_0_sqr (a * d - b * c)). unfold Rsqr in *. lra.
Qed.

(** Moving a vector by at most e makes it at most e longer. *)
Lemma norm_moved a b c d e :
  0 <= e -> (c - a) * (c - a) + (d - b) * (d - b) <= e * e -> norm c d <= norm a b + e.
Proof.
  intros He Hmove. pose proof (cauchy_schwarz a b (c - a) (d - b)).
  destruct (norm_spec a b), (norm_spec c d), (norm_spec (c - a) (d - b)).
  assert (norm (c - a) (d - b) <= e) by (apply le_by_squares; lra).
  apply le_by_squares; nra.
Qed.

Lemma leg_spec d t : 0 <= leg d t /\ leg d t * leg d t = (t - x d) * (t - x d) + y d * y d.
Proof. apply norm_spec. Qed.

(** The triangle inequality. *)
Lemma leg_slope d a b : a <= b -> leg d a <= leg d b + (b - a) /\ leg d b <= leg d a + (b - a).
Proof. split; apply norm_moved; lra. Qed.

Lemma leg_le d e s t :
  (s - x d) * (s - x d) + y d * y d <= (t - x e) * (t - x e) + y e * y e -> leg d s <= leg e t.
Proof. apply sqrt_le_1_alt. Qed.

Lemma leg_le_inverse d e t : leg d t <= leg e t ->
  (t - x d) * (t - x d) + y d * y d <= (t - x e) * (t - x e) + y e * y e.
Proof. destruct (leg_spec d t), (leg_spec e t). nra. Qed.

(** Of two depots, the left one gains on the way left, and the right one on the way right. *)
Lemma nearer_onward d e z t :
  leg d z <= leg e z -> 0 <= (x d - x e) * (t - z) -> leg d t <= leg e t.
Proof. intros H%leg_le_inverse ?. apply leg_le. lra. Qed.

Lemma shrink d a b a' b' :
  a <= a' -> b' <= b -> tour_length (Tour d a' b') <= tour_length (Tour d a b).
Proof.
  intros Ha%(leg_slope d) Hb%(leg_slope d). unfold tour_length; simpl. lra.
Qed.

Lemma shrink_tour T a b : from T <= a -> b <= to T -> tour_length (Tour (home T) a b) <= tour_length T.
Proof. destruct T. apply shrink. Qed.

Lemma tour_length_ge T : from T <= to T ->
  2 * (to T - from T) <= tour_length T.
Proof.
  intros. unfold tour_length.
  destruct (leg_spec (home T) (from T)), (leg_spec (home T) (to T)).
  assert (x (home T) - from T <= leg (home T) (from T)) by (apply le_by_squares; nra).
  assert (to T - x (home T) <= leg (home T) (to T)) by (apply le_by_squares; nra).
  lra.
Qed.

Lemma total_app C C' : total (C ++ C') = total C + total C'.
Proof. induction C; simpl; lra. Qed.

Lemma total_ge C : (forall T, In T C -> from T <= to T) ->
  0 <= total C /\ forall T, In T C -> tour_length T <= total C.
Proof.
  induction C as [| S C IH]; simpl; intros Hordered; [split; [lra | easy] |].
  destruct IH as [? IH]; [auto |].
  assert (HS : from S <= to S) by auto. pose proof (tour_length_ge S HS).
  split; [lra |]. intros T [<- | HT%IH]; lra.
Qed.
