(** The frame of an instance tells the truth about its barrier and its depots. *)

From Coq Require Import Bool Lia List Lra Psatz QArith Qreals Reals ZArith.
From BarrierCover Require Import Legs Wider Verdict Paths Reflect Certificate Frame World Table TableSound Halving.
From BarrierCover Require Import Line Rounding LineSound Ties TiesSound Near NearSound Geometry Tangents.
Import ListNotations.
Open Scope R_scope.

Definition world_of (unit : Q) (path : list (Q * Q)) (sites : list site) (range_for : Z -> option Z) :=
  World (fun d t => distance (place_of (nth (Z.to_nat d) sites (Site 0 0 0 None 0)))
                      (along (map point_of path) (t * Q2R unit)) / Q2R unit)
        (fun d => (0 <= d < Z.of_nat (length sites))%Z /\ range_for d <> None).

Lemma in_fliers_from unit range_for f sites : forall d, In f (fliers_from unit range_for d sites) <->
  exists n s range, nth_error sites n = Some s /\ range_for (d + Z.of_nat n)%Z = Some range /\
    f = flier_of unit (d + Z.of_nat n) s range.
Proof.
  assert (Hnext : forall d n, (d + 1 + Z.of_nat n = d + Z.of_nat (S n))%Z) by lia.
  induction sites as [| s sites IH]; intros d; cbn [fliers_from]; [split; [easy | now intros ([] & ? & ? & ? & _)] |].
  split.
  - intros H.
    assert (Hcases : (exists q, range_for d = Some q /\ flier_of unit d s q = f) \/
      In f (fliers_from unit range_for (d + 1) sites)) by (destruct (range_for d); [destruct H |]; eauto).
    destruct Hcases as [(q & ? & <-) | (n & Hn)%IH]; [exists O, s, q; now rewrite Z.add_0_r |].
    exists (S n). now rewrite <- Hnext.
  - intros ([| n] & s' & q & Hs & Hq & Hf).
    + rewrite Z.add_0_r in *. injection Hs as <-. rewrite Hq. now left.
    + rewrite <- Hnext in *. destruct (range_for d); [right |]; apply IH; now exists n, s', q.
Qed.

(** Two squares meet if the distance between their centres is less than a unit more than their two radii. *)
Lemma squares_meet p p' radius radius' : distance (real_point p) (real_point p') < IZR (radius + radius' + 1) ->
  are_apart (square_around p radius) (square_around p' radius') = false.
Proof.
  intros H. pose proof (distance_squared (real_point p) (real_point p')) as Hsquare.
  pose proof (distance_pos (real_point p) (real_point p')) as Hpos. set (d := distance _ _) in *. clearbody d.
  assert (Hside : forall x y, d * d = IZR x * IZR x + y * y -> (Z.abs x < radius + radius' + 1)%Z).
  { intros x y Hd. apply lt_IZR, (Rle_lt_trans _ d); trivial. apply le_by_squares; trivial.
    rewrite <- mult_IZR, Z.abs_square, mult_IZR. pose proof (Rle_0_sqr y). unfold Rsqr in *. lra. }
  cbn [real_point fst snd] in Hsquare. rewrite <- !minus_IZR in Hsquare. pose proof (Hside _ _ Hsquare).
  rewrite Rplus_comm in Hsquare. apply Hside in Hsquare.
  apply boxes_meet. cbn [square_around west east south north]. lia.
Qed.

Section Frame.
Variables (unit : Q) (path : list (Q * Q)) (sites : list site) (range_for : Z -> option Z).
Hypothesis Hunit : 0 < Q2R unit.
Notation F := (frame_of unit path sites range_for).
Notation W := (world_of unit path sites range_for).
Notation the_line := (line_of unit path).
Notation fliers := (box_tree_of flier_spot flier_box most_halvings (fliers_from unit range_for 0 sites)).
Notation site_at d := (nth (Z.to_nat d) sites (Site 0 0 0 None 0)).
Notation leg := (true_leg unit path).

Lemma range_of_frame d q : range_for d = Some q -> range_of F d = q.
Proof. cbn [frame_of range_of]. now intros ->. Qed.

Lemma world_leg d t : r W d t = leg (site_at d) t.
Proof. reflexivity. Qed.

Lemma true_leg_pos s t : 0 <= leg s t.
Proof. rewrite true_leg_in_units by trivial. apply distance_pos. Qed.

Lemma true_leg_slope s a b gap : - gap <= a - b <= gap -> leg s a <= leg s b + gap.
Proof.
  intros H%(true_point_slope unit (map point_of path) Hunit). rewrite !true_leg_in_units by trivial.
  eapply Rle_trans; [apply distance_triangle | apply Rplus_le_compat_l, H].
Qed.

Lemma near_sound f p spread : In f (near fliers p spread) ->
  flier_spot f = spot_of unit (site_at (flier_index f)).
Proof.
  intros [[(n & s & q & Hs & _ & ->)%in_fliers_from _] | []]%meeting_sound. cbn [flier_of flier_spot flier_index].
  now rewrite Z.add_0_l, Nat2Z.id, (nth_error_nth _ _ _ Hs).
Qed.

Lemma near_complete d t centre spread : may_fly W d -> 2 * leg (site_at d) t <= IZR (range_of F d) ->
  - IZR spread <= IZR centre - t <= IZR spread ->
  In (flier_of unit d (site_at d) (range_of F d)) (near fliers (point_at the_line centre) spread).
Proof.
  intros [Hd Hflies] Hreach Hspread%(true_leg_slope (site_at d)). apply meeting_sound. left. split.
  - apply in_fliers_from. exists (Z.to_nat d), (site_at d), (range_of F d). rewrite Z.add_0_l, Z2Nat.id by apply Hd.
    split; [apply nth_error_nth'; lia |]. split; trivial.
    destruct (range_for d) eqn:Hq; [now rewrite (range_of_frame _ _ Hq) | now destruct Hflies].
  - set (q := range_of F d) in *. clearbody q. apply squares_meet.
    pose proof (rounded_leg_close unit path Hunit (site_at d) centre).
    assert (Hhalf : (q <= 2 * (q / 2) + 1)%Z) by (clear; Z.div_mod_to_equations; lia). apply IZR_le in Hhalf.
    unfold blur. rewrite ?plus_IZR, ?minus_IZR, ?plus_IZR, ?mult_IZR in *. lra.
Qed.

Lemma tangents_are_below p d l : In (d, l) (tangents F p) -> is_below W d p l.
Proof.
  intros (f & Hspot%near_sound & H)%in_flat_map s Hs. cbv zeta in H.
  destruct (_ <? _)%Z; [destruct H | destruct H as [H | []]]. apply pair_equal_spec in H as [<- <-]. rewrite Hspot.
  apply tangent_sound; trivial; [now apply edge_of_sound | apply Z.le_max_l | apply Z.le_max_r].
Qed.

Lemma tangents_are_complete p d t : may_fly W d -> IZR (first p) <= t <= IZR (last p) ->
  2 * r W d t <= IZR (range_of F d) -> exists l, In (d, l) (tangents F p).
Proof.
  intros Hflies Ht Hreach. eexists. apply in_flat_map. eexists. split.
  - apply (near_complete d t (touch p)); trivial. clear - Ht.
    pose proof (IZR_le _ _ (Z.le_max_l (touch p - first p) (last p - touch p))).
    pose proof (IZR_le _ _ (Z.le_max_r (touch p - first p) (last p - touch p))). rewrite minus_IZR in *. lra.
  - cbv zeta. cbn [flier_of flier_spot flier_range flier_index]. rewrite (proj2 (Z.ltb_ge _ _)); [left; reflexivity |].
    apply le_IZR. rewrite mult_IZR. eapply Rle_trans; [| apply Hreach]. apply Rmult_le_compat_l; [lra |].
    apply fraction_between in Ht as (s & Hs & ->). eapply Rle_trans; cycle 1.
    + apply (tangent_sound unit path _ (edge_of the_line (touch p)) (point_at the_line (touch p)));
        [trivial | now apply edge_of_sound | trivial | apply Z.le_max_l | apply Z.le_max_r].
    + eapply between_bounds; [trivial | split; [apply IZR_le, Z.le_min_l | apply Rmax_l] |].
      split; [apply IZR_le, Z.le_min_r | apply Rmax_r].
Qed.

Lemma past_range_sound s range a b :
  is_past_range (spot_of unit s) range (point_at the_line a) (point_at the_line b) (b - a) = true ->
  IZR range < leg s (IZR a) + (IZR b - IZR a) + leg s (IZR b).
Proof.
  assert (Hleast : forall t,
    IZR (Z.max 0 (floor_distance (spot_of unit s) (point_at the_line t) - blur)) <= leg s (IZR t)).
  { intros t. apply Z.max_case; [apply true_leg_pos |]. rewrite minus_IZR. unfold blur.
    pose proof (rounded_leg_close unit path Hunit s t).
    pose proof (floor_distance_sound (spot_of unit s) (point_at the_line t)). lra. }
  intros H%Z.ltb_lt%IZR_lt. rewrite !plus_IZR, minus_IZR in H. pose proof (Hleast a). pose proof (Hleast b). lra.
Qed.

Lemma too_long_is_sound d a b : is_too_long F d a b = true -> ~ is_tour F W d (IZR a) (IZR b).
Proof.
  intros H (_ & _ & Htour). revert Htour. apply Rlt_not_le. cbn [frame_of is_too_long] in H.
  destruct (get _ d) as [spot |] eqn:Hspot; [| discriminate]. apply get_some in Hspot as [_ Hspot].
  rewrite nth_error_map in Hspot. destruct (nth_error sites _) as [s |] eqn:Hs; [injection Hspot as <- | discriminate].
  unfold hop_length. rewrite !world_leg, (nth_error_nth _ _ _ Hs). apply past_range_sound, H.
Qed.

Lemma blocked_is_in_order forward a b : is_blocked F forward a b = true -> IZR a <= IZR b.
Proof. intros [H%Z.leb_le%IZR_le _]%andb_prop. exact H. Qed.

(** A tour that covers a blocked stretch ends where the stretch does. *)
Lemma blocked_is_sound forward a b d s t : is_blocked F forward a b = true -> is_tour F W d s t ->
  s <= IZR a -> IZR b <= t -> if forward then t <= IZR b else IZR a <= s.
Proof.
  intros [Hab%Z.leb_le%IZR_le Hall]%andb_prop (Hflies & _ & Htour) Hs Ht.
  unfold hop_length in Htour. rewrite !world_leg in Htour. rewrite forallb_forall in Hall.
  pose proof (true_leg_slope (site_at d) (IZR a) s (IZR a - s) ltac:(lra)).
  pose proof (true_leg_slope (site_at d) (IZR a) t (t - IZR a) ltac:(lra)).
  pose proof (true_leg_slope (site_at d) (IZR b) t (t - IZR b) ltac:(lra)).
  specialize (Hall _ (near_complete d (IZR a) a 0 Hflies ltac:(lra) ltac:(lra))).
  cbn [flier_of flier_spot flier_range flier_site] in Hall.
  apply orb_prop in Hall as [Hlong%past_range_sound | Htie]; [exfalso; lra |].
  apply (exactly_blocked_sound path _ _ _ _ _ (s * Q2R unit) (t * Q2R unit)) in Htie;
    rewrite ?Q2R_mult, ?Q2R_inject in *.
  - destruct forward; now apply Rmult_le_reg_r in Htie.
  - apply (Rmult_le_compat_r (Q2R unit)) in Htour; [| lra]. unfold true_leg in Htour.
    rewrite !Rmult_plus_distr_r, !times_unit in Htour by trivial. lra.
  - apply Rmult_le_compat_r; lra.
  - apply Rmult_le_compat_r; lra.
Qed.

Theorem true_frame : is_true_frame F W.
Proof.
  split.
  - intros. apply true_leg_pos.
  - intros. split; apply true_leg_slope; lra.
  - exact tangents_are_below.
  - exact tangents_are_complete.
  - intros d t Hflies Hreach. apply (in_map flier_index _ _ (near_complete d (IZR t) t 0 Hflies Hreach ltac:(lra))).
  - exact too_long_is_sound.
  - exact blocked_is_in_order.
  - intros a b d s t H Htour Hs. destruct (Rle_dec (IZR b) t); [now apply (blocked_is_sound true a b d s t) | lra].
  - intros a b d s t H Htour Ht. destruct (Rle_dec s (IZR a)); [now apply (blocked_is_sound false a b d s t) | lra].
Qed.

End Frame.
