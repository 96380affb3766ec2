(** A plan that [check_plan] accepts is a cover with the stated lengths. *)

From Coq Require Import Bool Lia List Lra Psatz QArith Qreals Reals.
From BarrierCover Require Import Problem Legs Numbers CheckPlan Reflect.
Import ListNotations.
Open Scope R_scope.

(** Of the ends at or before t, one is the last. *)
Lemma last_before t (ends : list Q) start : Q2R start <= t -> exists e,
  In e (start :: ends) /\ Q2R e <= t /\ forall e', In e' ends -> Q2R e' <= t -> Q2R e' <= Q2R e.
Proof.
  intros. induction ends as [| n ends (e & He & ? & Hlast)]; [exists start; simpl; tauto |].
  destruct (Rle_dec (Q2R n) t), (Rle_dec (Q2R e) (Q2R n)); [exists n | exists e ..];
    (repeat split; [simpl in *; tauto | lra |]); intros e' [<- | He'] Ht;
    try specialize (Hlast e' He' Ht); lra.
Qed.

Section Plan.
Variables (i : input) (tolerance : Q).
Hypotheses (HL : 0 < Q2R (in_L i)) (Hdepots : are_depots (in_depots i) = true).

Lemma allowed_sound c : is_allowed i tolerance c = true -> let T := tour_of c in
  0 <= Q2R (snd (in_home c)) /\ In (home T) (map depot_of (in_depots i)) /\
  0 <= from T /\ from T <= to T /\ to T <= Q2R (in_L i) /\
  tour_length T <= Q2R (in_q i) * (1 + Q2R tolerance).
Proof.
  unfold is_allowed. intros [H Hrange]%andb_prop. reflect.
  apply existsb_exists in H as (d & Hd & H). reflect. pose proof (is_depot Hdepots Hd).
  apply tour_is_sound in Hrange; [reflect | lra]. repeat split; trivial; [lra |].
  apply in_map_iff. exists d. unfold tour_of, depot_of. simpl. split; congruence.
Qed.

(** The tour that goes on from the last end before t flies over t. *)
Lemma no_gap plan t : (forall e, In e (0%Q :: map in_to plan) -> goes_on i plan e = true) ->
  0 <= t <= Q2R (in_L i) -> exists T, In T (map tour_of plan) /\ flies_over T t.
Proof.
  intros Hall Ht. destruct (last_before t (map in_to plan) 0) as (e & He & ? & Hlast); [reflect; lra |].
  apply Hall, existsb_exists in He as (c & Hc & He). specialize (Hlast _ (in_map in_to _ _ Hc)).
  exists (tour_of c). split; [now apply in_map |]. unfold flies_over. simpl. reflect; lra.
Qed.

Lemma grain_pos : 0 < Q2R (grain i).
Proof.
  unfold grain. assert (0 < IZR (2 ^ 100)) by now apply IZR_lt.
  rewrite Q2R_quotient; rewrite Q2R_inject; trivial. now apply Rdiv_lt_0_compat.
Qed.

Lemma enclosed plan : (forall c, In c plan -> 0 <= Q2R (snd (in_home c))) ->
  Q2R (at_least i plan) <= total (map tour_of plan) <= Q2R (at_most i plan).
Proof.
  unfold at_most, at_least. reflect. rewrite <- INR_IZR_INZ.
  induction plan as [| c plan IH]; intros Hall; [simpl; lra |].
  specialize (IH ltac:(auto with datatypes)). specialize (Hall c (or_introl eq_refl)).
  assert (Hleg : forall t, let k := IZR (root_in (grain i) (leg_squared (in_home c) t)) in
    k * Q2R (grain i) <= leg (depot_of (in_home c)) (Q2R t) <= (k + 1) * Q2R (grain i)).
  { intros t. rewrite <- (sqrt_square (leg _ _)), <- leg_squared_spec by (trivial; apply leg_spec).
    apply (root_spec _ _ grain_pos). rewrite leg_squared_spec; [nra | trivial]. }
  pose proof (Hleg (in_from c)). pose proof (Hleg (in_to c)).
  pose proof (floor_spec (in_to c - in_from c) _ grain_pos).
  cbn [length map fold_right total]. fold (total (map tour_of plan)). rewrite S_INR.
  unfold grains at 1 3, tour_length. cbn [tour_of home from to]. cbv zeta in *. reflect. lra.
Qed.

Lemma states_sound stated plan : (forall c, In c plan -> 0 <= Q2R (snd (in_home c))) ->
  states i stated plan = true -> is_close i stated (total (map tour_of plan)).
Proof.
  intros ?%enclosed Hstates s ->. unfold states in Hstates.
  change (10 ^ 9)%Z with 1000000000%Z in *. change (10 ^ 15)%Z with 1000000000000000%Z in *.
  reflect. rewrite !Q2R_quotient, !Q2R_inject in * by (rewrite Q2R_inject; lra). apply Rabs_le. lra.
Qed.

End Plan.

Theorem plan_sound : check_plan_is_sound check_plan.
Proof.
  intros i tolerance plan stated_total most. unfold check_plan.
  destruct (_ && _) eqn:Hchecks; [intros [= <-] | easy]. rewrite !andb_true_iff, !forallb_forall in Hchecks.
  destruct Hchecks as ((((((HL & Hdepots) & Hallowed) & Hfleet) & Hgaps) & Htotal) & Hlengths). reflect.
  pose proof (fun c Hc => allowed_sound i tolerance Hdepots c (Hallowed c Hc)) as Htours.
  assert (Hsquares : forall c, In c plan -> 0 <= Q2R (snd (in_home c))) by apply Htours.
  split; [split; [split |] | split; [| split]].
  - intros T (c & <- & Hc)%in_map_iff. apply (Htours c Hc).
  - intros t. now apply no_gap.
  - unfold is_within_fleet in Hfleet. simpl. rewrite map_length.
    destruct (in_fleet i); [intros n [= <-] | easy]. apply Z.leb_le in Hfleet. lia.
  - now apply enclosed.
  - now apply states_sound.
  - intros c Hc. rewrite <- (Rplus_0_r (tour_length _)).
    apply (states_sound i HL _ [c]); [intros ? [<- | []] |]; auto.
Qed.
