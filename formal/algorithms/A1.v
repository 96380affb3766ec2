(** The algorithm A₁ finds the least total on the grid, and reads back a cover that has it. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Problem Algorithms Legs Minima GridSegments GridOrder GridParts.
Import ListNotations.
Open Scope nat_scope.

Lemma best_depot_exists L D f_ : D <> [] -> exists k, is_best_depot L D f_ k.
Proof.
  intros HD. exists (fun a b => proj1_sig (best_index 1 (length D) (fun i => f_ i a b))). intros a b _.
  destruct best_index as (i & Hi). apply Hi. destruct D; [easy | simpl; lia].
Qed.

Section Run.
Context {L q D n_ f_ S z} (Htables : are_tables L q D n_ f_) (Hrecurrence : recurrence_3 L D f_ S z).

Lemma S_below_segments l C : segments D q l C -> l <= L -> is_within (S l) (total C).
Proof.
  destruct Hrecurrence as [Hzero Hstep]. induction 1 as [| start l d Earlier Own _ IH ? Hd HOwn]; intros Hl.
  - rewrite Hzero. apply Rle_refl.
  - rewrite <- (firstn_all D) in Hd. apply among_the_first in Hd as (i & Hi & ->); trivial.
    destruct (Hstep l) as [-> _]; [lia |]. apply (min_over_within _ _ _ start); [lia |].
    rewrite total_app, Rplus_comm. apply is_within_add; [| apply IH; lia].
    apply (min_over_within _ _ _ i _ Hi), (entry_below_relay Htables); trivial. lia.
Qed.

Lemma S_below_covers l fleet C : 1 <= l <= L -> grid_cover (Instance (INR l) q D fleet) C -> is_within (S l) (total C).
Proof.
  intros [Hpositive Hl] (C' & HC' & _ & Htotal)%grid_cover_to_segments; trivial.
  exact (is_within_weaken _ (S_below_segments l C' HC' Hl) Htotal).
Qed.

Lemma read_back_1 {k} : is_best_depot L D f_ k -> forall steps l, l <= steps -> l <= L ->
  is_partition (length D) (backward_1 k z steps l) l /\ cost_of f_ (backward_1 k z steps l) = S l.
Proof.
  intros Hk. destruct Hrecurrence as [Hzero Hstep].
  induction steps as [| steps IH]; intros [| before] Hsteps Hl; try easy.
  set (l := Datatypes.S before) in *. destruct (Hstep l) as (_ & -> & ?); [lia |].
  destruct (Hk (z l) l) as [? ->]; [lia |]. destruct (IH (z l)) as [? <-]; [lia .. |].
  repeat split; trivial; lia.
Qed.

End Run.

Theorem A1_finds_the_optimum : A1_forward.
Proof.
  intros L q D n_ f_ S z (_ & HD & _ & Htables) Hrecurrence l Hl.
  apply grid_optimum_intro; [intros C; now apply (S_below_covers Htables Hrecurrence) |].
  destruct (best_depot_exists L D f_ HD) as (k & Hk).
  destruct (read_back_1 Hrecurrence Hk l l) as [Hparts <-]; [lia .. |].
  rewrite <- (firstn_all D). now apply (cost_is_attained Htables).
Qed.

Theorem A1_reads_back_a_cover : A1_backward.
Proof.
  intros L q D n_ f_ k S z (HL & _ & _ & Htables) Hk Hrecurrence.
  destruct (read_back_1 Hrecurrence Hk L L) as [Hparts <-]; trivial.
  intros parts Hfinite. apply (parts_are_an_answer Htables); auto. easy.
Qed.

Theorem A1_may_suffice : A1_within_the_fleet.
Proof.
  intros L q D n_ f_ k S z n (HL & _ & _ & Htables) Hk Hrecurrence parts Hfleet.
  assert (Hanswer : is_answer L q D n_ f_ (Some n) parts (S L) (drones_of n_ parts)).
  { destruct (read_back_1 Hrecurrence Hk L L) as [Hparts <-]; trivial.
    apply (parts_are_an_answer Htables); trivial; [now intros ? [= <-] |]. left. now destruct (drones_of n_ parts). }
  split; trivial. apply grid_optimum_intro; [intros C; now apply (S_below_covers Htables Hrecurrence) |].
  destruct Hanswer as [(C & HC) Hall]. exists C. now destruct (Hall C HC).
Qed.
