(** A short cover needs few tours.

    Two tours of one depot that are each at most half the range long can be joined. So each depot
    needs only one such tour, and every other tour adds more than half the range to the total. *)

From Coq Require Import Lia List Lra Permutation Reals Wf_nat.
From BarrierCover Require Import Problem Legs.
Import ListNotations.
Open Scope R_scope.

Lemma total_permuted {C C'} : Permutation C C' -> total C = total C'.
Proof. induction 1; simpl; lra. Qed.

(** One tour flies both stretches, and whatever lies between them. *)
Definition joined S T := Tour (home S) (Rmin (from S) (from T)) (Rmax (to S) (to T)).

(** The way along the barrier is no longer than the way through the depot. *)
Lemma no_longer_than_by_the_depot d s t : t - s <= leg d s + leg d t.
Proof.
  destruct (Rle_dec s t) as [H |]; [| destruct (leg_spec d s), (leg_spec d t); lra].
  pose proof (tour_length_ge (Tour d s t) H). unfold tour_length in *; simpl in *. lra.
Qed.

Lemma joined_length S T : home S = home T -> from S <= to S -> from T <= to T ->
  tour_length (joined S T) <= tour_length S + tour_length T.
Proof.
  destruct S as [d a b], T as [? a' b']. simpl. intros <- Hab Hab'.
  pose proof (no_longer_than_by_the_depot d) as H.
  destruct (leg_spec d a), (leg_spec d b), (leg_spec d a'), (leg_spec d b'). pose proof (H b a'). pose proof (H b' a).
  unfold tour_length, joined, Rmin, Rmax; simpl. do 2 destruct Rle_dec; lra.
Qed.

Section FewTours.
Variables (D : list depot) (range a b : R).

Lemma covers_permuted {C C'} : Permutation C C' -> covers D range a b C -> covers D range a b C'.
Proof. intros H. unfold covers. now setoid_rewrite H. Qed.

Lemma join_two S T C : covers D range a b (S :: T :: C) -> home S = home T ->
  tour_length S + tour_length T <= range ->
  covers D range a b (joined S T :: C) /\ total (joined S T :: C) <= total (S :: T :: C).
Proof.
  intros [Hallowed Hcovered] Hhome Hshort.
  destruct (Hallowed S) as (? & ? & HS & ? & _), (Hallowed T) as (_ & ? & HT & ? & _); try (simpl; auto; fail).
  pose proof (joined_length S T Hhome HS HT). split; [split | simpl; lra].
  - intros U [<- | ?]; [| apply Hallowed; simpl; auto].
    repeat apply conj; [trivial | simpl; unfold Rmin, Rmax; repeat destruct Rle_dec; lra .. | lra].
  - intros t (U & [<- | [<- | ?]] & Hover)%Hcovered; [exists (joined S T) .. | exists U; simpl; auto];
      (split; [now left |]); unfold flies_over in *; simpl; unfold Rmin, Rmax; repeat destruct Rle_dec; lra.
Qed.

(** The depots of the tours that are at most half the range long. *)
Fixpoint short_homes C :=
  match C with
  | [] => []
  | T :: C => if Rle_dec (tour_length T) (range / 2) then home T :: short_homes C else short_homes C
  end.

Lemma in_short_homes d C : In d (short_homes C) -> exists T, In T C /\ home T = d /\ tour_length T <= range / 2.
Proof.
  induction C as [| S C IH]; simpl; [easy |].
  destruct Rle_dec; [intros [? | (T & ? & ?)%IH] | intros (T & ? & ?)%IH]; eauto.
Qed.

Lemma two_to_join C : NoDup (short_homes C) \/
  exists S T Rest, Permutation C (S :: T :: Rest) /\ home S = home T /\ tour_length S + tour_length T <= range.
Proof.
  induction C as [| U C [IH | (S & T & Rest & HC & ?)]]; simpl; [left; constructor | |].
  - destruct Rle_dec; [| now left].
    destruct (in_dec same_depot (home U) (short_homes C)) as [Hin |]; [right | left; now constructor].
    apply in_short_homes in Hin as (T & (C1 & C2 & ->)%in_split & ? & ?). exists U, T, (C1 ++ C2).
    split; [now rewrite <- Permutation_middle |]. split; [easy | lra].
  - right. exists S, T, (U :: Rest). split; [| trivial]. rewrite HC. apply (Permutation_middle [S; T]).
Qed.

Lemma long_tours_are_few C : (forall T, In T C -> from T <= to T) ->
  INR (length C) * range <= 2 * total C + INR (length (short_homes C)) * range.
Proof.
  induction C as [| T C IH]; intros Hordered; [simpl; lra |].
  specialize (IH ltac:(auto with datatypes)). specialize (Hordered T (in_eq T C)).
  pose proof (tour_length_ge T Hordered). change (total (T :: C)) with (tour_length T + total C).
  cbn [short_homes]. destruct Rle_dec; cbn [length]; rewrite !S_INR; lra.
Qed.

Lemma few_tours_suffice C : 0 <= range -> covers D range a b C ->
  exists C', covers D range a b C' /\ total C' <= total C /\
    INR (length C') * range <= 2 * total C + INR (length D) * range.
Proof.
  intros Hrange. induction C as [C IH] using (induction_ltof1 _ (@length tour)). intros HC.
  destruct (two_to_join C) as [Hdistinct | (S & T & Rest & Hpermuted & Hhome & Hshort)].
  - exists C. split; [trivial |]. split; [lra |].
    assert (INR (length (short_homes C)) * range <= INR (length D) * range).
    { apply Rmult_le_compat_r, le_INR, NoDup_incl_length; trivial.
      intros d (T & ? & <- & _)%in_short_homes. now apply HC. }
    pose proof (long_tours_are_few C ltac:(intros; now apply HC)). lra.
  - destruct (join_two S T Rest (covers_permuted Hpermuted HC) Hhome Hshort) as [Hjoined ?].
    apply IH in Hjoined as (C' & ? & ? & ?); [| unfold ltof; rewrite Hpermuted; simpl; lia].
    exists C'. rewrite (total_permuted Hpermuted). split; [trivial | lra].
Qed.

End FewTours.
