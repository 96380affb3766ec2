(** The algorithm A₂ finds the least total on the grid with at most n drones, and reads back a cover that has it. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Problem Algorithms Legs Minima GridSegments GridOrder GridParts.
Import ListNotations.
Open Scope nat_scope.

Section Run.
Context {L q D n_ f_} (Htables : are_tables L q D n_ f_).
Context {n S_ N_ z_} (Hfirst : recurrence_4 L n_ f_ n S_ N_) (Hlater : recurrence_5 L D n_ f_ n S_ N_ z_).

Lemma finite_is_within_the_fleet i l N : 1 <= i <= length D -> l <= L -> N <= n ->
  S_ i l N <> None -> at_most (N_ i l N) N = true.
Proof.
  intros Hi Hl HN. destruct (Nat.eq_dec i 1) as [-> | ?];
    [destruct (Hfirst l N) as [_ ->] | destruct (Hlater i l N) as (_ & _ & _ & ->)]; try lia;
    now destruct at_most.
Qed.

(** The test Nᵢ(l, N) ≤ N in (5) never changes the minimum. *)
Lemma S_is_the_minimum i l N : 2 <= S i <= length D -> l <= L -> N <= n ->
  S_ (S i) l N = min_over 0 l (fun z => add Rplus (f_ (S i) z l) (at_difference (S_ i z) N (n_ (S i) z l))).
Proof.
  intros Hi Hl HN. destruct (Hlater (S i) l N Hi Hl HN) as (Hbest & Hz & Hcount & ->).
  replace (S i - 1) with i in * by lia. rewrite Hbest, Hcount. set (z := z_ (S i) l N) in *. clear Hbest Hcount.
  destruct (n_ (S i) z l) as [own |], (f_ (S i) z l); trivial; [| now destruct at_most]. cbn [at_difference].
  destruct (Nat.leb_spec own N); trivial. destruct (S_ i z (N - own)) eqn:Hrest; [| now destruct at_most].
  assert (at_most (N_ i z (N - own)) (N - own) = true) as (others & -> & ?)%at_most_finite
    by (apply finite_is_within_the_fleet; lia || congruence).
  simpl. now rewrite leb_correct by lia.
Qed.

Lemma S_below_ordered i : forall l N C, 1 <= i <= length D -> l <= L -> length C <= N <= n ->
  by_number D q i l C -> is_within (S_ i l N) (total C).
Proof.
  induction i as [| i IH]; [lia |]. intros l N ? Hi Hl HN (z & Earlier & Own & -> & Hz & HEarlier & HOwn).
  rewrite app_length in HN.
  destruct (entry_below_relay Htables (S i) z l Own) as [(own & Hown & ?)%at_most_finite Hcost]; trivial; [lia |].
  destruct i as [| i].
  - destruct HEarlier as [-> ->]. destruct (Hfirst l N) as [Hcount ->]; [lia .. |].
    rewrite Hcount, Hown. simpl. now rewrite leb_correct by lia.
  - rewrite S_is_the_minimum by lia. apply (min_over_within _ _ _ z); [lia |].
    rewrite total_app, Rplus_comm, Hown. apply is_within_add; trivial.
    simpl. rewrite leb_correct by lia. apply IH; trivial; lia.
Qed.

Lemma read_back_2 last i : last <= length D -> forall l N, 1 <= i <= last -> l <= L -> N <= n -> S_ i l N <> None ->
  let parts := backward_2 n_ z_ i l N in
  is_partition last parts l /\ cost_of f_ parts = S_ i l N /\ drones_of n_ parts = N_ i l N.
Proof.
  intros Hlast. induction i as [| [| before] IH]; [lia | ..]; intros l N Hi Hl HN.
  - destruct (Hfirst l N Hl HN) as [Hcount ->]. destruct at_most; [intros _ | easy].
    rewrite Hcount. simpl. split; [lia |]. split.
    + destruct (f_ 1 0 l); trivial. simpl. now rewrite Rplus_0_r.
    + destruct (n_ 1 0 l); trivial. simpl. now rewrite Nat.add_0_r.
  - change (backward_2 n_ z_ (S (S before)) l N) with
      (let z := z_ (S (S before)) l N in (S (S before), z, l) ::
       match n_ (S (S before)) z l with Some own => backward_2 n_ z_ (S before) z (N - own) | None => [] end).
    remember (S before) as i. destruct (Hlater (S i) l N) as (Hbest & Hz & Hcount & ->); [lia .. |].
    destruct at_most; [| easy]. replace (S i - 1) with i in * by lia. rewrite Hbest, Hcount. clear Hbest Hcount.
    set (z := z_ (S i) l N) in *. simpl.
    destruct (f_ (S i) z l); [| easy]. destruct (n_ (S i) z l) as [own |]; [| easy]. cbn [at_difference].
    destruct (own <=? N); [| easy]. intros Hfinite.
    destruct (IH z (N - own)) as (? & -> & ->); [lia | lia | lia | now destruct (S_ i z (N - own)) |].
    repeat split; trivial; lia.
Qed.

Lemma S_is_the_optimum i l N : from_left_to_right D -> 1 <= i <= length D -> 1 <= l <= L -> N <= n ->
  is_grid_optimum (Instance (INR l) q (firstn i D) (Some N)) (S_ i l N).
Proof.
  intros Hsorted Hi Hl HN. apply grid_optimum_intro.
  - intros C HC. pose proof (proj2 (proj1 HC) N eq_refl).
    apply grid_cover_by_number in HC as (C' & HC' & ? & Htotal); trivial; [| lia ..].
    apply (is_within_weaken (bound := total C')); trivial. apply S_below_ordered; trivial; lia.
  - intros Hfinite. destruct (read_back_2 i i (proj2 Hi) l N) as (Hparts & Hcost & Hcount); trivial; [lia .. |].
    rewrite <- Hcost. apply (cost_is_attained Htables); trivial; [lia | | congruence].
    intros ? [= <-]. rewrite Hcount. now apply finite_is_within_the_fleet.
Qed.

End Run.

Theorem A2_finds_the_optimum : A2_forward.
Proof.
  intros L q D n_ f_ n S_ N_ z_ (HL & HD & Hsorted & Htables) Hfirst Hlater.
  pose proof (fun i l N => S_is_the_optimum Htables Hfirst Hlater i l N Hsorted) as Hall. split; trivial.
  rewrite <- (firstn_all D) at 1. apply Hall; trivial; [| lia]. destruct D; [easy | simpl; lia].
Qed.

Theorem A2_reads_back_a_cover : A2_backward.
Proof.
  intros L q D n_ f_ n S_ N_ z_ (HL & HD & _ & Htables) Hfirst Hlater m Hfinite.
  assert (Hm : 1 <= m <= length D) by (unfold m; destruct D; [easy | simpl; lia]).
  pose proof (finite_is_within_the_fleet Hfirst Hlater m L n Hm (le_n _) (le_n _) Hfinite) as Hfleet. split; trivial.
  destruct (read_back_2 Hfirst Hlater m m (le_n _) L n) as (Hparts & Hcost & Hcount); trivial.
  rewrite <- Hcost, <- Hcount in *. apply (parts_are_an_answer Htables); auto. now intros ? [= <-].
Qed.
