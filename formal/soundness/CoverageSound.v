(** If the sweep finds no gap, the stretches cover the barrier. *)

From Coq Require Import List Lra Permutation QArith Reals.
From BarrierCover Require Import Measured Positions Stretches Coverage Reflect MeasuredTruly PositionsSound.
Import ListNotations.
Open Scope R_scope.

Lemma in_order_incl lap stretches : incl (in_order lap stretches) stretches.
Proof.
  intros s (keyed & <- & H)%in_map_iff. apply (Permutation_in _ (Permutation_sym (Sorting.Permuted_sort _))) in H.
  now apply in_map_iff in H as (s & <- & [H _]%filter_In).
Qed.

Section Coverage.
Context {lap : enclosure} {L : R} (Hlap : encloses lap L) (HL : 0 < L).

Definition spans (s : stretch) t := distance_of L (fst s) <= t <= distance_of L (snd s).

(** Nothing is known to be covered at first, not even the point 0. *)
Lemma sweep_sound (is_covered : R -> Prop) stretches : forall covered found,
  sweep lap covered stretches found = [] -> found = [] /\
  ((forall s t, In s stretches -> spans s t -> is_covered t) ->
   (0 < distance_of L covered -> forall t, 0 <= t <= distance_of L covered -> is_covered t) ->
   forall t, 0 <= t <= L -> is_covered t).
Proof.
  induction stretches as [| [from to] rest IH]; intros covered found; cbn [sweep];
    destruct (is_no_later lap one_lap covered) eqn:Hend; try discriminate.
  1, 2: apply (no_later_sound _ Hlap) in Hend; rewrite distance_of_lap in Hend;
    split; [trivial | intros _ Hcovered t Ht; apply Hcovered; lra].
  intros [Hfound Hrest]%IH. destruct (is_no_later lap from covered) eqn:Hfrom; [| discriminate].
  apply (no_later_sound _ Hlap) in Hfrom. split; trivial. intros Hall Hcovered.
  apply Hrest; [intros s t Hs; apply Hall; now right |]. destruct (goes_further _ _ _); trivial.
  intros _ t Ht. destruct (Rle_dec (distance_of L from) t); [| apply Hcovered; lra].
  apply (Hall (from, to)); [now left | now split].
Qed.

Lemma no_gap_sound is_ring stretches : gap_faults lap is_ring stretches = [] ->
  forall t, 0 <= t <= L -> exists s, In s stretches /\ (spans s t \/ is_ring = true /\ spans s (t + L)).
Proof.
  unfold gap_faults, rev'. rewrite <- rev_alt. intros H%(f_equal (@rev _)). rewrite rev_involutive in H.
  eapply sweep_sound in H as [_ H]. apply H; clear H; [| autorewrite with position; lra].
  intros s t [Hs | Hs]%in_order_incl%in_app_or Ht; [| eauto]. destruct is_ring; [| easy].
  apply in_map_iff in Hs as (s' & <- & Hs). exists s'. split; trivial. right. split; trivial.
  unfold spans in *. cbn [fst snd] in Ht. rewrite !distance_of_back in Ht. lra.
Qed.

End Coverage.
