(** A tangent's legs are nowhere on their piece above the depot's distance. *)

From Coq Require Import Lia List Lra Psatz QArith Qreals Reals.
From BarrierCover Require Import Legs Wider Verdict Paths Reflect World.
From BarrierCover Require Import Roots RootsSound Line Rounding LineSound Geometry.
Open Scope R_scope.

(** A projection is the floor of a function that is linear, 0 at the spot, and nowhere steeper than 1. *)
Lemma projection_sound spot touched : exists height : point -> R,
  (forall p, IZR (projection spot touched p) <= height (real_point p)) /\
  (forall p p' s, height (towards p p' s) = height p + s * (height p' - height p)) /\
  height (real_point spot) = 0 /\ forall p p', height p' <= height p + distance p p'.
Proof.
  unfold projection. set (x := (fst touched - _)%Z). set (y := (snd touched - _)%Z). clearbody x y.
  pose proof (floor_norm_sound x y) as [_ Hsize].
  assert (Hpos : (0 < floor_norm x y + 1)%Z) by (pose proof (floor_norm_pos x y); lia).
  rewrite <- plus_IZR in Hsize. set (size := (floor_norm x y + 1)%Z) in *. clearbody size.
  pose proof (IZR_lt _ _ Hpos).
  exists (fun p => (IZR x * (fst p - IZR (fst spot)) + IZR y * (snd p - IZR (snd spot))) / IZR size).
  repeat split; intros; cbn [towards real_point fst snd]; try (field; lra); apply (Rmult_le_reg_l (IZR size)); trivial.
  - rewrite <- mult_IZR. eapply Rle_trans; [apply IZR_le, Z.mul_div_le, Hpos |].
    rewrite plus_IZR, !mult_IZR, !minus_IZR. right. field. lra.
  - pose proof (cauchy_schwarz (IZR x) (IZR y) (fst p' - fst p) (snd p' - snd p)) as Hproduct.
    change (norm (_ - _) _) with (distance p p') in Hproduct.
    pose proof (Rmult_le_compat_r _ _ _ (distance_pos p p') Hsize).
    assert (Hcancel : forall a, IZR size * (a / IZR size) = a) by (intros; field; lra).
    rewrite Rmult_plus_distr_l, !Hcancel. lra.
Qed.

Lemma straight_point_linear e a b s :
  straight_point e (a + s * (b - a)) = towards (straight_point e a) (straight_point e b) s.
Proof. unfold straight_point, towards, Rdiv. cbn [fst snd]. f_equal; ring. Qed.

Lemma tangent_sound unit path site e touched a b overhang s :
  0 < Q2R unit -> is_true_edge unit (map point_of path) e -> 0 <= s <= 1 ->
  (Z.abs (a - moved_onto e a) <= overhang)%Z -> (Z.abs (b - moved_onto e b) <= overhang)%Z ->
  let leg t := (projection (spot_of unit site) touched (point_on e t) - overhang - blur)%Z in
  between (leg a) (leg b) s <= true_leg unit path site (between a b s).
Proof.
  intros Hunit He Hs [Ha%IZR_le Ha'%IZR_le]%Z.abs_le [Hb%IZR_le Hb'%IZR_le]%Z.abs_le. cbv beta zeta.
  rewrite true_leg_in_units by trivial. unfold between, blur. rewrite ?opp_IZR, !minus_IZR in *.
  destruct (projection_sound (spot_of unit site) touched) as (height & Hfloor & Hlinear & Hspot & Hslope).
  assert (Hend : forall t, IZR (projection (spot_of unit site) touched (point_on e t))
    <= height (straight_point e (IZR (moved_onto e t))) + 3 / 2).
  { intros t. specialize (Hfloor (point_on e t)). pose proof (point_on_close e t) as H. rewrite distance_sym in H.
    specialize (Hslope (straight_point e (IZR (moved_onto e t))) (real_point (point_on e t))). lra. }
  pose proof (Rmult_le_compat_l (1 - s) _ _ ltac:(lra) (Hend a)).
  pose proof (Rmult_le_compat_l s _ _ (proj1 Hs) (Hend b)).
  pose proof (between_bounds _ _ _ _ s Hs (moved_onto_edge _ _ e a He) (moved_onto_edge _ _ e b He)) as Hon%He.
  pose proof (between_bounds _ _ _ _ s Hs (conj Ha Ha') (conj Hb Hb')) as Hmoved.
  set (a' := IZR (moved_onto e a)) in *. set (b' := IZR (moved_onto e b)) in *.
  specialize (Hlinear (straight_point e a') (straight_point e b') s). rewrite <- straight_point_linear in Hlinear.
  assert (Hnear := true_point_slope unit (map point_of path) Hunit
    (IZR a + s * (IZR b - IZR a)) (a' + s * (b' - a')) (IZR overhang) ltac:(lra)).
  pose proof (spot_close unit Hunit site). rewrite distance_sym in Hon.
  (* From the spot to the depot, to the point of the barrier, to the moved point, and to the rounded edge. *)
  set (D := in_units _ _) in *. set (P := true_point _ _ (IZR a + _)) in *. set (P' := true_point _ _ (a' + _)) in *.
  pose proof (Hslope (real_point (spot_of unit site)) D). pose proof (Hslope D P). pose proof (Hslope P P').
  pose proof (Hslope P' (straight_point e (a' + s * (b' - a')))). lra.
Qed.
