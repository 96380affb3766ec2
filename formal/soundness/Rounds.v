(** From a cover of the instance to a relay once round, in a certificate's unit. *)

From Coq Require Import Bool Lia List Lra QArith Qreals Reals ZArith.
From BarrierCover Require Import Wider Verdict Paths Covers Loops Frame Line Geometry Laps Scopes.
From BarrierCover Require Import Reflect World LineSound GeometrySound Relays LapsSound.
Import ListNotations.
Open Scope R_scope.

(** What is checked of every instance, and of every certificate's unit. *)
Record is_valid i := {
  ring_is_closed : in_ring i = true -> let V := map point_of (in_path i) in hd (0, 0) V = List.last V (0, 0);
  length_cost_pos : 0 <= Q2R (in_length_cost i);
  costs_pos : forall s, In s (in_depots i) -> 0 <= Q2R (site_cost s) }.

Record is_measurable i unit := { valid : is_valid i; unit_pos : 0 < Q2R unit; barrier_pos : 0 < L (instance_of i) }.

Definition site_at i n := nth n (in_depots i) (Site 0 0 0 None 0).
Definition homes_of C := map Z.of_nat (map home C).

Lemma home_site {i tolerance C T} : cover_but_for (instance_of i) tolerance C -> In T C ->
  (home T < length (in_depots i))%nat /\ In (site_at i (home T)) (in_depots i) /\
  depot_at (instance_of i) (home T) = depot_of (site_at i (home T)).
Proof.
  intros HC (Hhome & _)%(proj1 HC). unfold depot_at, site_at. cbn [depots instance_of] in *.
  rewrite <- (map_nth depot_of). repeat split; [| apply nth_In | now apply nth_indep]; now rewrite map_length in Hhome.
Qed.

Lemma used_costs_pos {i tolerance C} n : is_valid i -> cover_but_for (instance_of i) tolerance C ->
  In n (used C) -> 0 <= cost (depot_at (instance_of i) n).
Proof. intros Hi HC (T & (_ & ? & Hdepot)%(home_site HC) & <-)%used_is_home. rewrite Hdepot. now apply Hi. Qed.

Lemma depots_cost_pos {i tolerance C} : is_valid i -> cover_but_for (instance_of i) tolerance C ->
  0 <= depots_cost (instance_of i) C.
Proof. intros Hi HC. apply sum_pos. intros n. now apply (used_costs_pos n Hi HC). Qed.

Lemma furthest_tour C S : exists T, In T (S :: C) /\ forall T', In T' (S :: C) -> to T' <= to T.
Proof.
  revert S. induction C as [| S' C IH]; intros S; [exists S; split; [now left | intros ? [<- | []]; lra] |].
  destruct (IH S') as (T & HT & Hmost). destruct (Rle_dec (to S) (to T)); [exists T | exists S];
    (split; [auto with datatypes | intros T' [<- | ?%Hmost]; lra]).
Qed.

Section Round.
Variables (i : input) (unit : Q) (range_for : Z -> option Z) (C : list tour).
Let P := instance_of i.
Let u := Q2R unit.
Let F := frame_for i unit range_for.
Let W := world_of unit (unrolled i) (in_depots i) range_for.

(** Each tour is within the range that the frame gives its depot. *)
Definition is_framed := forall T, In T C ->
  exists q, range_for (Z.of_nat (home T)) = Some q /\ tour_length P T <= IZR q * u.

Hypotheses (Hi : is_measurable i unit) (HC : cover P C) (Hframed : is_framed).

Let Hu : 0 < u := unit_pos _ _ Hi.

Lemma units_le a b : a / u <= b / u <-> a <= b.
Proof. pose proof (Rinv_0_lt_compat _ Hu). unfold Rdiv. split; nra. Qed.

Lemma units_back t : t / u * u = t.
Proof. field. lra. Qed.

Lemma unrolled_spot t : 0 <= t <= (if in_ring i then 2 * L P else L P) ->
  along (map point_of (unrolled i)) t = spot P t.
Proof.
  pose proof Hi as [[Hclosed _ _] _ HL]. unfold unrolled, spot. change (path P) with (map point_of (in_path i)).
  destruct (in_ring i), Rle_dec; intros Ht; rewrite ?map_app; [now apply first_lap | | easy | lra].
  replace t with (t - L P + L P) at 1 by ring. change (L P) with (path_length (map point_of (in_path i))) in *.
  rewrite a_lap_on, first_lap; auto; lra.
Qed.

Lemma r_periodic : in_ring i = true -> forall d t, 0 <= t <= 2 * (L P / u) -> r W d (t + L P / u) = r W d t.
Proof.
  intros Hring d t Ht. pose proof Hi as [[Hclosed _ _] _ HL]. cbn [r W world_of]. unfold unrolled. fold u.
  rewrite Hring, !map_app, Rmult_plus_distr_r, units_back, a_lap_on; auto.
  change (path_length _) with (L P). pose proof (units_back (L P)). clear - Ht H Hu. nra.
Qed.

Definition span_of T := Span (Z.of_nat (home T)) (from T / u) (to T / u).

Lemma span_of_length T : In T C -> span_length W (span_of T) = tour_length P T / u.
Proof.
  intros HT. destruct (home_site HC HT) as (_ & _ & Hdepot), (proj1 HC T HT) as (_ & (Hfrom & Hto) & _).
  unfold span_length, hop_length, tour_length, leg. fold P in Hdepot. rewrite Hdepot.
  cbn [span_of owner left_end right_end r W world_of depot_of place]. fold u. cbn [is_ring P instance_of] in Hto.
  rewrite Nat2Z.id, !units_back, !unrolled_spot by (destruct (in_ring i); lra). unfold site_at. lra.
Qed.

Lemma span_of_allowed T : In T C -> is_allowed F W (span_of T).
Proof.
  intros HT. destruct (Hframed T HT) as (q & Hq & Hrange%units_le), (home_site HC HT) as [? _].
  destruct (proj1 HC T HT) as (_ & (_ & ?%units_le & _) & _). split; [| split; trivial].
  - cbn [span_of owner may_fly W world_of]. split; [lia | congruence].
  - fold (span_length W (span_of T)). rewrite (span_of_length T HT). cbn [span_of owner].
    unfold F, frame_for. rewrite (range_of_frame _ _ _ _ _ _ Hq).
    now replace (IZR q) with (IZR q * u / u) by (field; lra).
Qed.

(** Cut a ring where its furthest tour ends. From there on no tour is needed twice. *)
Lemma has_a_cut : exists cut, 0 <= cut <= L P /\
  (cut = 0 \/ in_ring i = true /\ exists T, In T C /\ from T <= L P /\ to T = cut + L P) /\
  forall t, cut < t <= cut + L P -> exists T, In T C /\ from T <= t <= to T.
Proof.
  destruct (has_a_tour _ _ _ HC) as [S HS]. pose proof HC as (Htours & Hcovered & _). clear HC Hframed.
  destruct C as [| first others]; [easy |]. destruct (furthest_tour others first) as (T & HT & Hfurthest).
  destruct (Htours T HT) as (_ & (Hfrom & Hto) & _). cbn [is_ring P instance_of] in Hto. clear Htours.
  assert (Hlap : forall t, 0 <= t <= L P -> to T < t + L P -> exists S, In S (first :: others) /\ from S <= t <= to S).
  { intros t (S' & HS' & [? | [_ ?]])%Hcovered ?; [eauto |]. apply Hfurthest in HS'. lra. }
  destruct (Rle_dec (to T) (L P)); [exists 0 | exists (to T - L P)].
  - split; [lra |]. split; [now left |]. intros. apply Hlap; lra.
  - destruct (in_ring i); [| lra]. split; [lra |].
    split; [right; split; [easy | exists T; repeat split; trivial; lra] |].
    intros t Ht. destruct (Rle_dec t (L P)); [apply Hlap; lra | exists T; split; [easy | lra]].
Qed.

Theorem cover_is_round : exists cut,
  is_round F W (course_of i (line_of unit (in_path i))) (L P / u) (homes_of C) (total P C / u) cut.
Proof.
  destruct has_a_cut as (cut & [Hfrom%units_le Hto%units_le] & Hway & Hcovered). exists (cut / u).
  pose proof (true_frame unit (unrolled i) (in_depots i) range_for Hu : is_true_frame F W) as HF.
  assert (HL : 0 < L P / u) by (apply Rdiv_lt_0_compat; apply Hi). pose proof (units_back (L P)) as Hback.
  split; cbn [course_of lap has_more_after is_closed].
  - exact HF.
  - pose proof (line_end_sound unit (in_path i) Hu) as H. change (path_length _) with (L P) in H. fold u in H.
    clear - H Hback Hu. nra.
  - intros t H%before_end_sound; trivial. change (path_length _) with (L P) in H. fold u in H. clear - H Hback Hu. nra.
  - apply r_periodic.
  - lra.
  - destruct Hway as [-> | (Hring & T & Htour%span_of_allowed & Hstart%units_le & Hend)]; [left; lra | right].
    split; trivial. exists (Z.of_nat (home T)).
    apply (shrunk_tour F W HF _ _ _ (0 + L P / u) (cut / u + L P / u)) in Htour; cbn [span_of left_end right_end];
      [| rewrite ?Hend; lra ..].
    destruct Htour as (? & _ & Hlength). unfold is_tour, hop_length in *. cbn [span_of owner] in *.
    rewrite !r_periodic in Hlength by (trivial; lra). split; [easy | lra].
  - destruct (spans_to_relay F W HF (cut / u + L P / u) (map span_of C) (cut / u)) as (hops & Hrelay & Hamong & Htotal).
    + lra.
    + intros ? (T & <- & ?)%in_map_iff. now apply span_of_allowed.
    + intros t Ht. destruct (Hcovered (t * u)) as (T & HT & [?%units_le ?%units_le]).
      { pose proof (units_back cut) as H. clear - Ht H Hback Hu. nra. }
      exists (span_of T). split; [now apply in_map |]. now replace t with (t * u / u) by (field; lra).
    + destruct hops as [| h hops]; [simpl in Hrelay; lra |]. exists h, hops. split; [easy | split].
      * unfold homes_of. now rewrite map_map in *.
      * apply (Rle_trans _ _ _ Htotal). rewrite sum_map. unfold Rdiv. rewrite Rmult_comm, <- (Rmult_1_r (sum _ _)).
        apply sum_scaled. intros T HT. rewrite span_of_length by trivial. lra.
Qed.

End Round.
