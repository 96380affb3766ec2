(** Whatever the guesses are, the fast roots and lowest terms are right. *)

From Coq Require Import Bool Lia Lra Psatz QArith Qabs Qreals Qround Reals.
From BarrierCover Require Import Legs Wider Verdict Paths Numbers Reflect Guesses Roots.
Open Scope R_scope.

(** Unfolding a guess would run its loop on unknown numbers. *)
Global Opaque guess_root guess_norm guess_lowest_terms is_short.

Lemma checked_root_sound n guess : checked_root n guess = Z.sqrt n.
Proof.
  unfold checked_root. destruct (_ && _) eqn:H; trivial. apply andb_prop in H as [?%Z.leb_le ?%Z.ltb_lt].
  symmetry. now apply Z.sqrt_unique.
Qed.

Lemma floor_root_sound n : floor_root n = Z.sqrt n.
Proof. apply checked_root_sound. Qed.

Lemma floor_norm_pos x y : (0 <= floor_norm x y)%Z.
Proof. unfold floor_norm. rewrite checked_root_sound. apply Z.sqrt_nonneg. Qed.

Lemma floor_norm_sound x y : IZR (floor_norm x y) <= norm (IZR x) (IZR y) <= IZR (floor_norm x y) + 1.
Proof.
  unfold floor_norm. rewrite checked_root_sound. set (n := (x * x + y * y)%Z).
  destruct (Z.sqrt_spec n) as [Hlow%IZR_le Hhigh%IZR_lt]; [nia |]. pose proof (IZR_le _ _ (Z.sqrt_nonneg n)).
  set (root := Z.sqrt n) in *. unfold Z.succ, n in Hlow, Hhigh. rewrite ?plus_IZR, ?mult_IZR, ?plus_IZR in *.
  destruct (norm_spec (IZR x) (IZR y)). split; apply le_by_squares; lra.
Qed.

Lemma units_of_root_sound unit A : 0 < Q2R unit -> 0 <= Q2R A ->
  let k := IZR (units_of_root unit A) in k * Q2R unit <= sqrt (Q2R A) <= (k + 1) * Q2R unit.
Proof. unfold units_of_root. rewrite floor_root_sound. apply root_spec. Qed.

Lemma in_lowest_terms_sound a : Q2R (in_lowest_terms a) = Q2R a.
Proof. unfold in_lowest_terms. destruct (_ =? _)%Q eqn:H; trivial. now apply Qeq_eqR, Qeq_bool_eq. Qed.

Lemma rational_root_sound A root : rational_root A = Some root -> Q2R root = sqrt (Q2R A).
Proof.
  unfold rational_root. rewrite floor_root_sound. destruct (_ =? _)%Q eqn:H; [intros [= <-] | discriminate].
  apply Qeq_bool_eq, Qeq_eqR in H. rewrite <- H, Q2R_mult, sqrt_square; trivial.
  rewrite <- (Q2R_whole 0). apply Qle_Rle. unfold Qle. cbn [Qnum Qden]. rewrite Z.mul_1_r. apply Z.sqrt_nonneg.
Qed.

Lemma plus_root_sound sum A result : plus_root sum A = Some result -> Q2R result = Q2R sum + sqrt (Q2R A).
Proof.
  unfold plus_root. destruct (rational_root A) eqn:H; [| discriminate].
  destruct (is_short sum); [intros [= <-] | discriminate].
  now rewrite in_lowest_terms_sound, Q2R_plus, (rational_root_sound _ _ H).
Qed.

Lemma apart_squared_sound p p' :
  0 <= Q2R (apart_squared p p') /\ sqrt (Q2R (apart_squared p p')) = distance (point_of p) (point_of p').
Proof.
  unfold apart_squared. rewrite Q2R_plus, !Q2R_mult, !in_lowest_terms_sound, !Q2R_minus.
  split; [apply Rplus_le_le_0_compat; apply Rle_0_sqr | reflexivity].
Qed.

(** A depot's y, from its sign and the root of its square. *)
Lemma signed_root_sound yy :
  0 <= Q2R (Qabs yy) /\ signed_root (Q2R yy) = IZR (Z.sgn (Qnum yy)) * sqrt (Q2R (Qabs yy)) /\
  signed_root (Q2R yy) * signed_root (Q2R yy) = Q2R (Qabs yy).
Proof.
  assert (Hpos : forall n d, 0 < Q2R (Zpos n # d)) by (intros; rewrite <- (Q2R_whole 0); now apply Qlt_Rlt).
  unfold signed_root. destruct yy as [[| n | n] d]; cbn [Qabs Qnum Z.abs Z.sgn].
  - replace (Q2R (0 # d)) with 0 by (unfold Q2R; simpl; ring). destruct (Rle_dec _ _); [rewrite sqrt_0 |]; lra.
  - specialize (Hpos n d). destruct (Rle_dec _ _); [rewrite sqrt_sqrt |]; lra.
  - specialize (Hpos n d). change (Z.neg n # d) with (- (Zpos n # d))%Q. rewrite Q2R_opp, Ropp_involutive.
    pose proof (sqrt_sqrt _ (Rlt_le _ _ Hpos)). destruct (Rle_dec _ _); lra.
Qed.

Global Opaque floor_root floor_norm units_of_root in_lowest_terms rational_root plus_root apart_squared.
