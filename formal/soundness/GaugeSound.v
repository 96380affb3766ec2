(** The gauge encloses the true length of a tour, and a tour that it fits exactly is within the limit. *)

From Coq Require Import Bool List Lra QArith Qpower Qreals Qround Reals.
From BarrierCover Require Import Wider Verdict Numbers Measured Line Ties Positions Ends Gauge.
From BarrierCover Require Import Paths Reflect MeasuredTruly LineSound TiesSound PositionsSound.
Open Scope R_scope.

Lemma encloses_in_lengths grain e x :
  encloses (in_lengths grain e) x <-> IZR (fst e) * Q2R grain <= x <= IZR (snd e) * Q2R grain.
Proof. unfold encloses, in_lengths. cbn [fst snd]. now rewrite !Q2R_mult, !Q2R_inject. Qed.

Lemma plus_grains_sound grain a b x y : encloses (in_lengths grain a) x -> encloses (in_lengths grain b) y ->
  encloses (in_lengths grain (plus_grains a b)) (x + y).
Proof. rewrite !encloses_in_lengths. cbn [plus_grains fst snd]. rewrite !plus_IZR. lra. Qed.

Lemma max_grains_sound grain a b x y : 0 < Q2R grain ->
  encloses (in_lengths grain a) x -> encloses (in_lengths grain b) y ->
  encloses (in_lengths grain (max_grains a b)) (Rmax x y).
Proof.
  intros Hgrain. rewrite !encloses_in_lengths. cbn [max_grains fst snd].
  pose proof (Rmax_l x y). pose proof (Rmax_r x y). split; [apply Z.max_case; lra |].
  pose proof (Rmult_le_compat_r _ _ _ (Rlt_le _ _ Hgrain) (IZR_le _ _ (Z.le_max_l (snd a) (snd b)))).
  pose proof (Rmult_le_compat_r _ _ _ (Rlt_le _ _ Hgrain) (IZR_le _ _ (Z.le_max_r (snd a) (snd b)))).
  apply Rmax_lub; lra.
Qed.

Section Gauge.
Variable i : input.
Notation P := (instance_of i).
Notation g := (gauge_of i).
Notation real := (distance_of (L P)).

Lemma grain_pos : 0 < Q2R (grain g).
Proof. rewrite <- (Q2R_whole 0). now apply Qlt_Rlt, Qpower_0_lt. Qed.

Lemma lap_sound : encloses (lap g) (L P).
Proof.
  unfold gauge_of, L. cbn [lap path instance_of]. destruct (exact_length _) eqn:Hexact.
  - apply exact_length_sound in Hexact. split; cbn [fst snd]; lra.
  - apply encloses_in_lengths. cbn [fst snd]. rewrite plus_IZR.
    pose proof (line_end_sound (2 ^ fineness i) (in_path i) grain_pos). lra.
Qed.

Lemma in_grains_sound p : encloses (in_lengths (grain g) (in_grains g p)) (real p).
Proof.
  apply encloses_in_lengths. unfold in_grains. cbn [fst snd]. rewrite plus_IZR.
  pose proof (floor_spec (lower (lap g) p) _ grain_pos). pose proof (floor_spec (upper (lap g) p) _ grain_pos).
  pose proof (lower_sound _ lap_sound p). pose proof (upper_sound _ lap_sound p). cbv zeta in *. lra.
Qed.

(** It is proved in which lap the position lies. *)
Definition is_placed p := is_no_later (lap g) p one_lap = true \/ is_earlier (lap g) one_lap p = true.

Lemma in_first_lap_sound p : is_placed p -> spot P (real p) = along (path P) (real (in_first_lap g p)).
Proof.
  unfold is_placed, spot, in_first_lap. destruct (is_no_later _ _ _) eqn:H.
  - apply (no_later_sound _ lap_sound) in H. rewrite distance_of_lap in H. now destruct (Rle_dec _ _).
  - intros [? | Hpast%(earlier_sound _ lap_sound)]; [easy |]. rewrite distance_of_lap, distance_of_back in *.
    destruct (Rle_dec _ _); [lra | trivial].
Qed.

(** The true lengths of a leg and of a tour from the depot s. *)
Definition leg_to s p := distance (place_of s) (spot P (real p)).
Definition length_over s from to := leg_to s from + (real to - real from) + leg_to s to.

Lemma leg_floor_within s t : let leg := IZR (leg_floor (fine_line g) (spot_of (grain g) s) t) in
  let truth := distance (place_of s) (along (path P) (IZR t * Q2R (grain g))) in
  (leg - 8) * Q2R (grain g) <= truth <= (leg + 8) * Q2R (grain g).
Proof.
  intros leg truth. pose proof grain_pos as Hgrain.
  assert (H : Rabs (leg - truth / Q2R (grain g)) <= 8) by exact (leg_floor_sound _ _ Hgrain s t).
  replace truth with (truth / Q2R (grain g) * Q2R (grain g)) by (field; lra).
  unfold Rabs in H. split; apply Rmult_le_compat_r; destruct (Rcase_abs _); lra.
Qed.

Lemma leg_grains_sound s p : is_placed p ->
  encloses (in_lengths (grain g) (leg_grains g (spot_of (grain g) s) p)) (leg_to s p).
Proof.
  intros Hplaced. unfold leg_grains, leg_to. rewrite in_first_lap_sound by trivial.
  pose proof (in_grains_sound (in_first_lap g p)) as Hend. destruct (in_grains _ _) as [first last].
  rewrite encloses_in_lengths in *. cbn [fst snd] in *. set (t := real _) in *.
  pose proof (leg_floor_within s first) as Hleg. pose proof (leg_along_slope (path P) (place_of s) _ t (proj1 Hend)).
  cbv zeta in Hleg. rewrite !minus_IZR, !plus_IZR, !minus_IZR, !plus_IZR. lra.
Qed.

Lemma tour_grains_sound s from to : is_placed from -> is_placed to ->
  encloses (in_lengths (grain g) (tour_grains g (spot_of (grain g) s) from to)) (length_over s from to).
Proof.
  intros. unfold length_over. rewrite <- distance_of_apart.
  apply plus_grains_sound; [apply plus_grains_sound |]; auto using leg_grains_sound, in_grains_sound.
Qed.

Lemma rational_leg_squared_sound s p square : is_placed p ->
  rational_leg_squared g s p = Some square -> Q2R square = leg_to s p * leg_to s p.
Proof.
  intros Hplaced. unfold rational_leg_squared, leg_to. rewrite in_first_lap_sound by trivial.
  destruct (as_fraction _ _) eqn:Hfraction; [| easy]. rewrite <- (as_fraction_sound _ lap_sound _ _ Hfraction).
  apply exact_leg_squared_sound.
Qed.

Lemma fits_exactly_sound s from to limit : is_placed from -> is_placed to ->
  fits_exactly g s from to limit = true -> length_over s from to <= Q2R limit.
Proof.
  intros Hfrom Hto. unfold fits_exactly, length_over.
  destruct (rational_leg_squared g s from) eqn:Hout, (rational_leg_squared g s to) eqn:Hback; try discriminate.
  apply rational_leg_squared_sound in Hout, Hback; trivial.
  intros H%(roots_at_most_sound _ _ _ (leg_to s from) (leg_to s to)); trivial; try apply sqrt_pos.
  pose proof (upper_sound _ lap_sound (apart from to)). rewrite Q2R_minus, distance_of_apart in *. lra.
Qed.

End Gauge.
