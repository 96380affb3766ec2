(** If [check_bound] accepts, no cover is shorter than the bound: along a relay the rises of P telescope. *)

From Coq Require Import Bool Lia List Lra Psatz QArith Qreals Reals.
From BarrierCover Require Import Problem Legs Relay Numbers CheckNoCover Potential CheckBound.
From BarrierCover Require Import Reflect NoCoverSound Pieces PotentialSound.
Import ListNotations.
Open Scope R_scope.

Section Bound.
Variables (i : input) (c : total_bound).
Let u := Q2R (unit_size c).
Let D := map depot_of (in_depots i).
Let longest := Q2R (length_of c (range c)).
Hypotheses (Hunit : 0 < u) (Hdepots : are_depots (in_depots i) = true).

(** ** From lengths to units *)

Definition units t := t / u.

Lemma units_spec t : units t * u = t.
Proof. unfold units. field. lra. Qed.

Lemma units_le a b : units a <= units b <-> a <= b.
Proof. pose proof (units_spec a). pose proof (units_spec b). split; nra. Qed.

Lemma length_of_spec k : Q2R (length_of c k) = IZR k * u.
Proof. unfold length_of. now reflect. Qed.

Lemma units_length_of k : units (Q2R (length_of c k)) = IZR k.
Proof. rewrite length_of_spec. unfold units. field. lra. Qed.

Lemma units_plus a b : units (a + b) = units a + units b.
Proof. unfold units. lra. Qed.

Lemma units_0 : units 0 = 0.
Proof. unfold units. lra. Qed.

(** The depot's leg, with both the point and the length in units. *)
Definition r d t := norm (t - units (x d)) (units (y d)).

Lemma r_spec d t : r d (units t) = units (leg d t).
Proof.
  destruct (norm_spec (units t - units (x d)) (units (y d))) as [Hr Hsquare], (leg_spec d t) as [Hleg Hleg2].
  apply units_le in Hleg. rewrite units_0 in Hleg. fold (r d (units t)) in *.
  assert (r d (units t) * r d (units t) = units (leg d t) * units (leg d t)); [| nra].
  rewrite Hsquare. unfold units. replace (leg d t / u * _) with (leg d t * leg d t / (u * u)) by (field; lra).
  rewrite Hleg2. field. lra.
Qed.

Lemma r_pos d t : 0 <= r d t.
Proof. apply norm_spec. Qed.

Lemma r_slope d a b : a <= b -> r d a <= r d b + (b - a) /\ r d b <= r d a + (b - a).
Proof. split; apply norm_moved; lra. Qed.

Lemma r_near d : In d (in_depots i) -> forall t,
  norm (t - IZR (fst (site_of c d))) (IZR (snd (site_of c d))) <= r (depot_of d) t + 8.
Proof.
  intros Hd%(is_depot Hdepots) t. apply norm_moved; [lra |]. cbn [site_of depot_of fst snd x y].
  pose proof (floor_spec (fst d) _ Hunit) as Hx. pose proof (root_spec _ _ Hunit Hd) as Hy. fold u in Hx, Hy.
  rewrite <- (units_spec (Q2R (fst d))) in Hx. rewrite <- (units_spec (sqrt _)) in Hy. cbv zeta in *.
  set (X := units (Q2R (fst d))) in *. set (Y := units (sqrt _)) in *.
  set (X' := IZR (Qround.Qfloor _)) in *. set (Y' := IZR (root_in _ _)) in *.
  assert (0 <= X - X' <= 1 /\ 0 <= Y - Y' <= 1) by nra. clear Hx Hy. nra.
Qed.

(** A tour within the range is one of a depot that has passed its check. *)
Lemma checked_tour holds T : for_each_depot i c holds = true ->
  In (home T) D -> tour_length T <= longest -> from T <= to T ->
  exists d, In d (in_depots i) /\ holds (site_of c d) = true /\
    is_tour (range c) (r (depot_of d)) (units (from T)) (units (to T)) /\
    cost (r (depot_of d)) (units (from T)) (units (to T)) = units (tour_length T).
Proof.
  unfold for_each_depot. rewrite forallb_forall.
  intros Hall (d & Hhome & Hd)%in_map_iff Hrange%units_le ?%units_le. exists d. rewrite Hhome.
  assert (cost (r (home T)) (units (from T)) (units (to T)) = units (tour_length T)).
  { unfold cost. rewrite !r_spec. unfold tour_length, units. lra. }
  unfold longest in Hrange. rewrite units_length_of in Hrange. repeat split; auto. lra.
Qed.

(** ** A priced potential *)

Section Priced.
Variables (price : Z) (p : piece) (ps : list piece).
Hypotheses (Hprice : 0 <= IZR price) (Hstart : IZR (first p) <= 0) (Hjoined : are_joined p ps = true).
Hypothesis Hholds : for_each_depot i c (fun site =>
  priced_holds site (range c) price (add_start site (range c) [] origin) (p :: ps)) = true.

(** The relay starts at the origin, or else at a point of P. *)
Lemma priced_relay C : forall T a v, relay D longest a (T :: C) (Q2R (length_of c (last (final p ps)))) ->
  0 <= a -> a = 0 /\ v = 0 \/ v = P p ps (units a) ->
  IZR (at_last (final p ps)) <= v + units (total (T :: C)) + INR (length (T :: C)) * IZR price.
Proof.
  induction C as [| T' C IH]; intros T a v (Hhome & Hrange & <- & Hab & Hrest) Ha Hv.
  all: assert (Hstep : P p ps (units (to T)) <= v + units (tour_length T) + IZR price).
  1, 3: destruct (checked_tour _ T Hholds Hhome Hrange Hab) as (d & Hd & Hpasses & Htour & <-);
    pose proof (proj1 (relay_bounds Hrest)) as Hend; apply units_le in Hend, Ha, Hab;
    rewrite units_length_of in Hend; rewrite units_0 in Ha;
    apply (priced_sound _ _ _ _ (r_pos _) (r_slope _) (r_near d Hd) _ _ _ _ Hprice Hjoined Hpasses);
    [lra | easy | destruct Hv as [[-> ->] | ->]; [left | right; lra]]; rewrite units_0;
    apply (add_start_new _ _ _ (r_slope _) (r_near d Hd)), origin_spec.
  - simpl in *. rewrite Hrest, units_length_of, P_at_the_end in Hstep by trivial. rewrite Rplus_0_r. lra.
  - specialize (IH T' (to T) _ Hrest ltac:(lra) (or_intror eq_refl)).
    change (total (T :: T' :: C)) with (tour_length T + total (T' :: C)).
    change (length (T :: T' :: C)) with (S (length (T' :: C))). rewrite units_plus, S_INR. lra.
Qed.

End Priced.

(** ** A layered potential *)

Definition P_of (ps : pieces) := P (fst ps) (snd ps).

(** A relay with a layer left for each tour starts within the band of the layer before them. *)
Lemma layered_relay goal C : forall before layers a, layers_show i c goal before layers = true ->
  relay D longest a C (Q2R (length_of c goal)) -> (length C <= length layers)%nat ->
  0 <= units a <= IZR (end_of before) ->
  IZR (start_of before) <= units a /\ IZR (bound c) <= P_of before (units a) + units (total C).
Proof.
  induction C as [| T C IH]; intros before layers a Hshows Hrelay Hcount Ha.
  - assert (are_joined (fst before) (snd before) && ((end_of before <? goal)%Z ||
      (end_of before =? goal)%Z && (bound c <=? end_value before)%Z) = true) as [Hjoined Hend]%andb_prop
      by (destruct layers; apply andb_prop in Hshows; apply Hshows).
    simpl in *. rewrite Hrelay, units_length_of, units_0 in *. clear Hshows.
    pose proof (joined_bounds _ _ Hjoined). pose proof (P_at_the_end _ _ Hjoined).
    unfold P_of, start_of, end_of, end_value in *. reflect; [lra |]. rewrite <- Hend. lra.
  - destruct layers as [| ps layers]; [easy |]. cbn [layers_show] in Hshows. rewrite !andb_true_iff in Hshows.
    destruct Hshows as ((Hjoined & _) & ((Hforward & Hbackward) & Hholds) & Hshows).
    destruct Hrelay as (Hhome & Hrange & <- & Hab & Hrest).
    pose proof (fun forward a b H => blocked_sound _ _ forward (length_of c a) (length_of c b) T Hdepots H
      (conj Hhome Hrange)) as Hblocked.
    assert (Hto : 0 <= units (to T) <= IZR (end_of ps)).
    { pose proof (proj1 (relay_bounds Hrest)) as Hend. apply units_le in Hab, Hend.
      apply orb_prop in Hforward as [Hgoal%Z.leb_le%IZR_le | H%Hblocked];
        [| rewrite <- !(units_le (_ T)) in H]; rewrite !units_length_of in *; lra. }
    destruct (IH ps layers _ Hshows Hrest ltac:(simpl in Hcount; lia) Hto) as [Hband Hbound].
    assert (Hfrom : IZR (start_of before) <= units (from T)).
    { apply orb_prop in Hbackward as [Hzero%Z.leb_le%IZR_le | H%Hblocked];
        [| rewrite <- !(units_le (Q2R _)), !units_length_of in H]; lra. }
    split; trivial. cbn [total fold_right]. fold (total C). rewrite units_plus.
    enough (P_of ps (units (to T)) <= P_of before (units (from T)) + units (tour_length T) + 0) by lra.
    destruct (checked_tour _ T Hholds Hhome Hrange Hab) as (d & Hd & Hpasses & Htour & <-).
    eapply (layer_sound _ _ _ _ (r_slope _) (r_near d Hd)); [| exact Hpasses | | | easy ..].
    + destruct layers; cbn [layers_show] in Hshows; rewrite !andb_true_iff in Hshows; apply Hshows.
    + apply (joined_pieces _ _ Hjoined).
    + right. now apply P_lies_on.
Qed.

(** ** Both *)

Lemma fleet_sound most (C : list tour) : fleet_at_most i most = true ->
  (forall n, option_map Z.to_nat (in_fleet i) = Some n -> (length C <= n)%nat) ->
  (Z.of_nat (length C) <= most)%Z.
Proof.
  unfold fleet_at_most. destruct (in_fleet i); [| easy]. intros ?%Z.leb_le H. specialize (H _ eq_refl). lia.
Qed.

Lemma relay_to_goal goal C : is_goal i c goal = true -> covers D longest 0 (Q2R (in_L i)) C ->
  exists T C', relay D longest 0 (T :: C') (Q2R (length_of c goal)) /\
    (length (T :: C') <= length C)%nat /\ units (total (T :: C')) <= units (total C).
Proof.
  unfold is_goal. intros Hgoal HC. reflect.
  assert (0 < Q2R (length_of c goal)) by (rewrite length_of_spec; nra).
  destruct (cover_to_relay (Q2R (length_of c goal)) HC) as ([| T C'] & Hrelay & ? & ?%units_le);
    [lra | simpl in Hrelay; lra | eauto].
Qed.

Lemma shown C : cover (instance_of i longest) C ->
  match proof c with Priced price ps => priced_shows i c price ps | Layered layers => layered_shows i c layers end
    = true ->
  IZR (bound c) <= units (total C).
Proof.
  intros [HC Hfleet]. destruct (proof c) as [price [p ps] | layers]; unfold priced_shows, layered_shows;
    rewrite !andb_true_iff.
  - intros (((((Hprice%Z.leb_le%IZR_le & Hstart%Z.leb_le%IZR_le) & Hjoined) & Hgoal) & Hholds) & Hbound).
    destruct (relay_to_goal _ C Hgoal HC) as (T & C' & Hrelay & Hcount%le_INR & ?).
    pose proof (priced_relay _ _ _ Hprice Hstart Hjoined Hholds C' T 0 0 Hrelay ltac:(lra) ltac:(lra)).
    clear Hholds Hgoal. unfold end_value in Hbound. cbn [fst snd] in *.
    pose proof (pos_INR (length (T :: C'))). destruct (max_drones c) as [most |]; reflect; [| nra].
    pose proof (IZR_le _ _ (fleet_sound most C Hbound Hfleet)). rewrite <- INR_IZR_INZ in *. nra.
  - intros ((Hgoal & Hmost) & Hshows). destruct (relay_to_goal _ C Hgoal HC) as (T & C' & Hrelay & ? & ?).
    pose proof (fleet_sound _ C Hmost Hfleet).
    destruct (layered_relay _ _ _ _ _ Hshows Hrelay) as [_ Hbound]; [lia | |]; rewrite ?units_0 in *;
      [unfold end_of; simpl; lra |].
    unfold P_of, P, value, Square.between in Hbound. cbn [fst snd origin at_first at_last] in Hbound. lra.
Qed.

End Bound.

Theorem bound_sound : check_bound_is_sound check_bound.
Proof.
  intros i c B. unfold check_bound. destruct (_ && _) eqn:Hchecks; [intros [= <-] C HC | easy].
  rewrite !andb_true_iff in Hchecks. destruct Hchecks as (((Hunit & Hdepots) & Hrange) & Hshows).
  apply Qlt_real in Hunit. rewrite Q2R_whole in Hunit. destruct HC as [[Htours Hcovered] Hfleet].
  destruct (Forall_Exists_dec _ (fun T => Rle_dec (tour_length T) (Q2R (length_of c (range c)))) C)
    as [Hall | (T & HT & Hlong)%Exists_exists].
  - apply (units_le c Hunit). rewrite units_length_of by trivial. apply (shown i); trivial.
    rewrite Forall_forall in Hall. split; [split |]; trivial.
    intros T HT. specialize (Hall T HT). specialize (Htours T HT). simpl in *. tauto.
  - destruct (total_ge C) as [_ Hpart]; [apply Htours |]. specialize (Hpart T HT).
    destruct (Htours T HT) as (_ & _ & _ & _ & Hq). simpl in Hq. clear Hshows Hdepots Htours Hcovered.
    reflect; [lra |]. rewrite length_of_spec in *. nra.
Qed.
