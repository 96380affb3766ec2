(** The gaps and the answer that a plan gets from a certificate are true, and so are its confirmed figures. *)

From Coq Require Import Bool Lia List Lra Psatz QArith Qminmax Qreals Reals.
From BarrierCover Require Import Wider Verdict Covers Numbers Measured Tours Scopes Standing Figures.
From BarrierCover Require Import Reflect MeasuredTruly ToursSound Rounds ScopesSound.
Import ListNotations.
Open Scope R_scope.

(** A gap is taken from the upper end of the plan's figure, which only widens it. *)
Lemma gap_sound own least figure other : encloses own figure -> 0 <= figure -> 0 <= other -> Q2R least <= other ->
  (1 - Q2R (gap_to own least)) * figure <= other.
Proof.
  intros [_ Hown] [Hfigure | <-] Hother Hleast; [| lra]. unfold gap_to.
  rewrite Q2R_minus, Q2R_whole, Q2R_quotient by lra. set (share := Q2R least / _).
  assert (Hshare : share * Q2R (snd own) = Q2R least) by (unfold share; field; lra). clearbody share.
  destruct (Rle_dec 0 share); nra.
Qed.

Section Standing.
Variables (i : input) (asked : objective) (claimed : list claim) (C : list tour) (m : measured) (p : proved).
Let P := instance_of i.
Let holds := means P asked (Q2R (ends_moved m)) C.
Hypotheses (Hi : is_valid i) (Hm : is_measured P claimed C m) (Hp : is_proved P p).

Let HC := measured_cover _ _ _ _ Hm.

Lemma needed_holds finding : In finding (needed p) -> holds finding.
Proof. intros H. now apply (proj1 Hp). Qed.

Lemma exact_cover : is_exact m = true -> cover P C.
Proof. intros H. pose proof HC as Hcover. now rewrite H in Hcover. Qed.

Lemma full_cost_pos {tolerance C'} : cover_but_for P tolerance C' -> 0 <= full_cost P C'.
Proof.
  intros H. apply Rplus_le_le_0_compat; [apply (depots_cost_pos Hi H) |].
  apply Rmult_le_pos; [apply Hi | apply (total_pos _ _ _ H)].
Qed.

Lemma cost_enclosed : encloses (cost_enclosure i m) (full_cost P C).
Proof.
  unfold encloses, cost_enclosure, full_cost. cbn [fst snd]. rewrite !Q2R_plus, !Q2R_mult, (cost_summed _ _ _ _ Hm).
  split; apply Rplus_le_compat_l, Rmult_le_compat_l; apply Hi || apply (total_enclosed _ _ _ _ Hm).
Qed.

Lemma first_gaps_hold finding : is_exact m = true -> In finding (first_gaps i asked m p) -> holds finding.
Proof.
  intros Hexact%exact_cover. unfold first_gaps. destruct asked at 1; try easy; [| destruct (_ <=? _)%Q eqn:Hfree].
  - intros ([] & Hneed%needed_holds & Hgap)%in_flat_map; try easy. destruct Hgap as [<- | []]. split; trivial.
    intros C' HC'. apply gap_sound; [apply Hm | apply longest_ge .. | now apply Rlt_le, Hneed].
  - intros [<- | []]. split; trivial. intros C' ?%full_cost_pos. destruct cost_enclosed. apply Qle_real in Hfree.
    rewrite Q2R_whole in *. lra.
  - intros ([] & Hneed%needed_holds & Hgap)%in_flat_map; try easy. destruct Hgap as [<- | []]. split; trivial.
    intros C' HC'. apply gap_sound; [apply cost_enclosed | eapply full_cost_pos; eassumption .. | now apply Hneed].
Qed.

Lemma first_aim_holds : is_first_aim_bounded i asked m p = true -> has_first_aim P asked C.
Proof.
  unfold is_first_aim_bounded. intros H C' HC'. pose proof (has_a_drone_and_a_depot _ _ _ HC').
  pose proof (drones_counted _ _ _ _ Hm). pose proof (depots_counted _ _ _ _ Hm). pose proof needed_holds as Hneeded.
  unfold holds in Hneeded. destruct asked; trivial; apply existsb_exists in H as ([] & Hin & Hcount); try discriminate;
    apply Z.leb_le in Hcount; (destruct Hin as [[= <-] | Hneed%Hneeded]; [| specialize (Hneed C' HC')]); lia.
Qed.

Lemma on_the_total_holds b : bounded p = Some b -> none_shorter P (fst (on_the_total m b)) (snd (on_the_total m b)).
Proof.
  intros [Hweight Htrue]%(proj2 Hp). unfold on_the_total, is_true_bound in *.
  destruct (holds_for b) as [range drones depots [cost |]]; [| destruct (_ <=? _)%Q eqn:Hzero]; cbn [fst snd];
    intros C' Hin; pose proof (total_pos _ _ _ (proj1 Hin)).
  - now rewrite Q2R_whole.
  - apply Htrue in Hin. apply Qle_real in Hzero. rewrite Q2R_whole in Hzero.
    replace (Q2R (weight b)) with 0 in Hin; lra.
  - destruct Hin as (? & ? & ? & ? & Hcost). specialize (Htrue C' ltac:(now split)).
    pose proof (Rmult_le_compat_l _ _ _ Hweight (Hcost _ eq_refl)).
    rewrite Q2R_max, Q2R_whole, Q2R_minus, Q2R_mult. apply Rmax_lub; lra.
Qed.

Lemma rivals_in_scope covers : has_all_rivals asked m covers = true -> forall C', is_rival P asked C C' ->
  is_in P covers C'.
Proof.
  intros H C' [HC' Hrival]. split; trivial.
  pose proof (drones_counted _ _ _ _ Hm). pose proof (depots_counted _ _ _ _ Hm).
  destruct covers as [[range |] [drones |] [depots |] [cost |]]; try discriminate; [| | | | now repeat split];
    destruct asked; try discriminate; repeat split; try discriminate; intros ? [= <-].
  - apply andb_prop in H as [_ Hwithin]. apply (Rle_trans _ _ _ Hrival), (longest_le _ _ _ HC).
    apply (none_above _ _ _ _ Hm _ Hwithin).
  - apply andb_prop in H as [_ ?%Z.leb_le]. lia.
  - apply andb_prop in H as [_ ?%Z.leb_le]. lia.
  - apply Qle_real in H. rewrite (cost_summed _ _ _ _ Hm) in H. lra.
Qed.

Theorem standing_holds finding : In finding (standing i asked m p) -> holds finding.
Proof.
  unfold standing. intros [Hgap | Hin]%in_app_or.
  { destruct (_ && _) eqn:Hgaps; [apply andb_prop in Hgaps as [] | easy]. now apply first_gaps_hold. }
  destruct (bounded p) as [b |] eqn:Hbound; [apply on_the_total_holds in Hbound | easy]. cbn [option_map] in Hin.
  destruct on_the_total as [covers least]. cbn [fst snd] in Hbound.
  destruct (_ && has_all_rivals _ _ _) eqn:Hrivals; [| now destruct Hin as [<- | []]].
  apply andb_prop in Hrivals as [_ Hrivals]. pose proof (rivals_in_scope _ Hrivals) as Hall.
  apply in_app_or in Hin as [Hgap | [<- | []]]; [| now split].
  destruct (_ && _) eqn:Hgaps in Hgap; [destruct Hgap as [<- | []] | easy].
  apply andb_prop in Hgaps as [[_ Hexact%exact_cover]%andb_prop ?%first_aim_holds]. split; [| split]; trivial.
  intros C' Hrival. apply gap_sound; [apply Hm | apply (total_pos _ _ _ HC) | apply (total_pos _ _ _ (proj1 Hrival))
    | auto].
Qed.

Lemma near_the_cost value : is_near_the_cost i m value = true -> is_true P asked (Q2R (ends_moved m)) C FullCost value.
Proof.
  unfold is_near_the_cost, is_close_to. destruct (length_enclosed _ _ _ _ Hm) as [Hlength _], cost_enclosed as
    [Hleast Hmost].
  apply (Rmult_le_compat_l _ _ _ (length_cost_pos _ Hi)) in Hlength. destruct (barrier_length m).
  set (own := cost_enclosure i m) in *. clearbody own. cbn [fst snd] in *. intros [Hlow Hhigh]%andb_prop.
  clear - Hlength Hleast Hmost Hlow Hhigh. reflect. rewrite tolerance_real, share_real in *.
  apply Rabs_le. change (length_cost P) with (Q2R (in_length_cost i)). lra.
Qed.

Theorem confirmed_holds findings what value : (forall finding, In finding findings -> holds finding) ->
  is_confirmed i m findings (what, value) = true -> holds (IsTrue what value).
Proof.
  intros Hall. destruct what; cbn [is_confirmed].
  1-3: apply (close_to_sound P _ _ _ _ _ (length_enclosed _ _ _ _ Hm)).
  1: exact (total_enclosed _ _ _ _ Hm).
  1: exact (longest_enclosed _ _ _ _ Hm).
  1: exact (length_enclosed _ _ _ _ Hm).
  1-2: intros H%Qeq_bool_eq%Qeq_eqR; rewrite Q2R_inject, ?(drones_counted _ _ _ _ Hm), ?(depots_counted _ _ _ _ Hm),
    <- INR_IZR_INZ in H; exact H.
  1: apply near_the_cost.
  all: intros ([] & Hholds%Hall & Hle)%existsb_exists; try discriminate; intros C' HC'; apply Qle_real in Hle;
    apply (Rle_trans _ _ _ Hle).
  - now apply Hholds, Hholds.
  - now apply Rlt_le, Hholds.
  - now apply Hholds.
Qed.

End Standing.
