(** How far rounding to whole units moves a depot, an edge, and a point on an edge. *)

From Coq Require Import Lia List Lra Psatz QArith Qabs Qreals Qround Reals.
From BarrierCover Require Import Legs Wider Verdict Paths Reflect Roots RootsSound Line.
Open Scope R_scope.

Definition real_point (p : Z * Z) : point := (IZR (fst p), IZR (snd p)).

Lemma floor_distance_sound p p' :
  IZR (floor_distance p p') <= distance (real_point p) (real_point p') <= IZR (floor_distance p p') + 1.
Proof. pose proof (floor_norm_sound (fst p' - fst p) (snd p' - snd p)) as H. now rewrite !minus_IZR in H. Qed.

Lemma within_a_square (p p' : point) :
  -1 <= fst p' - fst p <= 1 -> -1 <= snd p' - snd p <= 1 -> distance p p' <= 3 / 2.
Proof.
  assert (Hsquare : forall x, -1 <= x <= 1 -> x * x <= 1) by (intros; nra).
  intros ?%Hsquare ?%Hsquare. apply le_by_squares; [| rewrite distance_squared]; lra.
Qed.

Lemma between_bounds low high a b s : 0 <= s <= 1 -> low <= a <= high -> low <= b <= high ->
  low <= a + s * (b - a) <= high.
Proof. nra. Qed.

(** The point of t on a rounded edge, before its quotients are rounded. *)
Definition straight_point e t := towards (real_point (tail e)) (real_point (head e))
  ((t - IZR (tail_mark e)) / IZR (Z.max 1 (head_mark e - tail_mark e))).

Lemma part_way_close a b past width : (0 < width)%Z ->
  -1 <= IZR a + IZR past / IZR width * (IZR b - IZR a) - IZR (a + Z.sgn (b - a) * (Z.abs (b - a) * past / width)) <= 1.
Proof.
  intros Hwidth. rewrite <- minus_IZR, plus_IZR. generalize (b - a)%Z. intros d.
  assert (H : (- width <= d * past - width * (Z.sgn d * (Z.abs d * past / width)) <= width)%Z).
  { pose proof (Z.div_mod (Z.abs d * past) width). pose proof (Z.mod_pos_bound (Z.abs d * past) width Hwidth).
    destruct d; cbn [Z.sgn Z.abs] in *; lia. }
  set (step := (Z.sgn d * _)%Z) in *. clearbody step. destruct H as [Hlow%IZR_le Hhigh%IZR_le]. apply IZR_lt in Hwidth.
  rewrite minus_IZR, !mult_IZR, ?opp_IZR in *.
  replace (IZR d * IZR past) with (IZR past / IZR width * IZR d * IZR width) in * by (field; lra).
  split; apply (Rmult_le_reg_r (IZR width)); lra.
Qed.

Lemma point_on_close e t : distance (real_point (point_on e t)) (straight_point e (IZR (moved_onto e t))) <= 3 / 2.
Proof. unfold straight_point. rewrite <- minus_IZR. apply within_a_square; apply part_way_close; lia. Qed.

Section Units.
Variables (unit : Q) (V : list point).
Hypothesis Hunit : 0 < Q2R unit.
Notation u := (Q2R unit).

Definition in_units (p : point) : point := (fst p / u, snd p / u).

(** The point at t units along the barrier, in units. *)
Definition true_point t := in_units (along V (t * u)).

Lemma times_unit x : x / u * u = x.
Proof. field. lra. Qed.

Lemma units_between low high x : low * u <= x <= high * u -> low <= x / u <= high.
Proof. intros. split; apply (Rmult_le_reg_r u); rewrite ?times_unit; lra. Qed.

Lemma distance_in_units p p' : distance (in_units p) (in_units p') = distance p p' / u.
Proof.
  rewrite <- (sqrt_Rsqr u) by lra. unfold distance. rewrite <- sqrt_div_alt by (apply Rlt_0_sqr; lra).
  f_equal. unfold Rsqr. simpl. field. lra.
Qed.

Lemma true_point_slope a b gap : - gap <= b - a <= gap -> distance (true_point a) (true_point b) <= gap.
Proof.
  intros H. unfold true_point. rewrite distance_in_units. apply (units_between 0). rewrite Rmult_0_l.
  split; [apply distance_pos |]. eapply Rle_trans; [apply along_slope | apply Rabs_le; nra].
Qed.

Lemma floor_close a : -1 <= Q2R a / u - IZR (Qfloor (a / unit)) <= 1.
Proof.
  pose proof (floor_spec a unit Hunit) as H. cbv zeta in H. set (k := IZR (Qfloor _)) in *.
  pose proof (units_between k (k + 1) (Q2R a)). lra.
Qed.

Lemma spot_close s : distance (real_point (spot_of unit s)) (in_units (place_of s)) <= 3 / 2.
Proof.
  apply within_a_square; [apply floor_close |]. cbn [real_point spot_of in_units place_of fst snd].
  destruct (signed_root_sound (site_yy s)) as (Hpos & -> & _).
  pose proof (units_between _ _ _ (units_of_root_sound _ _ Hunit Hpos)). rewrite mult_IZR.
  destruct (Qnum (site_yy s)); cbn [Z.sgn]; lra.
Qed.

(** The mark m stands for the distance T along the barrier. *)
Definition is_mark m T := IZR m * u <= T <= (IZR m + 5 / 4) * u.

Definition is_true_edge e := (tail_mark e <= head_mark e)%Z /\
  forall t, IZR (tail_mark e) <= t <= IZR (head_mark e) -> distance (straight_point e t) (true_point t) <= 11 / 4.

Lemma share_of_edge m m' t : (m <= m')%Z -> IZR m <= t <= IZR m' ->
  let s := (t - IZR m) / IZR (Z.max 1 (m' - m)) in 0 <= s <= 1 /\ t = IZR m + s * (IZR m' - IZR m).
Proof.
  intros Hm (s & Hs & ->)%fraction_between. cbv zeta. destruct (Z.eq_dec m m') as [<- |].
  - rewrite Z.sub_diag. change (Z.max 1 0) with 1%Z. lra.
  - assert (IZR m < IZR m') by (apply IZR_lt; lia). rewrite Z.max_r, minus_IZR by lia.
    replace (_ / _) with s by (field; lra). easy.
Qed.

Lemma rounded_edge_is_true T T' p p' m m' : is_edge V T T' (point_of p) (point_of p') ->
  is_mark m T -> is_mark m' T' -> (m <= m')%Z -> is_true_edge (Edge (rounded unit p) (rounded unit p') m m').
Proof.
  intros [_ Hedge] Hm%units_between Hm'%units_between Horder. split; trivial.
  unfold straight_point. cbn [tail head tail_mark head_mark]. intros t [Hs Ht]%share_of_edge; trivial.
  set (s := (t - _) / _) in *. clearbody s.
  eapply Rle_trans; [apply (distance_triangle _ (true_point ((T + s * (T' - T)) / u))) |].
  replace (11 / 4) with (3 / 2 + 5 / 4) by lra. apply Rplus_le_compat.
  - unfold true_point. rewrite times_unit, Hedge by trivial.
    pose proof (fun a b => between_bounds _ _ _ _ s Hs (floor_close a) (floor_close b)) as Hclose.
    apply within_a_square; cbn [in_units towards real_point rounded point_of fst snd];
      [specialize (Hclose (fst p) (fst p')) | specialize (Hclose (snd p) (snd p'))]; lra.
  - apply true_point_slope. pose proof (between_bounds 0 (5 / 4) (T / u - IZR m) (T' / u - IZR m') s Hs). lra.
Qed.

End Units.
