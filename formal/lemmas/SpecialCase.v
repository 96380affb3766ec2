(** The paper's problem is the wider one on a path of one edge, with equal depots. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Problem.
From BarrierCover Require Import Wider Paths.
Import ListNotations.
Open Scope R_scope.

Section Straight.
Variable P : Problem.instance.
Hypothesis HL : 0 < Problem.L P.
Let W := widened P.

Lemma edge_length : distance (0, 0) (Problem.L P, 0) = Problem.L P.
Proof. unfold distance. cbn [fst snd]. rewrite !Rminus_0_r, Rsqr_0, Rplus_0_r. apply sqrt_Rsqr. lra. Qed.

Lemma same_length : L W = Problem.L P.
Proof. unfold L. cbn [W widened path path_length]. rewrite edge_length. ring. Qed.

Lemma on_the_axis t : 0 <= t <= Problem.L P -> spot W t = (t, 0).
Proof.
  intros Ht. unfold spot. rewrite same_length. destruct Rle_dec; [| lra].
  cbn [W widened path]. rewrite along_step, edge_length. destruct Rlt_dec; [| simpl; f_equal; lra].
  rewrite Rmax_right by lra. unfold towards. simpl. f_equal; field; lra.
Qed.

Lemma widened_depot T : (home T < length (Problem.depots P))%nat -> let d := Problem.home (narrowed P T) in
  depot_at W (home T) = Depot (Problem.x d, Problem.y d) (Problem.q P) None 0.
Proof.
  intros H. unfold depot_at. cbn [W widened depots]. set (equal d := Depot _ _ _ _).
  rewrite (nth_indep _ _ (equal (Problem.Depot 0 0))) by now rewrite map_length. apply (map_nth equal).
Qed.

Lemma same_tour_length T : (home T < length (Problem.depots P))%nat ->
  0 <= from T -> from T <= to T -> to T <= Problem.L P -> tour_length W T = Problem.tour_length (narrowed P T).
Proof.
  intros Hhome ? ? ?. unfold tour_length, leg. rewrite (widened_depot T Hhome), !on_the_axis by lra.
  unfold Problem.tour_length, Problem.leg, distance, Rsqr. simpl. f_equal; [f_equal |]; f_equal; ring.
Qed.

Lemma no_limit i : limit (depot_at W i) = None.
Proof.
  unfold depot_at. destruct (nth_in_or_default i (depots W) (Depot (0, 0) 0 None 0)) as [(d & <- & _)%in_map_iff |
    ->]; easy.
Qed.

Lemma homes_exist C T : cover W C -> In T C -> (home T < length (Problem.depots P))%nat.
Proof. intros [H _] [Hhome _]%H. cbn [W widened depots] in Hhome. now rewrite map_length in Hhome. Qed.

Lemma same_covers C : (forall T, In T C -> (home T < length (Problem.depots P))%nat) ->
  cover W C <-> Problem.cover P (map (narrowed P) C).
Proof.
  intros Hhomes. unfold cover, cover_but_for, is_on_barrier, flies_over, Problem.cover, Problem.covers.
  rewrite same_length, map_length. split.
  - intros (Htours & Hcovered & _ & Hfleet & _). split; [split | exact Hfleet].
    + intros ? (T & <- & HT)%in_map_iff. destruct (Htours T HT) as (_ & (? & ?) & Hrange). specialize (Hhomes T HT).
      rewrite widened_depot, same_tour_length in Hrange by (simpl in *; trivial; lra).
      split; [now apply nth_In |]. simpl in *. lra.
    + intros t (T & HT & [? | [? _]])%Hcovered; [| easy]. exists (narrowed P T). auto using in_map.
  - intros [[Htours Hcovered] Hfleet]. split; [| split; [| split; [| easy]]].
    + intros T HT. destruct (Htours _ (in_map _ _ _ HT)) as (_ & ? & ? & ? & ?). specialize (Hhomes T HT).
      rewrite widened_depot, same_tour_length by trivial. cbn [W widened depots]. rewrite map_length. split; trivial.
      simpl in *. lra.
    + intros t (? & (T & <- & HT)%in_map_iff & ?)%Hcovered. eauto.
    + intros i. now rewrite no_limit.
Qed.

Lemma has_indices C : (forall T, In T C -> In (Problem.home T) (Problem.depots P)) ->
  exists C', map (narrowed P) C' = C /\ forall T, In T C' -> (home T < length (Problem.depots P))%nat.
Proof.
  induction C as [| [d a b] C IH]; intros H; [now exists [] |].
  destruct IH as (C' & <- & Hhomes); [auto with datatypes |].
  destruct (In_nth _ _ (Problem.Depot 0 0) (H _ (or_introl eq_refl))) as (i & Hi & Hd). exists (Tour i a b :: C').
  split; [simpl; unfold narrowed; simpl; now rewrite Hd | intros T [<- | ?]; auto].
Qed.

Lemma same_total C : cover W C -> total W C = Problem.total (map (narrowed P) C).
Proof.
  intros HC. assert (H : forall T, In T C -> tour_length W T = Problem.tour_length (narrowed P T)).
  { intros T HT. destruct (proj1 HC T HT) as (_ & (? & Hto) & _). cbn [W widened is_ring] in Hto. fold W in Hto.
    rewrite same_length in Hto. apply same_tour_length; [now apply (homes_exist C) | lra ..]. }
  clear HC. induction C as [| T C IH]; trivial. apply f_equal2 with (f := Rplus); auto with datatypes.
Qed.

End Straight.

Theorem special_case : the_paper_is_a_special_case.
Proof.
  intros P HL. split; [intros C; split | now apply same_total].
  - intros HC. destruct (has_indices P C) as (C' & <- & Hhomes); [apply HC |]. exists C'. now rewrite same_covers.
  - intros (C' & HC' & <-). apply same_covers; trivial. intros T. now apply homes_exist.
Qed.
