(** What an accepted chain and an accepted total say is true. *)

From Coq Require Import Bool Lia List Lra QArith Qreals Reals ZArith.
From BarrierCover Require Import Wider Verdict Covers Certificate Line Laps Chains Potentials Scopes EqualDepots.
From BarrierCover Require Import Reflect World GeometrySound Relays LapsSound ChainsSound PotentialsSound.
From BarrierCover Require Import Rounds ScopesSound.
Import ListNotations.
Open Scope R_scope.

Section Equal.
Variables (i : input) (aim : objective) (unit : Q).
Let P := instance_of i.
Let one_lap := line_of unit (in_path i).
Hypothesis Hi : is_measurable i unit.

Lemma framed_within range C : (forall T, In T C -> tour_length P T <= IZR range * Q2R unit) ->
  is_framed i unit (fun _ => Some range) C.
Proof. intros H T ?%H. eauto. Qed.

Lemma chain_needs c need C :
  needs (frame_within i unit (chain_range c)) (course_of i one_lap) (is_forward c) (points c) = Some need ->
  cover P C -> (forall T, In T C -> tour_length P T <= IZR (chain_range c) * Q2R unit) ->
  match need with
  | Endless => False
  | AtLeast drones => (drones <= Z.of_nat (length C))%Z /\ is_no_laxer (in_fleet i) (Some (drones - 1)%Z) = false
  end.
Proof.
  intros Hneed HC [cut Hround]%framed_within%(cover_is_round _ _ _ _ Hi HC).
  apply (chain_sound _ _ _ (frame_is_true _ _ _ _ _ _ _ Hround) _ _ _ _ _ Hround) in Hneed.
  destruct need as [| drones]; trivial. unfold homes_of in Hneed. rewrite !map_length in Hneed. split; trivial.
  apply not_true_is_false. intros Hfleet%(no_laxer_sound _ _ (length C)); [specialize (Hfleet _ eq_refl);
    lia | apply HC].
Qed.

Theorem check_chain_sound c finding : check_chain i aim unit one_lap c = Some finding ->
  forall asked moved plan, means P asked moved plan finding.
Proof.
  unfold check_chain. destruct needs as [need |] eqn:Hneed; [| easy].
  pose proof (fun C => chain_needs c need C Hneed) as Hneeds. clear Hneed. intros H asked moved plan.
  assert (aim = Longest \/ aim <> Longest) as [-> | Haim] by (destruct aim; (now left) || now right).
  - destruct (match need with Endless => true | _ => _ end) eqn:Hmore; [injection H as <- | easy].
    intros C HC. apply Rnot_le_lt. rewrite length_of_real. intros Hshort.
    specialize (Hneeds C HC (fun T HT => Rle_trans _ _ _ (proj2 (longest_ge P C) T HT) Hshort)).
    destruct need; [easy | destruct Hneeds; congruence].
  - destruct forallb eqn:Hall; [| now destruct aim].
    pose proof (fun C HC => Hneeds C HC (all_stay_within i unit C Hi HC _ Hall)) as Hevery.
    destruct need as [| drones]; [| destruct is_no_laxer]; destruct aim; try congruence; injection H as <-;
      now intros C ?%Hevery.
Qed.

Lemma total_shown t C :
  let F := frame_within i unit (total_range t) in
  show F (course_of i one_lap) (total_bound t) (map (run_of F (total_drones t)) (cuts t)) = true ->
  cover P C -> within (total_drones t) (Z.of_nat (length C)) ->
  (forall T, In T C -> tour_length P T <= IZR (total_range t) * Q2R unit) ->
    IZR (total_bound t) * Q2R unit <= total P C.
Proof.
  intros F Hshow HC Hfleet [cut Hround]%framed_within%(cover_is_round _ _ _ _ Hi HC).
  pose proof (unit_pos _ _ Hi) as Hu.
  apply (show_sound _ _ _ _ _ _ _ Hround (total P C / Q2R unit)) in Hshow.
  { apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ Hu)) in Hshow. now rewrite (units_back i unit Hi) in Hshow. }
  intros ? (own & <- & _)%in_map_iff earliest goal a v h hops b Hholds Hstart (Hrelay & Hcount%among_length & Htotal)
    Hh Hb.
  set (flown := relay_length _ a _) in Htotal.
  apply (shown_higher _ _ _ (v + flown + IZR (fleet_price (total_drones t) (cut_potential own))));
    [cbn [run_of surcharge]; fold P in Htotal; lra |].
  apply (potential_sound _ _ _ _ _ _ _ (frame_is_true _ _ _ _ _ _ _ Hround) Hholds); trivial.
  intros most ?%Hfleet. unfold homes_of in Hcount. rewrite !map_length in Hcount. lia.
Qed.

Theorem check_total_sound t b : check_total i aim unit one_lap t = Some b -> 0 <= Q2R (weight b) /\ is_true_bound P b.
Proof.
  unfold check_total. destruct (_ && _) eqn:Hchecks; [intros [= <-] | easy]. apply andb_prop in Hchecks as [_ Hshow].
  unfold is_true_bound. cbn [weight at_least holds_for]. rewrite Q2R_whole, length_of_real. split; [lra |].
  intros C Hin. rewrite Rmult_0_l, Rplus_0_r. pose proof (proj1 Hin) as HC. set (most := Limits _ _ _) in *.
  assert (Hfleet : within (total_drones t) (Z.of_nat (length C))).
  { apply (tighter_sound (in_fleet i)); [apply (has_a_drone_and_a_depot _ _ _ HC) | apply HC |].
    destruct (_ <=? _)%Z; apply Hin. }
  pose proof (total_shown t C Hshow HC Hfleet) as Hshown. clear Hshow.
  destruct (_ <=? _)%Z eqn:Hsmall; [| apply Hshown, (range_in_scope i unit C Hi HC most Hin)].
  destruct (Rle_dec (longest P C) (IZR (total_range t) * Q2R unit)) as [Hshort |].
  - apply Hshown. intros T ?%(proj2 (longest_ge P C)). lra.
  - apply Z.leb_le, IZR_le, (Rmult_le_compat_r _ _ _ (Rlt_le _ _ (unit_pos _ _ Hi))) in Hsmall.
    pose proof (longest_le_total _ _ _ HC). lra.
Qed.

End Equal.
