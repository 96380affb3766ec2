(** Every finding of an accepted verdict is true. *)

From Coq Require Import Bool List Lra QArith Qreals Reals.
From BarrierCover Require Import Wider Verdict Numbers Faults Measured Measure Scopes Proof Standing.
From BarrierCover Require Import Figures FalseFigures Verify Reflect MeasuredTruly ToursSound CountsSound.
From BarrierCover Require Import MeasureSound Rounds ScopesSound ProofSound StandingSound.
Import ListNotations.
Open Scope R_scope.

Lemma loop_sound path : is_loop path = true -> hd (0, 0) (map point_of path) = last (map point_of path) (0, 0).
Proof.
  intros [Hx%Qeq_bool_eq%Qeq_eqR Hy%Qeq_bool_eq%Qeq_eqR]%andb_prop. destruct path as [| start others]; [easy |].
  transitivity (point_of (last (start :: others) (0, 0)%Q)); [exact (f_equal2 pair Hx Hy) |]. clear.
  revert start. induction others as [| next others IH]; [easy |]. intros start. apply (IH next).
Qed.

Lemma no_instance_faults i : instance_faults i = [] -> is_valid i.
Proof.
  intros [Hring%unless_nil [Hlength%Qle_real Hcosts]%unless_nil%andb_prop]%app_eq_nil. rewrite forallb_forall in Hcosts.
  split; [intros H; rewrite H in Hring; now apply loop_sound | | intros s Hs%Hcosts%Qle_real];
    now rewrite Q2R_whole in *.
Qed.

Lemma no_cover_verdict i c moved findings : is_valid i -> verify_no_cover i c = Accepted moved findings ->
  findings = [NoCover] /\ forall C, ~ cover (instance_of i) C.
Proof.
  intros Hi. unfold verify_no_cover. destruct check_certificate as [| p] eqn:Hproved; [discriminate |].
  apply (certificate_sound _ _ _ Hi) in Hproved as [Hneeded _]. destruct p as [[| [] ?] ?]; intros [= _ <-].
  split; trivial. apply (Hneeded NoCover (or_introl eq_refl) Total 0 []).
Qed.

Lemma findings_hold i plan C m p : let P := instance_of i in is_valid i -> is_measured P (claims plan) C m ->
  is_proved P p ->
  forall finding, In finding (findings_for i plan m p) -> means P (question plan) (Q2R (ends_moved m)) C finding.
Proof.
  intros P Hi Hm Hp. unfold findings_for. set (about_covers := needed p ++ _).
  assert (Hcovers : forall finding, In finding about_covers -> means P (question plan) (Q2R (ends_moved m)) C finding).
  { intros finding [? | ?]%in_app_or; [now apply (proj1 Hp) | now apply (standing_holds i _ (claims plan) C m p)]. }
  intros finding [<- | [([what value] & <- & [_ Hconfirmed]%filter_In)%in_map_iff | ?]%in_app_or]; [| | auto].
  - split; [apply Hm | apply (total_enclosed _ _ _ _ Hm)].
  - now apply (confirmed_holds i _ (claims plan) C m Hi Hm about_covers).
Qed.

Lemma valid_is_well_formed i : is_valid i -> is_well_formed (instance_of i).
Proof. intros [? ? Hcosts]. split; [| split]; trivial. intros d (s & <- & Hs)%in_map_iff. exact (Hcosts s Hs). Qed.

Lemma decided_figure i m findings what value :
  is_decided what -> false_figure i m true (what, value) = [] -> is_confirmed i m findings (what, value) = true.
Proof. intros [<- | [<- | [<- | [<- | [<- | []]]]]] H%unless_nil; exact H. Qed.

Lemma about_the_plan i plan C m p : is_measured (instance_of i) (claims plan) C m ->
  (is_strict plan = true -> is_exact m = true) -> further_faults i plan m true = [] ->
  is_about (instance_of i) plan (Q2R (ends_moved m)) (findings_for i plan m p) C.
Proof.
  intros Hm Hstrict [Hmoved%unless_nil%Qle_real Hfigures]%app_eq_nil. split; [apply Hm | split; [| split]].
  - rewrite Q2R_mult, tolerance_real in Hmoved. destruct (length_enclosed _ _ _ _ Hm). lra.
  - eexists _, _. split; [now left | exact Hstrict].
  - intros what value Hin Hdecided. right. apply in_or_app. left. apply in_map_iff. exists (what, value).
    split; trivial. apply filter_In. split; trivial. apply decided_figure; trivial.
    apply incl_l_nil. rewrite <- Hfigures. intros fault ?. apply in_flat_map. eauto.
Qed.

Theorem verify_sound : verify_is_sound verify.
Proof.
  intros i plan c moved findings. unfold verify.
  destruct (instance_faults i) eqn:Hi; [apply no_instance_faults in Hi | discriminate].
  intros Hverdict. split; [exact (valid_is_well_formed i Hi) |]. revert Hverdict.
  destruct plan as [plan |]; [| exact (no_cover_verdict i c moved findings Hi)]. unfold verify_plan.
  pose proof (measure_sound i (is_strict plan) (claims plan)) as Hsound.
  pose proof (strict_is_exact i (claims plan)) as Hstrict.
  destruct (measure i (is_strict plan) _) as [[|] m] eqn:Hmeasure; [cbn [app] | discriminate].
  destruct (Hsound m eq_refl) as [C Hm]. destruct (further_faults _ _ _ _) eqn:Hfurther; [| discriminate].
  destruct (check_certificate i c) as [| p] eqn:Hp; [discriminate |]. apply (certificate_sound _ _ _ Hi) in Hp.
  intros H. assert (moved = ends_moved m /\ findings = findings_for i plan m p) as [-> ->] by (split; congruence).
  exists C. split; [| exact (findings_hold i plan C m p Hi Hm Hp)].
  apply (about_the_plan i plan C m p Hm); [| exact Hfurther]. intros Hflag. rewrite Hflag in Hmeasure.
  exact (Hstrict m Hmeasure).
Qed.
