(** What the two tables say: no relay beats an entry, and a list of parts determines a cover on the grid. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Problem Algorithms Legs Relay MoreDrones Minima GridSegments GridOrder.
Import ListNotations.
Open Scope R_scope.

(** By Lemma 3, more drones never cost less. *)
Lemma more_cost_no_less d range k a b v C : a < b -> g d range k a b v ->
  covers [d] range a b C -> (k <= length C)%nat -> v <= total C.
Proof.
  intros Hab Hg HC Hk.
  assert (exists w, g d range (length C) a b w /\ v <= w) as (w & [_ Hleast] & ?).
  { induction Hk as [| more _ (w & Hw%one_more_drone & ?)]; [exists v; split; [trivial | lra] | | trivial].
    rewrite Nat.add_1_r in Hw. eexists. split; [exact Hw |]. destruct (leg_spec d (Rmax a (Rmin (x d) b))). lra. }
  specialize (Hleast C (conj HC eq_refl)). lra.
Qed.

Lemma steps_cover_all C l t : covers_steps C 0 (S l) -> 0 <= t <= INR (S l) -> exists T, In T C /\ flies_over T t.
Proof.
  intros Hsteps Ht.
  assert (exists j, (j <= l)%nat /\ INR j <= t <= INR j + 1) as (j & ? & Hj).
  { clear Hsteps. induction l as [| l IH]; [exists 0%nat; simpl in *; split; [lia | lra] |].
    destruct (Rle_dec t (INR (S l))); [| exists (S l); rewrite S_INR in Ht; split; [lia | lra]].
    destruct IH as (j & ? & ?); [lra | eauto]. }
  destruct (Hsteps j) as (d & Hd); [lia |]. destruct (Hd t Hj) as (T & ? & _ & ?). eauto.
Qed.

Section Parts.
Context {L : nat} {q : R} {D : list depot}.
Context {n_ : nat -> nat -> nat -> option nat} {f_ : nat -> nat -> nat -> option R}.
Hypothesis Htables : are_tables L q D n_ f_.

Lemma entry_below_relay i a b C : (1 <= i <= length D)%nat -> (a <= b <= L)%nat ->
  relay [depot_number D i] q (INR a) C (INR b) ->
  at_most (n_ i a b) (length C) = true /\ is_within (f_ i a b) (total C).
Proof.
  intros [Hempty Hentry]%Htables Hab Hrelay. destruct (Nat.eq_dec a b) as [<- | ?].
  - destruct (Hempty a) as [-> ->]; [lia |]. split; trivial. apply total_ge, (relay_bounds Hrelay).
  - assert (Hlt : INR a < INR b) by (apply lt_INR; lia). specialize (Hentry a b ltac:(lia)).
    pose proof (relay_is_cover Hlt Hrelay) as HC.
    destruct (n_ i a b), (f_ i a b); try easy; [| now destruct (Hentry C)].
    destruct Hentry as [Hfewest Hg]. split; [apply Nat.leb_le; auto | eapply more_cost_no_less; eauto].
Qed.

(** The two tables are finite together, and then some tours attain both. *)
Lemma entry_is_flown i a b : (1 <= i <= length D)%nat -> (a <= b <= L)%nat -> n_ i a b <> None \/ f_ i a b <> None ->
  exists Own, n_ i a b = Some (length Own) /\ f_ i a b = Some (total Own) /\
    ((a < b)%nat -> covers [depot_number D i] q (INR a) (INR b) Own).
Proof.
  intros [Hempty Hentry]%Htables Hab Hfinite. destruct (Nat.eq_dec a b) as [<- | ?].
  - exists []. destruct (Hempty a); [lia |]. do 2 (split; trivial). lia.
  - specialize (Hentry a b ltac:(lia)). destruct (n_ i a b), (f_ i a b); try easy; [| now destruct Hfinite].
    destruct Hentry as (_ & (Own & [? <-] & <-) & _). eauto.
Qed.

(** The parts go end to end from l back to 0, and their depots are among the first i. *)
Fixpoint is_partition i parts l :=
  match parts with
  | [] => l = 0%nat
  | (j, a, b) :: parts => (1 <= j <= i)%nat /\ (a <= b)%nat /\ b = l /\ is_partition i parts a
  end.

(** The objective (1) of the paper. *)
Definition cost_of parts := fold_right (fun '(i, a, b) sum => add Rplus (f_ i a b) sum) (Some 0) parts.

Lemma sums_of_parts parts : forall C, flies q D n_ f_ parts C ->
  cost_of parts = Some (total C) /\ drones_of n_ parts = Some (length C).
Proof.
  induction parts as [| [[i a] b] parts IH]; simpl; [now intros ? -> |].
  intros ? (Own & Others & -> & [-> ->]%IH & -> & -> & _). now rewrite total_app, app_length.
Qed.

Lemma parts_can_be_flown i parts : (i <= length D)%nat -> forall l, (l <= L)%nat -> is_partition i parts l ->
  drones_of n_ parts <> None \/ cost_of parts <> None -> exists C, flies q D n_ f_ parts C.
Proof.
  intros Hi. induction parts as [| [[j a] b] parts IH]; simpl; [now exists [] |].
  intros l Hl (Hj & Hab & -> & Hrest) Hfinite.
  destruct (entry_is_flown j a l) as (Own & Hcount & Hcost & ?); [lia | lia | |].
  { destruct (n_ j a l), (f_ j a l); auto; (now left) || now right. }
  destruct (IH a) as (Others & ?); [lia | trivial | | exists (Own ++ Others), Own, Others; auto].
  rewrite Hcount, Hcost in Hfinite. destruct (drones_of n_ parts), (cost_of parts); auto; (now left) || now right.
Qed.

Lemma tours_of_parts i parts : (i <= length D)%nat -> forall l C, (l <= L)%nat ->
  is_partition i parts l -> flies q D n_ f_ parts C ->
  covers_steps C 0 l /\ forall T, In T C ->
    In (home T) (firstn i D) /\ 0 <= from T /\ from T <= to T /\ to T <= INR l /\ tour_length T <= q.
Proof.
  intros Hi. induction parts as [| [[j a] b] parts IH]; simpl; [intros ? ? _ -> ->; now split |].
  intros l ? Hl (Hj & Hab & -> & Hrest) (Own & Others & -> & HOthers & Hcount & _ & HOwn).
  destruct (IH a Others) as [Hsteps Htours]; trivial; [lia |]. destruct (Nat.eq_dec a l) as [-> | ?].
  { rewrite (proj1 (proj1 (Htables j ltac:(lia)) l Hl)) in Hcount. now destruct Own. }
  destruct HOwn as [HOwn Hcovered]; [lia |]. pose proof (le_INR _ _ Hab). pose proof (pos_INR a). split.
  - intros step Hstep. destruct (Nat.lt_ge_cases step a) as [| Hafter%le_INR].
    + destruct (Hsteps step) as (d & Hd); [lia |]. exists d. intros t (T & ? & ?)%Hd. exists T. auto using in_or_app.
    + assert (INR step + 1 <= INR l) by (rewrite <- S_INR; apply le_INR; lia).
      exists (depot_number D j). intros t Ht. destruct (Hcovered t) as (T & HT & ?); [lra |].
      destruct (HOwn T HT) as [[| []] _]. exists T. auto using in_or_app.
  - intros T [([<- | []] & ?)%HOwn | (? & ?)%Htours]%in_app_or; (split; [trivial | lra]).
    apply among_the_first; eauto.
Qed.

(** Any tours that fly a partition of [0, l] are a cover on the grid. *)
Lemma parts_are_a_cover i l fleet parts C : (i <= length D)%nat -> (1 <= l <= L)%nat -> is_partition i parts l ->
  (forall n, fleet = Some n -> at_most (drones_of n_ parts) n = true) -> flies q D n_ f_ parts C ->
  grid_cover (Instance (INR l) q (firstn i D) fleet) C.
Proof.
  intros Hi Hl Hparts Hfleet HC. destruct (tours_of_parts i parts Hi l C) as [Hsteps Htours]; trivial; [lia |].
  split; [split; [split |] |]; cbn [Problem.L Problem.q depots Problem.fleet]; trivial.
  - destruct l; [lia |]. intros t. now apply steps_cover_all.
  - intros n Hn%Hfleet. rewrite (proj2 (sums_of_parts _ _ HC)) in Hn. now apply Nat.leb_le.
  - intros j Hj. apply Hsteps. split; [lia | apply INR_lt; lra].
Qed.

Lemma cost_is_attained i l fleet parts : (i <= length D)%nat -> (1 <= l <= L)%nat -> is_partition i parts l ->
  (forall n, fleet = Some n -> at_most (drones_of n_ parts) n = true) -> cost_of parts <> None ->
  exists C, grid_cover (Instance (INR l) q (firstn i D) fleet) C /\ cost_of parts = Some (total C).
Proof.
  intros Hi Hl Hparts Hfleet Hfinite. destruct (parts_can_be_flown i parts Hi l) as (C & HC); auto; [lia |].
  exists C. split; [now apply (parts_are_a_cover i l fleet parts) | now apply sums_of_parts].
Qed.

Lemma parts_are_an_answer fleet parts : (0 < L)%nat -> is_partition (length D) parts L ->
  (forall n, fleet = Some n -> at_most (drones_of n_ parts) n = true) ->
  drones_of n_ parts <> None \/ cost_of parts <> None ->
  is_answer L q D n_ f_ fleet parts (cost_of parts) (drones_of n_ parts).
Proof.
  intros HL Hparts Hfleet Hfinite. split; [now apply (parts_can_be_flown (length D) parts (le_n _) L) |].
  intros C HC. split; [| now apply sums_of_parts].
  rewrite <- (firstn_all D). now apply (parts_are_a_cover _ _ _ parts).
Qed.

End Parts.

Arguments cost_of : clear implicits.
