(** Plain facts about the covers of the wider problem. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Wider Paths.
Import ListNotations.
Open Scope R_scope.

Lemma sum_app {A} (f : A -> R) a b : sum f (a ++ b) = sum f a + sum f b.
Proof. induction a; simpl; lra. Qed.

Lemma sum_pos {A} (f : A -> R) items : (forall x, In x items -> 0 <= f x) -> 0 <= sum f items.
Proof. induction items as [| x items IH]; simpl; intros H; [lra |]. apply Rplus_le_le_0_compat; auto. Qed.

Lemma sum_map {A B} (f : B -> R) (g : A -> B) items : sum f (map g items) = sum (fun x => f (g x)) items.
Proof. induction items; simpl; congruence. Qed.

Lemma sum_scaled {A} (f g : A -> R) j k items : (forall x, In x items -> f x * j <= k * g x) ->
  sum f items * j <= k * sum g items.
Proof.
  induction items as [| x items IH]; simpl; intros H; [lra |].
  specialize (IH ltac:(auto)). specialize (H x ltac:(auto)). lra.
Qed.

Lemma sum_of_some {A} (f : A -> R) some : NoDup some -> forall all, incl some all ->
  (forall x, In x all -> 0 <= f x) -> sum f some <= sum f all.
Proof.
  induction 1 as [| x some Hnew _ IH]; intros all Hincl Hpos; [now apply sum_pos |].
  destruct (in_split x all) as (before & after & ->); [auto with datatypes |].
  enough (sum f some <= sum f (before ++ after)) by (rewrite sum_app in *; simpl; lra). apply IH.
  - intros y Hy. destruct (in_elt_inv _ _ _ _ (Hincl y (or_intror Hy))) as [-> |]; easy.
  - intros y Hy. apply Hpos. rewrite in_app_iff in *. simpl. tauto.
Qed.

Lemma longest_ge P C : 0 <= longest P C /\ forall T, In T C -> tour_length P T <= longest P C.
Proof.
  induction C as [| S C [? IH]]; [split; [apply Rle_refl | easy] |]. change (longest P (S :: C)) with
    (Rmax (tour_length P S) (longest P C)).
  pose proof (Rmax_l (tour_length P S) (longest P C)). pose proof (Rmax_r (tour_length P S) (longest P C)).
  split; [lra |]. intros T [<- | ?%IH]; lra.
Qed.

Lemma longest_le_any P C q : 0 <= q -> (forall T, In T C -> tour_length P T <= q) -> longest P C <= q.
Proof. intros Hq. induction C as [| S C IH]; intros H; [easy | apply Rmax_lub; auto with datatypes]. Qed.

Section Cover.
Variables (P : instance) (tolerance : R) (C : list tour).
Hypothesis HC : cover_but_for P tolerance C.

Lemma tours_pos T : In T C -> 0 <= tour_length P T.
Proof.
  intros (_ & (_ & ? & _) & _)%(proj1 HC). unfold tour_length, leg.
  apply Rplus_le_le_0_compat; [apply Rplus_le_le_0_compat; [| lra] |]; apply distance_pos.
Qed.

Lemma total_pos : 0 <= total P C.
Proof. apply sum_pos, tours_pos. Qed.

Lemma has_a_tour : exists T, In T C.
Proof. destruct (proj1 (proj2 HC) 0) as (T & ? & _); [| eauto]. split; [lra | apply path_length_pos]. Qed.

Lemma has_a_drone_and_a_depot : (1 <= length C /\ 1 <= length (used C))%nat.
Proof.
  destruct has_a_tour as [T HT]. assert (Hused : In (home T) (used C)) by now apply nodup_In, in_map.
  split; [destruct C | destruct (used C)]; simpl in *; tauto || lia.
Qed.

Lemma longest_le q : (forall T, In T C -> tour_length P T <= q) -> longest P C <= q.
Proof.
  intros H. apply longest_le_any; trivial. destruct has_a_tour as [T HT].
  pose proof (tours_pos T HT). specialize (H T HT). lra.
Qed.

Lemma longest_le_total : longest P C <= total P C.
Proof.
  apply longest_le. intros T HT. replace (tour_length P T) with (sum (tour_length P) [T]) by (simpl; ring).
  apply sum_of_some; [repeat constructor; easy | now intros ? [<- | []] | apply tours_pos].
Qed.

Lemma used_is_home n : In n (used C) -> exists T, In T C /\ home T = n.
Proof. intros (T & ? & ?)%nodup_In%in_map_iff. eauto. Qed.

End Cover.
