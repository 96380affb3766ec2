(** What an accepted frontier and an accepted ledger say is true. *)

From Coq Require Import Bool Lia List Lra Permutation QArith Qreals Qround Reals ZArith.
From BarrierCover Require Import Wider Verdict Covers Numbers Certificate Table Line Laps Frontier Ledger Scopes.
From BarrierCover Require Import DifferingDepots Reflect TableSound World GeometrySound Relays LapsSound.
From BarrierCover Require Import FrontierSound LedgerSound Rounds ScopesSound.
Import ListNotations.
Open Scope R_scope.

Lemma look_up_nth {A} (items : list A) otherwise n :
  look_up (table_of items) otherwise (Z.of_nat n) = nth n items otherwise.
Proof. unfold look_up. rewrite get_table. apply nth_default_eq. Qed.

Lemma look_up_all {A} (holds : A -> Prop) items otherwise index : holds otherwise -> (forall x, In x items ->
  holds x) ->
  holds (look_up (table_of items) otherwise index).
Proof. intros ? H. unfold look_up. destruct get eqn:Hget; trivial.
  now apply get_some in Hget as [_ ?%nth_error_In%H]. Qed.

Lemma offer_kept unit one_lap cost_unit (f : site * offer -> option Z) sites : forall offers n s,
  keep_offers unit one_lap cost_unit sites offers = true -> nth_error sites n = Some s -> is_shut s = false ->
  keeps_offer unit one_lap cost_unit s (nth n offers no_offer) = true /\
  nth n (map f (combine sites offers)) None = f (s, nth n offers no_offer).
Proof.
  induction sites as [| own sites IH]; [now destruct n |]. intros [| o offers] n s H Hs Hopen.
  - cbn [keep_offers] in H. rewrite forallb_forall in H. now rewrite (H _ (nth_error_In _ _ Hs)) in Hopen.
  - apply andb_prop in H as [Hown Hrest]. destruct n; [| exact (IH _ _ _ Hrest Hs Hopen)].
    injection Hs as ->. now rewrite Hopen in Hown.
Qed.

Section Differing.
Variables (i : input) (aim : objective) (unit cost_unit : Q) (offers : list offer).
Let P := instance_of i.
Let one_lap := line_of unit (in_path i).
Let offer_of := look_up (table_of offers) no_offer.
Hypotheses (Hi : is_measurable i unit) (Hoffers : offers_hold i unit one_lap cost_unit offers = true).

Lemma offers_pos : 0 < Q2R cost_unit /\ forall d, (0 <= offer_cost (offer_of d))%Z.
Proof.
  apply andb_prop in Hoffers as [[Hunit%Qlt_real Hcosts]%andb_prop _]. rewrite Q2R_whole in Hunit. split; trivial.
  rewrite forallb_forall in Hcosts. intros d. apply look_up_all; [easy |]. now intros o ?%Hcosts%Z.leb_le.
Qed.

(** ** One cover in a part's scope *)

Section Cover.
Variables (most : limits) (C : list tour).
Hypothesis Hin : is_in P (scope_of i unit one_lap most) C.
Let HC : cover P C := proj1 Hin.

Lemma home_offer T : In T C -> let o := offer_of (Z.of_nat (home T)) in
  keeps_offer unit one_lap cost_unit (site_at i (home T)) o = true /\
  ranges_within i offers most (Z.of_nat (home T)) = Some (Z.min (offer_range o) (most_range most)).
Proof.
  intros HT. unfold offer_of, ranges_within. rewrite !look_up_nth. apply andb_prop in Hoffers as [_ Hall].
  pose proof (home_is_open i C HC T HT) as Hopen. set (range := fun '(s, o) => _).
  destruct (offer_kept _ _ _ range _ _ (home T) (site_at i (home T)) Hall) as [? ->]; trivial.
  - apply nth_error_nth', (home_site HC HT).
  - unfold range. now rewrite Hopen.
Qed.

Lemma offers_frame : is_framed i unit (ranges_within i offers most) C.
Proof.
  intros T HT. destruct (home_offer T HT) as [[[_ Hrange]%andb_prop _]%andb_prop ->]. eexists. split; [easy |].
  apply Z.min_case; [now apply (stays_within_sound i unit C) | now apply (range_in_scope i unit C)].
Qed.

Variable hops : list hop.
Hypothesis Hamong : among (map sender hops) (homes_of C).

Lemma senders_used : incl (senders hops) (map Z.of_nat (used C)).
Proof. intros d (n & <- & ?)%nodup_In%(among_incl _ _ Hamong)%in_map_iff. now apply in_map, nodup_In. Qed.

Lemma hops_keep_limits : keeps_to offer_of most hops.
Proof.
  destruct (counts_in_scope i C HC _ most Hin) as [Hdrones Hdepots]. split; [| split].
  - intros d (n & <- & (T & <- & HT)%in_map_iff)%(among_incl _ _ Hamong)%in_map_iff limit Hlimit.
    destruct (home_offer T HT) as [[[Hown _]%andb_prop _]%andb_prop _].
    apply (keeps_its_limit i C HC T _ HT Hown) in Hlimit. destruct Hamong as [rest Hsame].
    rewrite (Permutation_count_occ Z.eq_dec) in Hsame. specialize (Hsame (Z.of_nat (home T))). unfold homes_of in Hsame.
    rewrite count_occ_app, <- (count_occ_map Z.of_nat Nat.eq_dec) in Hsame by apply Nat2Z.inj. unfold sent. lia.
  - intros limit ?%Hdrones. apply among_length in Hamong. unfold homes_of in Hamong. rewrite !map_length in Hamong. lia.
  - intros limit ?%Hdepots. pose proof (NoDup_incl_length (NoDup_nodup _ _) senders_used) as Hcount.
    rewrite map_length in Hcount. unfold senders. lia.
Qed.

(** A figure of each depot that is at most a multiple of its offer's cost sums to at most that of the cover's. *)
Lemma paid_at_most figure j k : 0 <= j -> 0 <= k -> (forall d, 0 <= figure d)%Z ->
  (forall n, IZR (figure (Z.of_nat n)) * j <= k * (IZR (offer_cost (offer_of (Z.of_nat n))) * Q2R cost_unit)) ->
  IZR (paid figure hops) * j <= k * depots_cost P C.
Proof.
  intros Hj Hk Hpos Hfigure. apply Rle_trans with (sum (fun d => IZR (figure d)) (map Z.of_nat (used C)) * j).
  - apply Rmult_le_compat_r; trivial. replace (IZR _) with (sum (fun d => IZR (figure d)) (senders hops)).
    + apply sum_of_some; [apply NoDup_nodup | apply senders_used | intros; now apply IZR_le].
    + unfold paid. induction (senders hops) as [| d others IH]; simpl; now rewrite ?plus_IZR, ?IH.
  - rewrite sum_map. apply sum_scaled. intros n (T & HT & <-)%used_is_home.
    apply (Rle_trans _ _ _ (Hfigure _)), Rmult_le_compat_l; trivial.
    destruct (home_offer T HT) as [[_ Hcost%Qle_real]%andb_prop _], (home_site HC HT) as (_ & _ & Hdepot).
    fold P in Hdepot. rewrite Hdepot. now rewrite Q2R_mult, Q2R_inject in Hcost.
Qed.

End Cover.

(** ** The frontier *)

Lemma frontier_shuts f C : let F := frame_for i unit (ranges_within i offers (frontier_limits f)) in
  forallb (frontier_run_holds F offer_of f) (frontier_runs f) = true ->
  leaves_no_cover F (course_of i one_lap) (map (fun run => (first_point run, last_point run)) (frontier_runs f)) =
    true ->
  (forall c, below_cost f = Some c -> depots_cost P C < IZR c * Q2R cost_unit) ->
  ~ is_in P (scope_of i unit one_lap (frontier_limits f)) C.
Proof.
  intros F Hruns Hnone Hcheap Hin. rewrite forallb_forall in Hruns. destruct offers_pos as [Hunit Hcosts].
  destruct (cover_is_round _ _ _ _ Hi (proj1 Hin) (offers_frame _ _ Hin)) as [cut Hround].
  apply not_false_iff_true in Hnone. apply Hnone, (no_cover_sound _ _ _ _ _ _ _ Hround).
  intros ? (run & <- & Hholds%Hruns)%in_map_iff a hops b (Hrelay & Hamong & _) Ha.
  eapply frontier_run_sound; [apply Hround | exact Hcosts | exact Hholds | exact Ha | exact Hrelay | |].
  - now apply (hops_keep_limits _ C).
  - intros c Hc%Hcheap. apply lt_IZR, (Rmult_lt_reg_r _ _ _ Hunit). revert Hc. apply Rle_lt_trans.
    rewrite <- (Rmult_1_l (depots_cost P C)). apply (paid_at_most _ C Hin hops Hamong); trivial; intros; lra.
Qed.

Theorem check_frontier_sound f finding : check_frontier i aim unit one_lap cost_unit offers f = Some finding ->
  forall asked moved plan, means P asked moved plan finding.
Proof.
  unfold check_frontier. destruct (_ && _) eqn:Hchecks; [| easy].
  apply andb_prop in Hchecks as [[_ Hruns]%andb_prop Hnone].
  pose proof (fun C => frontier_shuts f C Hruns Hnone) as Hshuts. clear Hruns Hnone. unfold scope_of in *.
  destruct (if forallb _ _ then _ else _) as [range |], (tighter (in_fleet i) _) as [drones |],
    (tighter (in_max_depots i) _) as [depots |], (below_cost f) as [least |]; try discriminate;
    [| | | destruct aim; try discriminate |]; intros [= <-] asked moved plan C HC; specialize (Hshuts C).
  - apply Rnot_le_lt. intros ?. apply Hshuts; [easy |]. split; [| split; [intros ? [= <-] |]]; easy.
  - apply Z.nlt_ge. intros ?. apply Hshuts; [easy |]. split; trivial. repeat split; try easy. intros ? [= <-]. lia.
  - apply Z.nlt_ge. intros ?. apply Hshuts; [easy |]. split; trivial. repeat split; try easy. intros ? [= <-]. lia.
  - apply Rnot_lt_le. rewrite Q2R_mult, Q2R_inject. intros Hcheap. apply Hshuts; [intros ? [= <-] | now split].
    pose proof (Rmult_le_pos _ _ (length_cost_pos _ (valid _ _ Hi)) (total_pos _ _ _ HC)).
    unfold full_cost in Hcheap. cbn [length_cost P instance_of] in Hcheap. fold P in Hcheap. lra.
  - apply Hshuts; [easy | now split].
Qed.

(** ** The ledger *)

Lemma weight_at_most l o : 0 <= Q2R (cost_weight l) -> (0 <= offer_cost o)%Z ->
  IZR (weight_of unit cost_unit l o) * Q2R unit <= Q2R (cost_weight l) * (IZR (offer_cost o) * Q2R cost_unit).
Proof.
  intros Hweight Hcost%IZR_le. unfold weight_of. apply Z.max_case.
  - rewrite Rmult_0_l. apply (Rmult_le_pos _ _ Hweight), (Rmult_le_pos _ _ Hcost), Rlt_le, offers_pos.
  - rewrite <- (Q2R_inject (offer_cost o)), <- !Q2R_mult. apply floor_spec, Hi.
Qed.

Theorem check_ledger_sound l b : check_ledger i aim unit one_lap cost_unit offers l = Some b ->
  0 <= Q2R (weight b) /\ is_true_bound P b.
Proof.
  unfold check_ledger. set (weights := look_up _ 0%Z). destruct (_ && _) eqn:Hchecks; [intros [= <-] | easy].
  apply andb_prop in Hchecks as [[Hweight%Qle_real _]%andb_prop Hshow]. rewrite Q2R_whole in Hweight. split; trivial.
  intros C Hin. cbn [weight at_least holds_for] in *. rewrite length_of_real. pose proof (unit_pos _ _ Hi) as Hu.
  destruct (cover_is_round _ _ _ _ Hi (proj1 Hin) (offers_frame _ _ Hin)) as [cut Hround]. fold P in Hround.
  assert (Hweights : forall d, (0 <= weights d)%Z).
  { intros d. apply look_up_all; [easy |]. intros ? (o & <- & _)%in_map_iff. apply Z.le_max_l. }
  set (worth := total P C + _). apply (show_sound _ _ _ _ _ _ _ Hround (worth / Q2R unit)) in Hshow.
  { apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ Hu)) in Hshow. now rewrite (units_back i unit Hi) in Hshow. }
  intros ? (run & <- & _)%in_map_iff earliest goal a v h hops b [Hgoal%Z.leb_le%IZR_le Hholds]%andb_prop Hstart
    (Hrelay & Hamong & Htotal) Hh Hb.
  assert (Hpaid : IZR (paid weights (h :: hops)) <= Q2R (cost_weight l) * depots_cost P C / Q2R unit).
  { apply (Rmult_le_reg_r _ _ _ Hu). rewrite (units_back i unit Hi).
    apply (paid_at_most _ C Hin _ Hamong); trivial; [lra |].
    intros n. eapply Rle_trans; [| apply weight_at_most; [easy | apply offers_pos]]. apply Rmult_le_compat_r; [lra |].
    apply IZR_le. unfold weights, offer_of. rewrite !look_up_nth, <- (map_nth (weight_of unit cost_unit l)).
    destruct (le_lt_dec (length (map (weight_of unit cost_unit l) offers)) n);
      [rewrite !nth_overflow by trivial; apply Z.le_max_l | now erewrite nth_indep]. }
  eapply ledger_run_sound in Hholds; [| apply Hround | exact Hweights | exact Hstart | exact Hrelay | exact Hh | lra |
    now apply (hops_keep_limits _ C)].
  destruct Hholds as [Hunder Hend]. eapply shown_higher; [| split; [exact Hunder | intros ->; exact Hend]].
  unfold worth. cbn [ledger_run_of surcharge]. lra.
Qed.

End Differing.
