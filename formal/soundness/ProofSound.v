(** All that an accepted certificate proves is true. *)

From Coq Require Import Bool List Lra Psatz QArith Qminmax Qreals Reals.
From BarrierCover Require Import Wider Verdict Covers Numbers Certificate Line Scopes DifferingDepots Proof.
From BarrierCover Require Import Reflect LineSound ToursSound Rounds ScopesSound EqualDepotsSound DifferingDepotsSound.
Import ListNotations.
Open Scope R_scope.

Lemma both_sound {A B} P check_first check_second (first : option A) (second : option B) faults p :
  (forall part finding, check_first part = Some finding -> forall asked moved C, means P asked moved C finding) ->
  (forall part b, check_second part = Some b -> 0 <= Q2R (weight b) /\ is_true_bound P b) ->
  both check_first check_second first second faults = inr p -> is_proved P p.
Proof.
  intros Hfirst Hsecond. unfold both.
  destruct first as [first |]; cbn [option_map]; [destruct (check_first first) eqn:? |];
    (destruct second as [second |]; cbn [option_map]; [destruct (check_second second) eqn:? |]); intros [= <-];
    split; cbn [needed bounded]; try easy; solve [intros ? [<- | []]; eauto | intros ? [= <-]; eauto].
Qed.

Lemma rate_sound length_cost weight : 0 <= Q2R length_cost -> 0 <= Q2R weight -> let k :=
  Q2R (rate length_cost weight) in
  0 <= k <= Q2R length_cost /\ k * Q2R weight <= 1.
Proof.
  intros Hcost Hweight. unfold rate. destruct (_ <=? _)%Q eqn:Hsmall; [cbv zeta; reflect; lra |].
  assert (Hlarge : (1 <? length_cost * weight)%Q = true) by (unfold Qlt_bool; now rewrite Hsmall). clear Hsmall.
  reflect.
  assert (Hpos : 0 < Q2R weight) by nra. rewrite Q2R_inv by (intros H%Qeq_eqR; rewrite Q2R_whole in H; lra).
  pose proof (Rinv_0_lt_compat _ Hpos). pose proof (Rinv_l (Q2R weight) ltac:(lra)). nra.
Qed.

Lemma with_cost_sound i aim p : is_valid i -> is_proved (instance_of i) p ->
  is_proved (instance_of i) (with_cost i aim p).
Proof.
  intros Hi Hp. unfold with_cost. destruct aim; trivial.
  destruct (bounded p) as [[[[] [] [] []] weight least] |] eqn:Hbound; trivial. cbv zeta.
  enough (is_proved (instance_of i) (Proved (with_one_more (needed p) (rate (in_length_cost i) weight * least))
    (bounded p)))
    as H by (rewrite Hbound in H; now destruct (Qnum _)).
  destruct Hp as [Hneeded Hbounded].
  split; [| exact Hbounded]. destruct (Hbounded _ Hbound) as [Hweight Htrue]. set (cost := (_ * least)%Q).
  assert (Hcost : forall C, cover (instance_of i) C -> Q2R cost <= full_cost (instance_of i) C).
  { intros C HC. specialize (Htrue C (in_every_cover _ _ HC)). cbn [Scopes.weight at_least] in *.
    destruct (rate_sound _ _ (length_cost_pos _ Hi) Hweight) as [[Hpos Hlength] Hdepots].
    apply (Rmult_le_compat_l _ _ _ Hpos) in Htrue. apply (Rmult_le_compat_r _ _ _ (total_pos _ _ _ HC)) in Hlength.
    apply (Rmult_le_compat_r _ _ _ (depots_cost_pos Hi HC)) in Hdepots.
    unfold cost, full_cost. rewrite Q2R_mult. change (length_cost _) with (Q2R (in_length_cost i)). lra. }
  assert (Hadded : forall finding, In finding (needed p ++ [NeedsCost cost]) ->
    forall asked moved C, means (instance_of i) asked moved C finding) by (intros ? [? | [<- | []]]%in_app_or; auto;
      easy).
  cbn [needed]. unfold with_one_more. destruct (needed p) as [| [] [|]]; trivial.
  intros ? [<- | []] asked moved plan C HC.
  rewrite Q2R_max. apply Rmax_lub; [auto | now apply (Hneeded _ (or_introl eq_refl) asked moved plan)].
Qed.

Theorem certificate_sound i c p : is_valid i -> check_certificate i c = inr p -> is_proved (instance_of i) p.
Proof.
  intros Hvalid. unfold check_certificate. destruct (_ <? _)%Q eqn:Hunit; [| easy].
  apply Qlt_real in Hunit. rewrite Q2R_whole in Hunit. cbv zeta.
  destruct is_before_end eqn:Hlength; [| discriminate]. apply before_end_sound in Hlength; trivial.
  rewrite Rmult_0_l in Hlength. assert (Hi : is_measurable i (unit_size c)) by now split.
  destruct eqb; [cbn [negb] | discriminate]. destruct check_parts eqn:Hparts; intros [= <-].
  apply with_cost_sound; trivial. revert Hparts. unfold check_parts. destruct (proofs c).
  - apply both_sound; [now apply check_chain_sound | now apply check_total_sound].
  - destruct offers_hold eqn:Hoffers; [| discriminate].
    apply both_sound; [now apply check_frontier_sound | now apply check_ledger_sound].
Qed.
