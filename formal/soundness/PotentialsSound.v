(** If a potential passes its check, it rises along a relay by no more than its length and the fleet's price. *)

From Coq Require Import Bool Lia List Lra Reals ZArith.
From BarrierCover Require Import Certificate Frame Sweep Potentials World JoinedPieces SweepSound.
Import ListNotations.
Open Scope R_scope.

Lemma runs_from_spec t pieces : runs_from t pieces = true -> pieces <> [] /\ are_joined t pieces = true.
Proof. now destruct pieces. Qed.

Lemma in_finishes layers layer p : In layer layers -> In p layer -> In p (finishes (Layered layers)).
Proof.
  intros Hlayer Hp. simpl. rewrite <- fold_left_rev_right. apply in_rev in Hlayer.
  induction (rev layers) as [| other rest IH]; [easy |]. simpl. rewrite rev_append_rev, in_app_iff, <- in_rev.
  destruct Hlayer as [-> |]; auto.
Qed.

Lemma least_at_spec goal layers layer value : In layer layers -> (goal <= end_of layer)%Z ->
  (least_at goal layers value <= final_value layer)%Z.
Proof.
  intros Hlayer Hgoal. unfold least_at. rewrite <- fold_left_rev_right. apply in_rev in Hlayer.
  induction (rev layers) as [| other rest IH]; [easy |]. simpl.
  destruct (Z.ltb_spec (end_of other) goal), Hlayer as [-> | ?%IH]; lia.
Qed.

Section Covers.
Context {F : frame} {W : world} (HF : is_true_frame F W).
Variables (start : list piece) (earliest goal : Z).

(** ** A priced potential *)

Section Priced.
Variables (price : Z) (pieces : list piece).
Hypothesis Hstart : are_joined (start_of start) start = true.
Hypothesis Hholds : priced_holds F start goal price pieces = true.

Lemma priced_parts : (0 <= price)%Z /\ pieces <> [] /\ are_joined (end_of start) pieces = true /\
  IZR goal <= IZR (end_of pieces) /\ exists later qs,
    release F (end_of start) start no_queues = Some (later, qs) /\ priced_pieces_hold F price pieces qs = true.
Proof.
  unfold priced_holds in Hholds. rewrite !andb_true_iff, !Z.leb_le in Hholds.
  destruct Hholds as [[[? []%runs_from_spec] ?%IZR_le] ?], release as [[later qs] |]; [eauto 10 | easy].
Qed.

Lemma priced_hop d a b v : is_tour F W d a b -> IZR (end_of start) <= b <= IZR goal ->
  is_under start a v \/ is_under pieces a v -> is_settled pieces b (v + hop_length W d a b + IZR price).
Proof.
  destruct priced_parts as (Hprice & Hsome & Hjoined & ? & later & qs & Hrelease & Hsweep). intros Htour Hb Ha.
  assert (exists w, w <= v /\ (is_on a w start \/ is_on a w pieces)) as (w & ? & Hwhere).
  { unfold is_on. destruct Ha as [(p & w & ? & ? & ?) | (p & w & ? & ? & ?)]; eauto 7. }
  apply settled_higher with (w + hop_length W d a b + IZR price); [lra |].
  apply (priced_pieces_sound HF Htour w _ _ Hprice _ _ _ Hsome Hjoined Hsweep
    (release_all HF Htour w _ _ _ _ Hstart Hrelease) Hwhere). lra.
Qed.

Lemma priced_relay b hops : forall a v h, is_under start a v \/ is_under pieces a v -> relay F W a (h :: hops) b ->
  IZR (end_of start) <= stop h -> b <= IZR goal ->
  is_settled pieces b (v + relay_length W a (h :: hops) + INR (length (h :: hops)) * IZR price).
Proof.
  induction hops as [| next hops IH]; intros a v h Ha [Htour Hrest] Hstop Hb;
    pose proof (relay_forward _ _ _ _ _ Hrest); pose proof (priced_hop _ _ _ v Htour ltac:(lra) Ha) as Hhop.
  - destruct Hrest. revert Hhop. apply settled_higher. simpl. lra.
  - pose proof Hrest as [(_ & ? & _) _]. generalize (IH _ _ _ (or_intror (proj1 Hhop)) Hrest ltac:(lra) Hb).
    apply settled_higher. cbn [length relay_length]. rewrite !S_INR. lra.
Qed.

End Priced.

(** ** A layered potential *)

Lemma band_parts t before layer : band_holds F earliest goal t before layer = true ->
  layer <> [] /\ are_joined (start_of layer) layer = true /\
  IZR (start_of layer) <= IZR earliest /\ IZR (end_of layer) <= IZR goal /\
  (IZR goal <= IZR (end_of layer) \/ is_blocked F true (end_of before) (end_of layer) = true) /\
  (IZR (start_of before) <= IZR t \/ is_blocked F false (start_of before) (start_of layer) = true).
Proof.
  unfold band_holds. rewrite !andb_true_iff, !orb_true_iff, !Z.leb_le.
  intros [[[[[]%runs_from_spec ?%IZR_le] ?%IZR_le] [?%IZR_le |]] [?%IZR_le |]]; auto 10.
Qed.

(** No hand-over is short of its band, by induction back from the last. *)
Lemma not_short_of_band t b hops : forall before layers a, layers_hold F earliest goal t before layers = true ->
  relay F W a hops b -> (length hops <= length layers)%nat -> IZR t <= a ->
  IZR (start_of before) <= IZR earliest <= b -> IZR (start_of before) <= a.
Proof.
  induction hops as [| h hops IH]; intros before layers a Hholds Hrelay Hcount Ha Hb; [simpl in Hrelay; lra |].
  destruct layers as [| layer layers]; [easy |]. apply le_S_n in Hcount. destruct Hrelay as [Htour Hrest].
  apply andb_prop in Hholds as [[(_ & _ & ? & _ & _ & [| Hblocked])%band_parts _]%andb_prop Hlayers]; [lra |].
  apply (blocked_backward _ _ HF _ _ _ _ _ Hblocked Htour), (IH _ _ _ Hlayers Hrest Hcount); [| lra].
  destruct Htour as (_ & ? & _). lra.
Qed.

Lemma layered_hop t before layer layers a v h hops b :
  layers_hold F earliest goal t before (layer :: layers) = true -> are_joined (start_of before) before = true ->
  is_under before a v -> relay F W a (h :: hops) b -> (length hops <= length layers)%nat -> IZR t <= stop h ->
  IZR earliest <= b <= IZR goal -> is_settled layer (stop h) (v + hop_length W (sender h) a (stop h)).
Proof.
  intros [[(Hsome & Hjoined & ? & _ & Hforward & _)%band_parts Hsweep]%andb_prop Hlayers]%andb_prop.
  intros Hbefore Ha [Htour Hrest] Hcount Hstop Hb. destruct (under_joined Hbefore Ha) as [_ Hend].
  destruct Ha as (p & w & ? & ? & ?). apply settled_higher with (w + hop_length W (sender h) a (stop h) + 0); [lra |].
  apply (layer_pieces_sound HF Htour w (is_on a w before)) with (start_of layer) before no_queues; trivial.
  - now exists p.
  - apply pending_at_first with (1 := Hbefore).
  - split; [apply (not_short_of_band _ _ _ _ _ _ Hlayers Hrest); trivial; lra |].
    destruct Hforward as [| Hblocked]; [apply relay_forward in Hrest; lra |].
    apply (blocked_forward _ _ HF _ _ _ _ _ Hblocked Htour Hend).
Qed.

Lemma layered_relay t b hops : forall before layers a v h,
  layers_hold F earliest goal t before layers = true -> are_joined (start_of before) before = true ->
  is_under before a v -> relay F W a (h :: hops) b -> (length (h :: hops) <= length layers)%nat -> IZR t <= stop h ->
  IZR earliest <= b <= IZR goal ->
  exists layer, In layer layers /\ b <= IZR (end_of layer) <= IZR goal /\
    is_settled layer b (v + relay_length W a (h :: hops)).
Proof.
  induction hops as [| next hops IH]; intros before [| layer layers] a v h Hholds Hbefore Ha Hrelay Hcount Hstop Hb;
    try (now apply Nat.nle_succ_0 in Hcount); apply le_S_n in Hcount;
    pose proof (layered_hop _ _ _ _ _ _ _ _ _ Hholds Hbefore Ha Hrelay Hcount Hstop Hb) as Hhop;
    apply andb_prop in Hholds as [[(_ & Hjoined & _ & ? & _)%band_parts _]%andb_prop Hlayers];
    destruct Hrelay as [_ Hrest].
  - destruct Hrest, (under_joined Hjoined (proj1 Hhop)). exists layer. split; [now left |]. split; [easy |].
    simpl. now rewrite Rplus_0_r.
  - pose proof Hrest as [(_ & ? & _) _].
    destruct (IH _ _ _ _ _ Hlayers Hjoined (proj1 Hhop) Hrest Hcount ltac:(lra) Hb) as (final & ? & ? & Hfinal).
    exists final. split; [now right |]. split; trivial. now rewrite Rplus_assoc in Hfinal.
Qed.

End Covers.

(** A relay from a point of [start] ends at or above the potential, once it has paid the fleet's price. *)
Theorem potential_sound F W start earliest goal most pot :
  is_true_frame F W -> potential_holds F start earliest goal most pot = true ->
  forall a v h hops b, is_under start a v -> relay F W a (h :: hops) b -> IZR (end_of start) <= stop h ->
  IZR earliest <= b <= IZR goal -> within most (Z.of_nat (length (h :: hops))) ->
  let v' := v + relay_length W a (h :: hops) + IZR (fleet_price most pot) in
  is_under (finishes pot) b v' /\ (goal = goal_of pot -> b = IZR goal -> IZR (value_at_goal pot) <= v').
Proof.
  intros HF [[_ Hstart]%runs_from_spec Hholds]%andb_prop a v h hops b Ha Hrelay Hstop Hb Hcount v'.
  destruct pot as [price pieces | layers].
  - assert (priced_holds F start goal price pieces = true /\
            Z.of_nat (length (h :: hops)) * price <= fleet_price most (Priced price pieces))%Z as [Hpriced Hpaid].
    { destruct most as [n |]; [| apply andb_prop in Hholds as [?%Z.leb_le Hholds]]; split; trivial.
      - apply Z.mul_le_mono_nonneg_r; [apply (priced_parts _ _ _ _ Hholds) | now apply Hcount].
      - apply Z.mul_nonneg_nonpos; [apply Nat2Z.is_nonneg | easy]. }
    apply IZR_le in Hpaid. rewrite mult_IZR, <- INR_IZR_INZ in Hpaid.
    assert (is_settled pieces b v') as [? Hend]; [| split; [easy | intros ->; exact Hend]].
    generalize (priced_relay HF _ _ _ _ Hstart Hpriced _ _ _ _ _ (or_introl Ha) Hrelay Hstop (proj2 Hb)).
    apply settled_higher. unfold v'. lra.
  - destruct most as [n |]; [| easy]. apply andb_prop in Hholds as [->%Z.eqb_eq Hholds].
    specialize (Hcount _ eq_refl). rewrite Zlength_correct in Hcount. apply Nat2Z.inj_le in Hcount.
    destruct (layered_relay HF _ _ _ _ _ _ _ _ _ _ Hholds Hstart Ha Hrelay Hcount Hstop Hb)
      as (layer & Hlayer & Hreach & (p & w & ? & ?) & Hend).
    unfold v'. cbn [fleet_price]. rewrite Rplus_0_r. split; [exists p, w; eauto using in_finishes |].
    intros -> ->. eapply Rle_trans; [| apply Hend; lra]. apply IZR_le, (least_at_spec _ _ _ _ Hlayer), le_IZR, Hreach.
Qed.
