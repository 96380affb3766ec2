(** A cover in a certificate's scope keeps to what the certificate assumes. *)

From Coq Require Import Bool Lia List Lra QArith Qreals Reals ZArith.
From BarrierCover Require Import Wider Verdict Paths Covers Loops Numbers Certificate Line Scopes.
From BarrierCover Require Import Reflect World LineSound Rounds.
Import ListNotations.
Open Scope R_scope.

(** What a certificate has proved is true. Its findings do not speak of any plan. *)
Definition is_true_bound P b := forall C, is_in P (holds_for b) C ->
  Q2R (at_least b) <= total P C + Q2R (weight b) * depots_cost P C.

Definition is_proved P p :=
  (forall finding, In finding (needed p) -> forall asked moved C, means P asked moved C finding) /\
  (forall b, bounded p = Some b -> 0 <= Q2R (weight b) /\ is_true_bound P b).

Lemma no_laxer_sound actual assumed count :
  is_no_laxer actual assumed = true -> at_most (count_of actual) count -> within assumed (Z.of_nat count).
Proof. intros H Hcount most ->. destruct actual; [| easy]. specialize (Hcount _ eq_refl). apply Z.leb_le in H. lia. Qed.

Lemma tighter_sound actual assumed count : (1 <= count)%nat -> at_most (count_of actual) count ->
  at_most (count_of (tighter actual assumed)) count -> within assumed (Z.of_nat count).
Proof.
  unfold tighter. intros ? Hactual. destruct is_no_laxer eqn:Hlaxer; [intros _; eapply no_laxer_sound; eauto |].
  intros Hcount most ->. specialize (Hcount _ eq_refl). lia.
Qed.

Lemma length_of_real unit units : Q2R (length_of unit units) = IZR units * Q2R unit.
Proof. unfold length_of. now reflect. Qed.

Lemma in_every_cover P C : cover P C -> is_in P every_cover C.
Proof. now split. Qed.

Section Scope.
Variables (i : input) (unit : Q) (C : list tour).
Let P := instance_of i.
Let one_lap := line_of unit (in_path i).
Hypotheses (Hi : is_measurable i unit) (HC : cover P C).

Lemma keeps_its_limit T assumed : In T C -> is_no_laxer (site_limit (site_at i (home T))) assumed = true ->
  within assumed (Z.of_nat (count_occ Nat.eq_dec (map home C) (home T))).
Proof.
  intros (_ & _ & Hdepot)%(home_site HC) H. apply (no_laxer_sound _ _ _ H).
  destruct HC as (_ & _ & Hlimits & _). specialize (Hlimits (home T)). fold P in Hdepot. now rewrite Hdepot in Hlimits.
Qed.

Lemma home_is_open T : In T C -> is_shut (site_at i (home T)) = false.
Proof.
  intros HT. apply not_true_is_false. intros H%(keeps_its_limit T _ HT). specialize (H _ eq_refl).
  apply (in_map home), (count_occ_In Nat.eq_dec) in HT. lia.
Qed.

Lemma no_longer_than_all_of_it T : In T C ->
  tour_length P T <= 2 * (distance (place (depot_at P (home T))) (along (path P) 0) + L P).
Proof.
  intros (_ & (Hfrom & Hto) & _)%(proj1 HC). pose proof Hi as [[Hclosed _ _] _ HL]. unfold tour_length, leg.
  set (D := place _). pose proof (fun t => distance_triangle D (along (path P) 0) (spot P t)) as Hleg.
  pose proof (Hleg (from T)). pose proof (Hleg (to T)). clear Hleg. cbn [is_ring P instance_of] in Hto.
  destruct (in_ring i).
  - assert (Hhalf : forall t, 0 <= t <= 2 * L P -> 2 * distance (along (path P) 0) (spot P t) <= L P).
    { intros t Ht. apply within_half_a_lap; auto. fold (L P). destruct Rle_dec; lra. }
    pose proof (Hhalf (from T)). pose proof (Hhalf (to T)). lra.
  - assert (Hway : forall t, 0 <= t <= L P -> distance (along (path P) 0) (spot P t) <= t - 0).
    { intros t Ht. unfold spot. destruct Rle_dec; [now apply along_slope_forward | lra]. }
    pose proof (Hway (from T)). pose proof (Hway (to T)). lra.
Qed.

Lemma stays_within_sound range T : In T C -> stays_within unit one_lap range (site_at i (home T)) = true ->
  tour_length P T <= IZR range * Q2R unit.
Proof.
  intros HT. unfold stays_within. rewrite (home_is_open T HT). destruct (home_site HC HT) as (_ & _ & Hdepot).
  fold P in Hdepot. pose proof (unit_pos _ _ Hi) as Hu. intros [Hown%Qle_real | Hall%Z.leb_le%IZR_le]%orb_prop.
  - destruct (proj1 HC T HT) as (_ & _ & Hrange). rewrite Hdepot in Hrange. rewrite length_of_real in Hown.
    cbn [depot_of Wider.range] in Hrange. lra.
  - apply (Rle_trans _ _ _ (no_longer_than_all_of_it T HT)). rewrite Hdepot. cbn [depot_of place].
    pose proof (line_end_sound unit (in_path i) Hu) as [_ Hend]. change (path_length _) with (L P) in Hend.
    pose proof (leg_floor_sound unit (in_path i) Hu (site_at i (home T)) 0) as Hleg.
    rewrite Rmult_0_l, Rabs_minus_sym in Hleg. apply (Rle_trans _ _ _ (Rle_abs _)) in Hleg.
    change (map point_of (in_path i)) with (path P) in Hleg. set (leg := distance _ _) in *.
    rewrite mult_IZR, !plus_IZR in Hall. fold one_lap in Hleg, Hend.
    assert (Hback : leg / Q2R unit * Q2R unit = leg) by (field; lra).
    apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ Hu)) in Hleg, Hall. lra.
Qed.

Lemma all_stay_within range : forallb (stays_within unit one_lap range) (in_depots i) = true ->
  forall T, In T C -> tour_length P T <= IZR range * Q2R unit.
Proof. rewrite forallb_forall. intros H T HT. apply (stays_within_sound _ _ HT), H, (home_site HC HT). Qed.

Lemma counts_in_scope range most : is_in P (Scope range (tighter (in_fleet i) (most_drones most))
    (tighter (in_max_depots i) (most_depots most)) None) C ->
  within (most_drones most) (Z.of_nat (length C)) /\ within (most_depots most) (Z.of_nat (length (used C))).
Proof.
  intros (_ & _ & Hdrones & Hdepots & _). destruct (has_a_drone_and_a_depot _ _ _ HC).
  split; (eapply tighter_sound; [easy | | eassumption]); apply HC.
Qed.

Lemma range_in_scope most : is_in P (scope_of i unit one_lap most) C ->
  forall T, In T C -> tour_length P T <= IZR (most_range most) * Q2R unit.
Proof.
  intros (_ & Hrange & _) T HT. cbn [scope_of scope_range] in Hrange.
  destruct forallb eqn:Hall; [now apply all_stay_within |]. rewrite <- length_of_real.
  apply (Rle_trans _ _ _ (proj2 (longest_ge P C) T HT)). now apply Hrange.
Qed.

End Scope.
