(** Sums and minima of values that may be infinite. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Problem Algorithms.
Open Scope R_scope.

(** The value is finite, and no more than the bound. *)
Definition is_within value bound := match value with Some v => v <= bound | None => False end.

Lemma is_within_weaken {value bound} larger : is_within value bound -> bound <= larger -> is_within value larger.
Proof. destruct value; simpl; lra. Qed.

Lemma is_within_add u v a b : is_within u a -> is_within v b -> is_within (add Rplus u v) (a + b).
Proof. destruct u, v; simpl; lra. Qed.

Lemma min_over_within first last h j bound :
  (first <= j <= last)%nat -> is_within (h j) bound -> is_within (min_over first last h) bound.
Proof.
  intros Hj Hwithin. assert (Hin : In j (seq first (last + 1 - first))) by (apply in_seq; lia).
  unfold min_over. induction (seq _ _) as [| i rest IH]; [easy |]. simpl. destruct Hin as [-> | Hrest%IH].
  - destruct (h j), (fold_right _ _ _); simpl in *; try easy. eauto using Rle_trans, Rmin_l.
  - destruct (h i), (fold_right _ _ _); simpl in *; try easy. eauto using Rle_trans, Rmin_r.
Qed.

Lemma lesser_is_one u v : {lesser u v = u} + {lesser u v = v}.
Proof. destruct u, v; simpl; auto. unfold Rmin. destruct Rle_dec; auto. Qed.

(** An index at which the minimum is attained. *)
Lemma best_index first last h :
  {j | (first <= last)%nat -> (first <= j <= last)%nat /\ min_over first last h = h j}.
Proof.
  assert (Hbest : forall more start,
    {j | (start <= j <= start + more)%nat /\ fold_right lesser None (map h (seq start (S more))) = h j}).
  { induction more as [| more IH]; intros start.
    - exists start. split; [lia |]. simpl. now destruct (h start).
    - destruct (IH (S start)) as (j & ? & Hj). simpl in *. rewrite Hj.
      destruct (lesser_is_one (h start) (h j)); [exists start | exists j]; (split; [lia | trivial]). }
  destruct (Hbest (last - first)%nat first) as (j & ? & Hj). exists j. intros. split; [lia |].
  rewrite <- Hj. unfold min_over. do 3 f_equal. lia.
Qed.

Lemma at_most_finite count N : at_most count N = true <-> exists k, count = Some k /\ (k <= N)%nat.
Proof.
  destruct count as [k |]; simpl; [rewrite Nat.leb_le | split; [| intros (? & ? & _)]; easy].
  split; [eauto | now intros (? & [= ->] & ?)].
Qed.

(** A value is the optimum if it is below every cover, and is that of a cover unless it is infinite. *)
Lemma grid_optimum_intro P value :
  (forall C, grid_cover P C -> is_within value (total C)) ->
  (value <> None -> exists C, grid_cover P C /\ value = Some (total C)) ->
  is_grid_optimum P value.
Proof.
  intros Hlower Hattained. destruct value; [split |]; try exact Hlower.
  destruct Hattained as (C & ? & [= ->]); [easy | eauto].
Qed.
