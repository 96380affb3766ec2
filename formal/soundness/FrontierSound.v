(** Wherever a relay within the limits stands, some reach lies no earlier and has enough left for the rest of it.
    One more tour keeps that so, and the relay therefore ends by the run's last point. *)

From Coq Require Import Bool Lia List Lra Reals ZArith.
From BarrierCover Require Import Certificate Frame Table Usage Frontier Gallop Live World UsageSound.
Import ListNotations.
Open Scope Z_scope.

Section Run.
Variables (F : frame) (W : world) (offer_of : Z -> offer) (f : frontier) (until : table Z) (goal : Z).
Hypotheses (HF : is_true_frame F W) (Hcost : is_weight (cost_of offer_of)).

Let Hcount := one_each_is_weight.

(** What the reach has used and what the hops may add are together within the limits. *)
Definition has_enough here hops :=
  let still figure := owed figure (is_live until (reach_point here)) (reach_usage here) hops in
  has_drones_for offer_of (reach_usage here) hops /\
  within (most_drones (frontier_limits f)) (reach_drones here + Z.of_nat (length hops)) /\
  within (most_depots (frontier_limits f)) (reach_depots here + still one_each) /\
  within (most_cost f) (reach_cost here + still (cost_of offer_of)).

Lemma enough_at_first start hops : has_used_nothing start = true -> keeps_to offer_of (frontier_limits f) hops ->
  (forall c, below_cost f = Some c -> paid (cost_of offer_of) hops < c) -> has_enough start hops.
Proof.
  intros [[[?%Z.leb_le ?%Z.leb_le]%andb_prop ?%Z.leb_le]%andb_prop Hempty]%andb_prop (? & Hdrones & Hdepots) Hbelow.
  unfold has_enough. destruct reach_usage; [| easy]. repeat split; trivial.
  - apply (within_less _ _ _ Hdrones). lia.
  - apply (within_less _ _ _ Hdepots). rewrite <- sum_over_one_each.
    apply (Z.add_le_mono _ 0); [easy | now apply owed_paid].
  - unfold most_cost. destruct below_cost as [c |]; intros m [= <-]. specialize (Hbelow c eq_refl).
    pose proof (owed_paid _ Hcost (is_live until (reach_point start)) [] hops). lia.
Qed.

Lemma enough_skip here h hops : has_enough here (h :: hops) -> has_enough here hops.
Proof.
  intros (?%has_drones_skip & ? & ? & ?). repeat split; trivial; (eapply within_less; [eassumption |]).
  1: cbn [length]; lia.
  all: now apply Z.add_le_mono_l, owed_skip.
Qed.

Lemma enough_step here h hops : has_enough here (h :: hops) ->
  has_enough (step_from offer_of until here (sender h)) hops.
Proof.
  intros (?%has_drones_step & ? & ? & ?). repeat split; trivial; (eapply within_less; [eassumption |]);
    cbn [step_from reach_point reach_drones reach_depots reach_cost reach_usage length].
  1: lia.
  all: rewrite <- Z.add_assoc; now apply Z.add_le_mono_l, owed_step.
Qed.

Lemma enough_keeps_limits step hops : has_enough step hops -> leaves_limits f step = false.
Proof.
  intros (_ & ? & ? & ?). repeat apply orb_false_intro; (eapply within_not_past; [eassumption |]).
  1: lia.
  all: now apply Z.le_sub_le_add_l; rewrite Z.sub_diag; apply owed_pos.
Qed.

Lemma enough_stands step next hops : reach_stands_for offer_of f until step next = true -> has_enough step hops ->
  reach_point step <= reach_point next /\ has_enough next hops.
Proof.
  intros [[[? Hwithin]%andb_prop Hlater%Z.leb_le]%andb_prop [? ?]%andb_prop]%andb_prop (Hdrones & ? & ? & ?).
  pose proof (fun d => live_earlier until _ _ d Hlater) as Hlive. set (live := is_live until (reach_point next)) in *.
  pose proof (fun figure H => owed_forgotten _ figure H live _ (reach_usage next) _ Hdrones) as Hlost.
  pose proof (fun figure H => owed_later figure H _ _ (reach_usage step) hops Hlive) as Hless.
  unfold has_enough. fold live.
  repeat split; [easy | now apply (has_drones_within _ _ _ _ Hwithin) | ..];
    (eapply within_no_more; [eassumption .. |]).
  - lia.
  - specialize (Hlost _ Hcount). specialize (Hless _ Hcount). lia.
  - specialize (Hlost _ Hcost). specialize (Hless _ Hcost). lia.
Qed.

(** A tour that passes a reach ends short of a later one. *)
Lemma tour_stopped here later a h hops : reach_holds F offer_of f until goal here later = true ->
  has_enough here (h :: hops) -> is_tour F W (sender h) a (stop h) -> (a <= IZR (reach_point here) <= stop h)%R ->
  exists next, In next later /\ (stop h <= IZR (reach_point next))%R /\ has_enough next hops.
Proof.
  intros [_ Hall]%andb_prop Henough Htour Hover. rewrite forallb_forall in Hall.
  assert (Hshort : forall t, reach_point here <= t -> is_too_long F (sender h) (reach_point here) t = true ->
    (stop h < IZR t)%R).
  { intros t ?%IZR_le Hlong%(too_long_sound _ _ HF). apply Rnot_le_lt. intros ?.
    now apply Hlong, (shrunk_tour _ _ HF _ _ _ _ _ Htour). }
  specialize (Hall _ (reaching_complete _ _ HF _ _ (proj1 Htour) (tour_in_reach _ _ HF _ _ _ _ Htour Hover))).
  pose proof (enough_step _ _ _ Henough) as Hstep. unfold tour_is_stopped in Hall.
  rewrite (sender_available _ _ _ _ (proj1 Henough) (or_introl eq_refl)), (enough_keeps_limits _ _ Hstep) in Hall.
  cbn [negb orb] in Hall. rewrite <- orb_assoc, <- existsb_app in Hall.
  apply orb_prop in Hall as [?%Hshort | (next & Hnext & [Hstands Hlong]%andb_prop)%existsb_exists]; [lra | easy |].
  destruct (enough_stands _ _ _ Hstands Hstep). exists next.
  split; [now apply in_app_or in Hnext as [?%gallop_incl |] | split; trivial]. now apply Rlt_le, Hshort.
Qed.

Lemma each_reach_holds all here : reaches_hold F offer_of f until goal all = true -> In here all ->
  exists later, incl later all /\ reach_holds F offer_of f until goal here later = true.
Proof.
  induction all as [| start all IH]; [easy |]. intros [? Hrest]%andb_prop [<- | Hin].
  - exists all. auto with datatypes.
  - destruct (IH Hrest Hin) as (later & ? & ?). exists later. auto with datatypes.
Qed.

Lemma relay_stopped all b hops : reaches_hold F offer_of f until goal all = true ->
  forall here a, In here all -> has_enough here hops -> (a <= IZR (reach_point here))%R -> relay F W a hops b ->
  (b <= IZR goal)%R.
Proof.
  intros Hall. induction hops as [| h hops IH]; intros here a Hin Henough Ha Hrelay;
    destruct (each_reach_holds _ _ Hall Hin) as (later & Hlater & Hholds).
  - apply andb_prop in Hholds as [?%Z.leb_le%IZR_le _]. simpl in Hrelay. lra.
  - destruct Hrelay as [Htour Hrelay], (Rle_dec (stop h) (IZR (reach_point here))); [eauto using enough_skip |].
    destruct (tour_stopped _ _ _ _ _ Hholds Henough Htour) as (next & ?%Hlater & ? & ?); [lra | eauto].
Qed.

End Run.

Theorem frontier_run_sound F W offer_of f run : is_true_frame F W -> (forall d, 0 <= offer_cost (offer_of d)) ->
  frontier_run_holds F offer_of f run = true ->
  forall a hops b, (a <= IZR (first_point run))%R -> relay F W a hops b -> keeps_to offer_of (frontier_limits f) hops ->
  (forall c, below_cost f = Some c -> paid (fun d => offer_cost (offer_of d)) hops < c) ->
  (b <= IZR (last_point run))%R.
Proof.
  unfold frontier_run_holds, first_point. intros HF Hcost Hholds a hops b Ha Hrelay Hkeeps Hbelow.
  destruct (reaches run) as [| start later]; [easy |]. apply andb_prop in Hholds as [Hstart Hall].
  apply (relay_stopped _ _ _ _ _ _ HF Hcost _ _ hops Hall start a); trivial; [now left | now apply enough_at_first].
Qed.
