(** Covers whose depots meet only at integers are on the grid, and any cover on the grid can be made one of them. *)

From Coq Require Import Lia List Lra Reals Wf_nat.
From BarrierCover Require Import Problem Algorithms Legs Relay GridSegments GridOrder.
Import ListNotations.
Open Scope R_scope.

Lemma next_tour P C t : cover P C -> 0 <= t < L P -> exists T, In T C /\ from T <= t < to T.
Proof. intros [[_ Hcovered] _] Ht. apply (served true t C (L P - t)); [lra |]. intros. apply Hcovered. simpl. lra. Qed.

(** A tour that ends inside a step hands over to one of its own depot. [Ahead] has the tours that end later. *)
Lemma depot_finishes_the_step P C j : cover P C -> depots_meet_at_integers C -> INR j + 1 <= L P ->
  forall Ahead T, In T C -> INR j < to T -> (forall U, In U C -> to T < to U -> In U Ahead) ->
  covered_by (home T) C (from T) (INR j + 1).
Proof.
  intros HC Hmeet Hj. induction Ahead as [Ahead IH] using (induction_ltof1 _ (@length tour)).
  intros T HT Hinside HAhead t Ht. destruct (Rle_dec t (to T)); [now exists T |].
  destruct (proj1 (proj1 HC) T HT) as (_ & ? & ? & _).
  destruct (next_tour P C (to T) HC) as (U & HU & ? & Hlater); [lra |].
  destruct (same_depot (home T) (home U)) as [-> | Hother].
  - destruct (in_split _ _ (HAhead U HU Hlater)) as (Before & After & ->).
    apply (IH (Before ++ After)); trivial; [unfold ltof; rewrite !app_length; simpl; lia | lra | | lra].
    intros V HV ?. destruct (in_elt_inv _ _ _ _ (HAhead V HV ltac:(lra))) as [-> |]; [lra | trivial].
  - destruct (Hmeet T U (to T)) as (k & Hk); trivial; [split; lra .. |].
    assert (j < k < S j)%nat by (split; apply INR_lt; rewrite ?S_INR; lra). lia.
Qed.

Theorem narrow_is_on_the_grid : narrow_covers_are_on_the_grid.
Proof.
  intros P C HC Hmeet. split; trivial. intros j Hj. pose proof (pos_INR j).
  destruct (next_tour P C (INR j) HC) as (T & ? & ? & ?); [lra |]. exists (home T). intros t Ht.
  apply (depot_finishes_the_step P C j HC Hmeet Hj C); trivial. lra.
Qed.

Lemma relay_from_more {d D range b C} : In d D -> forall a, relay [d] range a C b -> relay D range a C b.
Proof. intros Hd. induction C; simpl; [trivial |]. intros ? ([<- | []] & ? & ? & ? & ?). auto 6. Qed.

(** Segments in the order of their depots are one relay, and an integer parts any two depots. *)
Lemma parted_by_integers D range i : from_left_to_right D -> (i <= length D)%nat ->
  forall l C, by_number D range i l C ->
  relay D range 0 C (INR l) /\ (forall T, In T C -> exists j, (1 <= j <= i)%nat /\ home T = depot_number D j) /\
  forall S T, In S C -> In T C -> home S <> home T -> x (home S) <= x (home T) -> exists z, to S <= INR z <= from T.
Proof.
  intros Hsorted. induction i as [| i IH]; intros Hi l C; [now intros [-> ->] |].
  intros (z & Earlier & Own & -> & _ & (HEarlier & Hnumbers & Hparted)%IH & HOwn); [| lia].
  pose proof (proj2 (relay_bounds HOwn)) as Hown. repeat split.
  - apply (join_relays _ HEarlier). revert HOwn. apply relay_from_more, nth_In. lia.
  - intros T [(j & ? & ?)%Hnumbers | [[? | []] _]%Hown]%in_app_or; [exists j | exists (S i)]; (split; [lia | auto]).
  - intros U T [HU | ([HU | []] & _)%Hown]%in_app_or [HT | ([HT | []] & ? & _)%Hown]%in_app_or Hother Hleft.
    + auto.
    + exists z. split; trivial. now apply (relay_bounds HEarlier).
    + destruct (Hnumbers T HT) as (j & ? & Hhome). rewrite <- HU, Hhome in Hleft.
      pose proof (numbers_rise D (S i) j Hsorted ltac:(lia) Hi). lra.
    + congruence.
Qed.

Theorem order_preserving_on_the_grid : lemma_2_on_the_grid.
Proof.
  intros L q D fleet C HL Hsorted P HC. pose proof (proj2 (proj1 HC)) as Hfleet.
  unfold P in HC. rewrite <- (firstn_all D) in HC.
  apply grid_cover_by_number in HC as (C' & (Hrelay & _ & Hparted)%parted_by_integers & ? & ?); trivial.
  exists C'. split; [split | repeat split; trivial].
  - apply (relay_covers Hrelay). intros ->. apply lt_0_INR in HL. simpl in Hrelay. lra.
  - intros n Hn%Hfleet. lia.
  - intros S T t HS HT Hother [] []. destruct (Rle_dec (x (home S)) (x (home T)));
      [destruct (Hparted S T) as (z & ?) | destruct (Hparted T S) as (z & ?)]; auto; try exists z; lra.
  - intros S T HS HT Hother Hleft. destruct (Hparted S T); trivial. lra.
Qed.
