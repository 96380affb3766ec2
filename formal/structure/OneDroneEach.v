(** The example in which one drone for each depot breaks the order.

    Neither drone can cover the barrier alone. The left depot is the further from the barrier. In order,
    its drone flies all the way to the start. Out of order, it flies only to the part that is nearest to it. *)

From Coq Require Import List Lra Psatz Reals.
From BarrierCover Require Import Problem Structure Legs Relay.
Import ListNotations.
Open Scope R_scope.

Remark the_order_is_that_of_lemma_2 : lemma_2 = can_be_made is_order_preserving.
Proof. reflexivity. Qed.

Definition far := Depot 6 5.
Definition near := Depot 7 2.

Definition one_drone_each C := cover (Instance 7 16 [far; near] None) C /\ NoDup (map home C).

Lemma far_is_not_near : far <> near.
Proof. intros [= ? _]. lra. Qed.

Lemma leg_between d t low high : 0 <= high ->
  low * low <= (t - x d) * (t - x d) + y d * y d <= high * high -> low <= leg d t <= high.
Proof. destruct (leg_spec d t). split; apply le_by_squares; lra. Qed.

Lemma far_legs : 7.81 <= leg far 0 <= 7.82 /\ 7 <= leg far 1 <= 7.1 /\ 6.4 <= leg far 2 <= 6.5 /\
  5 <= leg far 6 <= 5 /\ 5 <= leg far 7 <= 5.1.
Proof. repeat (apply leg_between || split); simpl; lra. Qed.

Lemma near_legs : 7.2 <= leg near 0 <= 7.3 /\ 6.3 <= leg near 1 <= 6.4 /\ 5.385 <= leg near 2 <= 5.4 /\
  2.2 <= leg near 6 <= 2.3 /\ 2 <= leg near 7 <= 2.
Proof. repeat (apply leg_between || split); simpl; lra. Qed.

Ltac by_the_legs := pose proof far_legs; pose proof near_legs; unfold total, tour_length in *; simpl in *; lra.

Lemma two_drones_cover d e z : In d [far; near] -> In e [far; near] -> d <> e -> 0 <= z <= 7 ->
  tour_length (Tour d 0 z) <= 16 -> tour_length (Tour e z 7) <= 16 -> one_drone_each [Tour d 0 z; Tour e z 7].
Proof.
  intros ? ? ? [? ?] ? ?. split; [split; [| easy] |].
  - apply relay_covers; [| easy]. now repeat apply conj.
  - repeat constructor; [| easy]. now intros [?%eq_sym | []].
Qed.

Lemma same_home_same_tour {C S T} : NoDup (map home C) -> In S C -> In T C -> home S = home T -> S = T.
Proof.
  induction C as [| U C IH]; [easy |]. intros [Hnew ?]%NoDup_cons_iff [-> | HS] [-> | HT] Hhome; auto;
    destruct Hnew; [rewrite Hhome | rewrite <- Hhome]; now apply in_map.
Qed.

Lemma two_tours_of_total {C S T} : (forall U, In U C -> from U <= to U) -> In S C -> In T C -> S <> T ->
  tour_length S + tour_length T <= total C.
Proof.
  intros Hordered (C1 & C2 & ->)%in_split [? | HT]%in_elt_inv ?; [congruence |].
  apply total_ge in HT; [rewrite total_app in *; simpl; lra |].
  intros U [? | ?]%in_app_or; auto with datatypes.
Qed.

(** The far drone covers 0 and cannot reach 2, so the near one covers [2, 7]. *)
Lemma in_order_is_long C : one_drone_each C -> is_order_preserving C -> 28 < total C.
Proof.
  intros [[[Hallowed Hcovered] _] Hdistinct] Horder. cbn [depots L q] in *.
  destruct (Hcovered 0) as (First & HFirst & Hstart & Hfirst_end); [lra |].
  destruct (Hcovered 7) as (Last & HLast & _ & Hend); [lra |].
  destruct (Hallowed _ HFirst) as (Hfirst_home & _ & _ & _ & Hrange), (Hallowed _ HLast) as (Hlast_home & _).
  assert (Htwo : home First <> home Last).
  { intros <-%(same_home_same_tour Hdistinct HFirst HLast). pose proof (shrink_tour First 0 7 Hstart Hend) as H.
    destruct Hfirst_home as [Hhome | [Hhome | []]]; rewrite <- Hhome in H; by_the_legs. }
  assert (home First = far /\ home Last = near) as [Hfar Hnear].
  { destruct Hfirst_home as [Hs | [Hs | []]], Hlast_home as [Ht | [Ht | []]]; try congruence; [auto |].
    enough (to Last <= from First) by lra. apply Horder; auto. rewrite <- Hs, <- Ht. simpl. lra. }
  assert (Hlast_start : from Last <= 2).
  { destruct (Hcovered 2) as (T & HT & ? & Hpassed); [lra |]. destruct (Hallowed T HT) as ([Hhome | [Hhome | []]] & _).
    - rewrite (same_home_same_tour Hdistinct HT HFirst) in Hpassed by congruence.
      pose proof (shrink_tour First 0 2 Hstart Hpassed) as Hshrunk. rewrite Hfar in Hshrunk. by_the_legs.
    - now rewrite (same_home_same_tour Hdistinct HLast HT) by congruence. }
  assert (tour_length First + tour_length Last <= total C) as Htotal
    by (apply two_tours_of_total; [apply Hallowed | trivial | trivial | congruence]).
  pose proof (shrink_tour First 0 0 Hstart Hfirst_end) as Hfirst_length.
  pose proof (shrink_tour Last 2 7 Hlast_start Hend) as Hlast_length.
  rewrite Hfar in Hfirst_length. rewrite Hnear in Hlast_length. by_the_legs.
Qed.

Theorem the_order_breaks : one_drone_each_breaks_the_order.
Proof.
  pose proof far_is_not_near. split; [| split; [| exact in_order_is_long]].
  - exists [Tour near 0 6; Tour far 6 7]. split; [apply two_drones_cover; simpl; auto |]; by_the_legs.
  - exists [Tour far 0 1; Tour near 1 7]. split; [apply two_drones_cover; simpl; auto; by_the_legs |].
    intros S T [<- | [<- | []]] [<- | [<- | []]]; simpl; (easy || lra).
Qed.
