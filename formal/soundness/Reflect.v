(** From the checker's comparisons of integers and fractions to facts about real numbers. *)

From Coq Require Import Bool Lia List Lra Psatz QArith Qreals Qround Reals.
From BarrierCover Require Import Legs Numbers.
Open Scope R_scope.

Lemma Q2R_whole z : Q2R (z # 1) = IZR z.
Proof. unfold Q2R. simpl. lra. Qed.

Lemma Q2R_inject z : Q2R (inject_Z z) = IZR z.
Proof. apply Q2R_whole. Qed.

Lemma IZR_min a b : IZR (Z.min a b) = Rmin (IZR a) (IZR b).
Proof.
  destruct (Z.min_spec a b) as [[?%IZR_lt ->] | [?%IZR_le ->]];
    [rewrite Rmin_left | rewrite Rmin_right]; lra.
Qed.

#[export] Hint Rewrite Q2R_plus Q2R_minus Q2R_mult Q2R_inject Q2R_whole
  plus_IZR minus_IZR mult_IZR IZR_min : real.

Lemma Qle_real a b : (a <=? b)%Q = true -> Q2R a <= Q2R b.
Proof. now intros ?%Qle_bool_iff%Qle_Rle. Qed.

Lemma Qlt_real a b : (a <? b)%Q = true -> Q2R a < Q2R b.
Proof.
  intros H%negb_true_iff. apply Qlt_Rlt, Qnot_le_lt. intros Hle%Qle_bool_iff. congruence.
Qed.

(** Takes apart every hypothesis that a check has passed. *)
Ltac reflect :=
  repeat match goal with
  | H : _ && _ = true |- _ => apply andb_prop in H as [H ?]
  | H : _ || _ = true |- _ => apply orb_prop in H as [H | H]
  | H : (_ <=? _)%Z = true |- _ => apply Z.leb_le, IZR_le in H
  | H : (_ <? _)%Z = true |- _ => apply Z.ltb_lt, IZR_lt in H
  | H : (_ =? _)%Z = true |- _ => apply Z.eqb_eq, (f_equal IZR) in H
  | H : (_ <=? _)%Q = true |- _ => apply Qle_real in H
  | H : (_ <? _)%Q = true |- _ => apply Qlt_real in H
  | H : (_ =? _)%Q = true |- _ => apply Qeq_bool_eq, Qeq_eqR in H
  | H : forallb _ _ = true |- _ => rewrite forallb_forall in H
  end;
  autorewrite with real in *.

Lemma Q2R_quotient a b : 0 < Q2R b -> Q2R (a / b) = Q2R a / Q2R b.
Proof. intros H. apply Q2R_div. intros Hb%Qeq_eqR. rewrite Q2R_whole in Hb. lra. Qed.

Lemma floor_spec a unit : 0 < Q2R unit ->
  let k := IZR (Qfloor (a / unit)) in k * Q2R unit <= Q2R a < (k + 1) * Q2R unit.
Proof.
  intros H. pose proof (Qle_Rle _ _ (Qfloor_le (a / unit))) as Hlow.
  pose proof (Qlt_Rlt _ _ (Qlt_floor (a / unit))) as Hhigh.
  rewrite Q2R_inject, Q2R_quotient, ?plus_IZR in * by trivial.
  assert (Q2R a / Q2R unit * Q2R unit = Q2R a) by (field; lra). cbv zeta. nra.
Qed.

Lemma root_spec A unit : 0 < Q2R unit -> 0 <= Q2R A ->
  let k := IZR (root_in unit A) in k * Q2R unit <= sqrt (Q2R A) <= (k + 1) * Q2R unit.
Proof.
  intros Hunit HA. unfold root_in.
  pose proof (floor_spec A (unit * unit)) as Hfloor. rewrite Q2R_mult in Hfloor.
  set (n := Qfloor _) in *. assert (Hsquare : 0 < Q2R unit * Q2R unit) by nra.
  specialize (Hfloor Hsquare). cbv zeta in *.
  assert (-1 < n)%Z by (apply lt_IZR; nra).
  destruct (Z.sqrt_spec n) as [Hlow%IZR_le Hhigh%Zlt_le_succ%IZR_le]; [lia |].
  pose proof (IZR_le _ _ (Z.sqrt_nonneg n)). unfold Z.succ in *. autorewrite with real in *.
  pose proof (sqrt_pos (Q2R A)). split; (apply le_by_squares; [nra | rewrite sqrt_sqrt; nra]).
Qed.

Section TwoRoots.
Variables (A B C : Q) (a b : R).
Hypotheses (Ha : 0 <= a) (Hb : 0 <= b) (HA : Q2R A = a * a) (HB : Q2R B = b * b).

Let product_pos : 0 <= a * b.
Proof. nra. Qed.

Lemma roots_at_most_sound : roots_at_most A B C = true -> a + b <= Q2R C.
Proof.
  unfold roots_at_most. intros. reflect. rewrite HA, HB in *. apply le_by_squares; trivial.
  enough (2 * (a * b) <= Q2R C * Q2R C - a * a - b * b) by lra. apply le_by_squares; lra.
Qed.

Lemma roots_at_least_sound : roots_at_least A B C = true -> Q2R C <= a + b.
Proof.
  unfold roots_at_least. intros. reflect; rewrite ?HA, ?HB in *; [lra | apply le_by_squares; try lra ..].
  enough (Q2R C * Q2R C - a * a - b * b <= 2 * (a * b)) by lra. apply le_by_squares; lra.
Qed.

Lemma roots_above_sound : roots_above A B C = true -> Q2R C < a + b.
Proof.
  assert (lt_by_squares : forall u v, 0 <= v -> u * u < v * v -> u < v) by (clear; intros; nra).
  unfold roots_above. intros. reflect; rewrite ?HA, ?HB in *; [lra | apply lt_by_squares; try lra ..].
  enough (Q2R C * Q2R C - a * a - b * b < 2 * (a * b)) by lra. apply lt_by_squares; lra.
Qed.

End TwoRoots.
