(** The barrier in units is within a few units of the true one. *)

From Coq Require Import Lia List Lra Psatz QArith Qreals Qround Reals ZArith.
From BarrierCover Require Import Wider Verdict Paths Reflect Roots RootsSound EdgeTree EdgeTreeSound Line Rounding.
Open Scope R_scope.

Lemma lengthened_sound fine sum A : 0 < Q2R fine -> 0 <= Q2R A ->
  Q2R sum + sqrt (Q2R A) - 2 * Q2R fine <= Q2R (lengthened fine sum A) <= Q2R sum + sqrt (Q2R A).
Proof.
  intros Hfine HA. unfold lengthened. destruct (plus_root sum A) eqn:H; [apply plus_root_sound in H; lra |].
  pose proof (floor_spec sum fine Hfine). pose proof (units_of_root_sound fine A Hfine HA). cbv zeta in *.
  rewrite Q2R_mult, Q2R_inject, plus_IZR. lra.
Qed.

Section Line.
Variables (unit : Q) (path : list (Q * Q)).
Hypothesis Hunit : 0 < Q2R unit.
Notation u := (Q2R unit).
Notation V := (map point_of path).
Notation true_edges := (spans tail_mark head_mark (is_true_edge unit V)).
Notation the_line := (line_of unit path).

Definition is_true_line line := true_edges (edges line) 0%Z (line_end line) /\
  is_mark unit (line_end line) (path_length V) /\ IZR (last_before_end line) * u < path_length V.

Lemma line_from_true fine rest : 0 < Q2R fine -> forall count tree p walked mark T,
  goes_on V T (map point_of (p :: rest)) -> true_edges tree 0%Z mark -> is_mark unit mark T ->
  T + 2 * Q2R fine * INR (length rest) - u / 4 <= Q2R walked <= T ->
  is_true_line (line_from unit fine count tree p walked mark rest).
Proof.
  intros Hfine. induction rest as [| p' rest IH]; intros count tree p walked mark T Hon Htree Hmark Hwalked.
  - destruct Hon as [Hlength _]. cbn [map path_length] in Hlength. rewrite Rplus_0_r in Hlength.
    unfold is_true_line. cbn [line_from edges line_end last_before_end]. rewrite Hlength. do 2 (split; trivial).
    pose proof (Qlt_Rlt _ _ (Qceiling_lt (walked / unit))) as H. rewrite Q2R_inject, Q2R_quotient in H by trivial.
    apply (Rmult_lt_compat_r u) in H; trivial. rewrite times_unit in H by trivial. lra.
  - cbn [line_from]. destruct (apart_squared_sound p p') as [Hpos Hroot].
    pose proof (lengthened_sound fine walked _ Hfine Hpos) as Hnext. rewrite Hroot in Hnext. clear Hpos Hroot.
    set (walked' := lengthened _ _ _) in *. clearbody walked'. cbn [length] in Hwalked. rewrite S_INR in Hwalked.
    pose proof (distance_pos (point_of p) (point_of p')).
    pose proof (Rmult_le_pos _ _ (Rlt_le _ _ Hfine) (pos_INR (length rest))).
    assert (Hmark' : is_mark unit (Z.max mark (Qfloor (walked' / unit))) (T + distance (point_of p) (point_of p'))).
    { pose proof (floor_spec walked' unit Hunit) as Hfloor. cbv zeta in Hfloor. unfold is_mark in *.
      destruct (Z.max_spec mark (Qfloor (walked' / unit))) as [[_ ->] | [Hle%IZR_le ->]]; [lra |].
      apply (Rmult_le_compat_r u) in Hle; lra. }
    apply (IH _ _ _ _ _ _ (goes_on_next _ _ _ _ _ Hon)); [| trivial | lra].
    apply (extended_spans tail_mark head_mark _ (Edge _ _ _ _)); trivial.
    apply (rounded_edge_is_true _ _ Hunit _ _ _ _ _ _ (goes_on_edge _ _ _ _ _ Hon)); trivial. apply Z.le_max_l.
Qed.

Lemma line_of_true : is_true_line the_line.
Proof.
  destruct (walk_starts path) as [Hon Hedge]. unfold line_of. set (parts := (2 ^ 64 * _)%Z).
  assert (Hparts : 8 * INR (length (tl path)) + 1 <= IZR parts).
  { rewrite INR_IZR_INZ, <- mult_IZR, <- plus_IZR. apply IZR_le. unfold parts. rewrite Zlength_correct.
    destruct path; cbn [tl length]; lia. }
  clearbody parts. pose proof (pos_INR (length (tl path))).
  assert (Hfine : Q2R (unit / inject_Z parts) * IZR parts = u).
  { rewrite Q2R_quotient; rewrite Q2R_inject; [field |]; lra. }
  assert (Hzero : is_mark unit 0 0) by (unfold is_mark; lra).
  assert (0 < Q2R (unit / inject_Z parts)) by nra.
  apply line_from_true with (T := 0); trivial; [| rewrite Q2R_whole; nra].
  split; [| easy]. now apply (rounded_edge_is_true _ _ Hunit _ _ _ _ _ _ Hedge).
Qed.

Lemma line_end_sound : IZR (line_end the_line) * u <= path_length V < (IZR (line_end the_line) + 2) * u.
Proof. destruct line_of_true as (_ & [] & _). lra. Qed.

Lemma before_end_sound t : is_before_end the_line t = true -> IZR t * u < path_length V.
Proof.
  intros H%Z.leb_le%IZR_le. destruct line_of_true as (_ & _ & ?). apply (Rmult_le_compat_r u) in H; lra.
Qed.

(** From the last mark on, all points are close to each other. *)
Lemma past_end_close a b : IZR (line_end the_line) <= a <= b ->
  distance (true_point unit V a) (true_point unit V b) <= 5 / 4.
Proof.
  destruct line_of_true as (_ & Hend%(units_between _ Hunit) & _). intros Hab.
  assert (Hstays : forall t, true_point unit V t = true_point unit V (Rmin t (path_length V / u))).
  { intros t. unfold Rmin. destruct (Rle_dec _ _) as [| Hpast%Rnot_le_lt]; trivial. unfold true_point.
    apply (Rmult_lt_compat_r u) in Hpast; trivial. rewrite times_unit in * by trivial. now rewrite !along_end by lra. }
  rewrite (Hstays a), (Hstays b). apply true_point_slope; trivial. unfold Rmin. do 2 destruct (Rle_dec _ _); lra.
Qed.

Lemma edge_of_sound t : let e := edge_of the_line t in
  is_true_edge unit V e /\ distance (true_point unit V (IZR (moved_onto e t))) (true_point unit V (IZR t)) <= 5 / 4.
Proof.
  destruct line_of_true as (Htree & _). pose proof past_end_close as Hpast. set (line := the_line) in *. clearbody line.
  apply (edge_in_spans _ _ _ (fun mark => Z.min t (line_end line - 1) <? mark)%Z) in Htree.
  change (edge_in _ _) with (edge_of line t) in Htree. intros e. fold e in Htree. clearbody e.
  destruct Htree as (He & Htail & Hhead). split; trivial. rewrite Z.ltb_ge in Htail. rewrite Z.ltb_lt in Hhead.
  assert (moved_onto e t = t \/ t <= 0 /\ moved_onto e t = 0 \/ line_end line <= moved_onto e t <= t)%Z
    as [-> | [[Ht%IZR_le ->] | [?%IZR_le ?%IZR_le]]] by (destruct He as [? _]; clear Hpast; unfold moved_onto; lia).
  - rewrite distance_same. lra.
  - unfold true_point. rewrite !along_start, distance_same by (clear - Ht Hunit; nra). lra.
  - now apply Hpast.
Qed.

Lemma moved_onto_edge e t : is_true_edge unit V e -> IZR (tail_mark e) <= IZR (moved_onto e t) <= IZR (head_mark e).
Proof. intros [? _]. unfold moved_onto. split; apply IZR_le; lia. Qed.

(** Rounding moves a point of the barrier by at most 11/2 units. *)
Lemma point_at_close t : distance (real_point (point_at the_line t)) (true_point unit V (IZR t)) <= 11 / 2.
Proof.
  destruct (edge_of_sound t) as [He Hmoved]. unfold point_at. set (e := edge_of _ _) in *. clearbody e.
  pose proof (proj2 He _ (moved_onto_edge e t He)). pose proof (point_on_close e t).
  set (t' := IZR (moved_onto e t)) in *.
  pose proof (distance_triangle (real_point (point_on e t)) (straight_point e t') (true_point unit V (IZR t))).
  pose proof (distance_triangle (straight_point e t') (true_point unit V t') (true_point unit V (IZR t))). lra.
Qed.

(** The distance from a depot to the point at t units along the barrier, in units. *)
Definition true_leg s t := distance (place_of s) (along V (t * u)) / u.

Lemma true_leg_in_units s t : true_leg s t = distance (in_units unit (place_of s)) (true_point unit V t).
Proof. symmetry. now apply distance_in_units. Qed.

(** Rounding changes a leg by at most 7 units. *)
Lemma rounded_leg_close s t :
  -7 <= distance (real_point (spot_of unit s)) (real_point (point_at the_line t)) - true_leg s (IZR t) <= 7.
Proof.
  rewrite true_leg_in_units. generalize (point_at_close t) (spot_close unit Hunit s).
  generalize (real_point (spot_of unit s)) (real_point (point_at the_line t)).
  generalize (in_units unit (place_of s)) (true_point unit V (IZR t)). intros D P D' P' HP HD.
  pose proof (distance_triangle D' D P'). pose proof (distance_triangle D P P').
  pose proof (distance_triangle D D' P). pose proof (distance_triangle D' P' P).
  pose proof (distance_sym P P'). pose proof (distance_sym D D'). lra.
Qed.

Lemma leg_floor_sound s t :
  Rabs (IZR (leg_floor the_line (spot_of unit s) t) - distance (place_of s) (along V (IZR t * u)) / u) <= 8.
Proof.
  pose proof (rounded_leg_close s t). pose proof (floor_distance_sound (spot_of unit s) (point_at the_line t)).
  unfold true_leg, leg_floor in *. apply Rabs_le. lra.
Qed.

End Line.
