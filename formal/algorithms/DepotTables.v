(** Section 4's construction can be carried out, and fills in the tables that A₁ and A₂ start from. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Problem Algorithms OneDepot LongestTour DepotCount DepotCover.
Import ListNotations.
Open Scope R_scope.

Section Depot.
Context {p : depot} {q : R}.

Local Notation rightwards := (end_to_end p (longest_from p q)).
Local Notation leftwards := (end_to_end p (longest_to p q)).

(** * The construction exists *)

(** From a point that a drone can visit, a longest tour leads to another such point. *)
Lemma step_right {s} : can_fly p q s s -> exists t, longest_from p q s t /\ can_fly p q t t.
Proof.
  intros [H _]%furthest_end_spec. eexists. split; [exact H |].
  destruct H as [H _]. apply (can_fly_part _ _ H); [apply H | lra ..].
Qed.

Lemma step_left {t} : can_fly p q t t -> exists s, longest_to p q s t /\ can_fly p q s s.
Proof.
  intros [s H]%longest_to_exists. exists s. split; [exact H |].
  destruct H as [H _]. apply (can_fly_part _ _ H); [lra .. | apply H].
Qed.

Lemma leftwards_exists {b} k : can_fly p q b b ->
  exists h Right, leftwards h Right b /\ length Right = k /\ can_fly p q h h.
Proof.
  intros Hb. induction k as [| k (t & Right & ? & <- & (s & ? & ?)%step_left)].
  - exists b, []. auto using no_tour.
  - exists s, (Tour p s t :: Right). auto using one_tour.
Qed.

Lemma middle_exists {c d} : can_fly p q c c -> can_fly p q d d -> exists M, middle p q c d M.
Proof.
  intros (h & ? & _)%step_right (h' & ? & _)%step_left.
  destruct (can_fly_dec p q c d), (can_fly_dec p q c (x p)), (can_fly_dec p q (x p) d); eauto using middle.
Qed.

Section Segment.
Context {a b : R} {n : nat}.
Hypotheses (Hab : a < b) (Hfewest : fewest_drones_are p q a b n).

(** While more than two drones are left, a longest tour from one of the ends does not pass the foot.
    Otherwise two drones that meet at the foot would do. *)
Lemma inwards_exists k : can_fly p q a a -> can_fly p q b b -> a <= x p <= b -> (k <= n - 2)%nat ->
  exists Left c d Right, rightwards a Left c /\ leftwards d Right b /\
    (length Left + length Right)%nat = k /\ c <= x p <= d /\ can_fly p q c c /\ can_fly p q d d.
Proof.
  intros Ha Hb Hfoot. induction k as [| k IH]; intros Hk; [exists [], a, b, []; auto 7 using no_tour |].
  destruct IH as (Left & c & d & Right & HLeft & HRight & Hcount & [] & Hc & Hd); [lia |].
  destruct (step_right Hc) as (c' & Hright & ?), (step_left Hd) as (d' & Hleft & ?).
  destruct (Rle_dec c' (x p)); [| destruct (Rle_dec (x p) d')].
  - pose proof (end_to_end_app HLeft (single_tour Hright)). exists (Left ++ [Tour p c c']), c', d, Right.
    assert (length (Left ++ [Tour p c c']) + length Right = S k)%nat by (rewrite app_length; simpl; lia). auto 7.
  - exists Left, c, d', (Tour p d' d :: Right).
    assert (length Left + length (Tour p d' d :: Right) = S k)%nat by (simpl; lia). auto 7 using one_tour.
  - assert (Hflown : flown p q a (Left ++ Tour p c (x p) :: Tour p (x p) d :: Right) b).
    { apply (end_to_end_app (longest_from_flown HLeft)).
      constructor; [apply (can_fly_part _ _ (proj1 Hright)); lra |].
      constructor; [apply (can_fly_part _ _ (proj1 Hleft)); lra | now apply longest_to_flown]. }
    apply (fewer_fall_short Hab Hfewest) in Hflown; [| lra ..]. rewrite app_length in Hflown. simpl in Hflown. lia.
Qed.

Lemma construction_for_fewest : exists C, construction p q a b n C.
Proof.
  destruct (proj1 Hfewest) as (C & [Ha Hb]%(cover_visits_ends Hab) & _).
  destruct (Rlt_dec (x p) a); [| destruct (Rlt_dec b (x p))].
  - destruct (leftwards_exists (n - 1) Hb) as (h & Right & ? & ? & _). eauto using case_a.
  - destruct (chain_tours (chain_from_is_chain Ha) (n - 1)) as (Left & ? & ?). eauto using case_c.
  - assert (Hfoot : a <= x p <= b) by lra.
    destruct (inwards_exists (n - 2) Ha Hb Hfoot (le_n _)) as (Left & c & d & Right & ? & ? & ? & ? & Hc & Hd).
    destruct (middle_exists Hc Hd) as [M HM]. exists (Left ++ M ++ Right). now apply case_b with c d.
Qed.

(** The construction is not unique, but its total is. So a supremum names it, and no axiom of choice is needed. *)
Lemma total_of_construction : {v | exists C, construction p q a b n C /\ total C = v}.
Proof.
  set (is_total v := exists C, construction p q a b n C /\ total C = v).
  assert (H : exists v, is_total v /\ is_upper_bound is_total v).
  { destruct construction_for_fewest as [C HC]. exists (total C). split; [now exists C |].
    apply the_construction_is_least in HC as (? & ? & _); trivial.
    intros ? (C' & (_ & _ & _ & Hleast)%the_construction_is_least & <-); auto. }
  destruct (completeness is_total) as (v & Hupper & Hleast); [destruct H as (v & ? & ?); now exists v .. |].
  exists v. destruct H as (v' & Hv' & Hupper'). now rewrite (Rle_antisym _ _ (Hleast _ Hupper') (Hupper _ Hv')).
Qed.

End Segment.

(** * One entry of the tables *)

Lemma computed_entry {a b} : a < b -> {entry | is_computed p q a b (fst entry) (snd entry)}.
Proof.
  intros Hab. destruct (@fewest_drones_dec p q a b Hab) as [[n Hfewest] | Hnone].
  - destruct (total_of_construction Hab Hfewest) as [v Hv]. exists (Some n, Some v). destruct Hv as [C HC].
    destruct (proj1 Hfewest) as (? & [Hchain%chain_from_is_chain _]%(cover_visits_ends Hab) & _).
    apply (chain_counts Hchain Hab) in Hfewest. simpl. eauto.
  - exists (None, None). destruct (Rle_lt_dec (2 * leg p a) q) as [Ha |]; [right | now left].
    apply can_visit, chain_from_is_chain in Ha. rewrite (chain_never_arrives Ha Hab) in Hnone. eauto.
Qed.

Lemma computed_entry_is_right a b count value : a < b ->
  is_computed p q a b count value -> is_entry p q a b count value.
Proof.
  intros Hab. destruct count as [n |], value as [v |]; simpl; trivial.
  - intros (b_ & C & Hchain & Hfewest & HC & <-). apply (chain_counts Hchain Hab) in Hfewest.
    split; [apply Hfewest | now apply the_construction_is_least].
  - intros [Hfar | (b_ & Hchain & Hshort)]; [now apply the_chain_exists | now apply (chain_never_arrives Hchain Hab)].
Qed.

End Depot.

Theorem the_construction_exists : construction_exists.
Proof.
  intros p q a b C Hab HC. destruct (@fewest_drones_dec p q a b Hab) as [[n Hfewest] | Hnone].
  - destruct (construction_for_fewest Hab Hfewest). eauto.
  - now apply Hnone in HC.
Qed.

Theorem section_4_gives_the_tables : computed_tables_are_right.
Proof.
  intros L q D n_ f_ H i [Hempty Hentry]%H. split; trivial.
  intros a b Hab. apply computed_entry_is_right; [now apply lt_INR | auto].
Qed.

Theorem the_tables_exist : tables_exist.
Proof.
  intros L q D.
  set (entry i a b := match lt_dec a b with
                      | left Hab => proj1_sig (@computed_entry (depot_number D i) q _ _ (lt_INR a b Hab))
                      | right _ => (Some O, Some 0)
                      end).
  exists (fun i a b => fst (entry i a b)), (fun i a b => snd (entry i a b)).
  refine ((fun H => conj H (section_4_gives_the_tables _ _ _ _ _ H)) _).
  intros i _. unfold entry. split; intros; destruct lt_dec; [lia | easy | now destruct computed_entry | lia].
Qed.
