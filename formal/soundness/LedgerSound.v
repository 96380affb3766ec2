(** Wherever a relay within the limits stands, some label there has enough left for the rest of it, and is no higher
    than the relay's length and weight allow. One more tour keeps that so, from cell to cell. *)

From Coq Require Import Bool Lia List Lra Reals ZArith.
From BarrierCover Require Import Certificate Frame Table Tariff Labels Sources Cell Ledger Live World.
From BarrierCover Require Import JoinedPieces StartsInOrder TariffSound SourcesSound CellSound.
Import ListNotations.
Open Scope R_scope.

Section Walk.
Variables (F : frame) (W : world) (offer_of : Z -> offer) (weight_of : Z -> Z) (l : ledger).
Variables (state_at : Z -> state) (until : table Z).
Hypotheses (HF : is_true_frame F W) (Htariff : is_tariff weight_of l).

Notation cells_hold := (cells_hold F offer_of weight_of l state_at until).
Notation affords_at t := (affords offer_of weight_of l (is_live until t)).
Notation is_on_label c := (@is_on_label offer_of weight_of l state_at (is_live until (cell_from c)) c).

Lemma cells_hold_cons from before c cells : cells_hold from before (c :: cells) = true -> cell_from c = from /\
  exists after, past_cell F offer_of weight_of l state_at (is_live until (cell_from c)) c before = Some after /\
    cells_hold (cell_to c) after cells = true.
Proof. intros [?%Z.eqb_eq H]%andb_prop. destruct past_cell in *; now eauto. Qed.

Lemma cells_go_forward cells : forall from before, cells_hold from before cells = true ->
  (from <= end_of_cells from cells)%Z.
Proof.
  induction cells as [| c cells IH]; [easy |]. intros from before (<- & after & Hpast & Hrest%IH)%cells_hold_cons.
  pose proof (proj1 (cell_checks Hpast)). change (end_of_cells _ _) with (end_of_cells (cell_to c) cells). lia.
Qed.

(** Some label of these cells holds the point b, ends by the goal, and is at most v there. *)
Definition ends_on_label cells goal b v := exists c own, In c cells /\ In own (labels c) /\
  let pieces := label_pieces c own in b <= IZR (end_of pieces) <= IZR goal /\ is_settled pieces b v.

(** A relay whose first tour waits in a queue. *)
Lemma cells_sound b v' cells : forall from before, cells <> [] -> cells_hold from before cells = true ->
  are_all_sound W before -> b <= IZR (end_of_cells from cells) ->
  forall index a v h hops budget, relay F W a (h :: hops) b -> a <= IZR from <= stop h ->
  keeps W (sender h) (sources_of before (sender h)) index a v -> affords_at from (state_at index) (h :: hops) budget ->
  v + IZR budget + relay_length W a (h :: hops) <= v' -> ends_on_label cells (end_of_cells from cells) b v'.
Proof.
  induction cells as [| c cells IH]; [easy |]. intros from before _ (<- & after & Hpast & Hrest)%cells_hold_cons.
  change (end_of_cells _ _) with (end_of_cells (cell_to c) cells). set (goal := end_of_cells _ _).
  intros Hbefore Hb. pose proof (proj1 (cell_checks Hpast)) as Hwide.
  assert (Hbeyond : forall index a v h hops budget, relay F W a (h :: hops) b -> a <= IZR (cell_to c) < stop h ->
    keeps W (sender h) (sources_of after (sender h)) index a v ->
    affords_at (cell_from c) (state_at index) (h :: hops) budget ->
    v + IZR budget + relay_length W a (h :: hops) <= v' -> ends_on_label (c :: cells) goal b v').
  { intros index a v h hops budget Hrelay Hover Hkeeps Haffords Hv.
    destruct (IH (cell_to c) after) with index a v h hops budget as (later & own & ? & ?); trivial.
    - intros ->. pose proof (relay_forward _ _ _ _ _ (proj2 Hrelay)). cbn in Hb. lra.
    - apply (after_sound HF Hbefore Hpast).
    - lra.
    - revert Haffords. apply affords_later; trivial. intros d. apply live_earlier. lia.
    - exists later, own. split; [now right | easy]. }
  assert (Hinside : forall hops a most, relay F W a hops b -> is_on_label c a hops most ->
    most + relay_length W a hops <= v' -> ends_on_label (c :: cells) goal b v').
  { induction hops as [| h hops IHhops]; intros a most Hrelay Hon Hv.
    - destruct Hrelay, (value_on_label Hpast _ _ _ Hon)
        as (_ & own & budget & ? & ?%affords_at_last%IZR_le & ? & ? & Hsettled).
      apply cells_go_forward in Hrest. exists c, own. split; [now left | split; [easy | split]].
      + split; [easy | apply IZR_le; lia].
      + revert Hsettled. apply settled_higher. simpl in Hv. lra.
    - pose proof Hrelay as [Htour Hmore]. destruct (Rle_dec (stop h) (IZR (cell_to c))) as [Hto |].
      + apply (IHhops _ _ Hmore (tour_stays HF Htariff Hpast _ _ _ _ Htour Hto Hon)). simpl in Hv. lra.
      + destruct (tour_departs HF Hpast _ _ _ _ Htour Hon) as (? & index & v & budget & ? & ? & ?).
        apply (Hbeyond index a v h hops budget); trivial; lra. }
  intros index a v h hops budget Hrelay Hover Hkeeps Haffords Hv. pose proof Hrelay as [Htour Hmore].
  destruct (Rle_dec (stop h) (IZR (cell_to c))) as [Hto |].
  - apply (Hinside _ _ _ Hmore (tour_arrives HF Htariff Hbefore Hpast _ _ _ _ _ _ Htour Hover Hto Hkeeps Haffords)).
    simpl in Hv. lra.
  - apply (Hbeyond index a v h hops budget); trivial; [apply IZR_lt in Hwide; lra |].
    apply (tour_passes HF Hpast _ _ _ _ _ Htour Hover Hkeeps).
Qed.

End Walk.

(** * What a run shows *)

Lemma in_gather {A B} (items_of : A -> list B) all one item :
  In one all -> In item (items_of one) -> In item (gather items_of all).
Proof.
  intros Hone ?. unfold gather. rewrite rev'_rev, <- in_rev, <- fold_left_rev_right. apply in_rev in Hone.
  induction (rev all) as [| other others IH]; [easy |]. simpl. rewrite rev_append_rev, in_app_iff, <- in_rev.
  destruct Hone as [-> |]; auto.
Qed.

Lemma value_at_goal_least run pieces : In pieces (run_labels run) -> end_of pieces = run_goal run ->
  (run_value_at_goal run <= at_last (List.last pieces origin))%Z.
Proof.
  intros Hin Hend. unfold run_value_at_goal. set (full := gather _ _). generalize (2 ^ 100)%Z. intros most.
  assert (Hfull : In (List.last pieces origin) (rev full)).
  { apply -> in_rev. apply (in_gather _ _ _ _ Hin). rewrite Hend, Z.ltb_irrefl. now left. }
  rewrite <- fold_left_rev_right. induction (rev full) as [| p others IH]; [easy |].
  destruct Hfull as [-> | ?%IH]; simpl; [clear IH |]; lia.
Qed.

Lemma run_shows run b v : ends_on_label (cells run) (run_goal run) b v ->
  is_under (run_finishes run) b v /\ (b = IZR (run_goal run) -> IZR (run_value_at_goal run) <= v).
Proof.
  intros (c & own & Hc & Hown & Hb & (p & w & Hp & ?) & Hend).
  assert (Hin : In (label_pieces c own) (run_labels run)) by now apply (in_gather _ _ _ _ Hc), in_map.
  split; [exists p, w; split; [apply (in_gather _ _ _ _ Hin Hp) | easy] |]. intros Hgoal.
  apply Rle_trans with (2 := Hend ltac:(lra)), IZR_le, value_at_goal_least, eq_IZR; trivial. lra.
Qed.

Theorem ledger_run_sound F W offer_of weight_of l run : is_true_frame F W -> (forall d, 0 <= weight_of d)%Z ->
  ledger_run_holds F offer_of weight_of l run = true ->
  forall a v h hops b, is_under (ledger_start run) a v -> relay F W a (h :: hops) b ->
  IZR (end_of (ledger_start run)) <= stop h -> b <= IZR (run_goal run) ->
  keeps_to offer_of (ledger_limits l) (h :: hops) ->
  let v' := v + relay_length W a (h :: hops) + IZR (paid weight_of (h :: hops)) in
  is_under (run_finishes run) b v' /\ (b = IZR (run_goal run) -> IZR (run_value_at_goal run) <= v').
Proof.
  intros HF Hweight [[[[?%Z.leb_le ?%Z.leb_le]%andb_prop Hjoined]%andb_prop Hsome]%andb_prop Hcells]%andb_prop.
  intros a v h hops b (p & w & Hp & Hon & ?) Hrelay Hstop Hb Hkeeps v'.
  assert (Htariff : is_tariff weight_of l) by easy.
  pose proof Hrelay as [Htour _]. pose proof Htour as (Hflies & ? & _).
  destruct (first_queues_sound HF _ _ Hjoined) as [Hsound Hfirst].
  destruct (tangents_complete _ _ HF p _ a Hflies (proj1 Hon)) as [on_piece Hreaches].
  { apply (tour_in_reach _ _ HF _ _ _ _ Htour). lra. }
  apply run_shows, cells_sound with (1 := HF) (2 := Htariff) (4 := Hcells) (7 := Hrelay)
    (index := start_index) (v := w) (budget := paid weight_of (h :: hops)); trivial.
  - now destruct (cells run).
  - split; [apply (joined_point Hjoined Hp Hon) | easy].
  - apply (Hfirst _ _ _ _ _ Hp Hreaches Hon).
  - now apply affords_at_first.
  - unfold v'. lra.
Qed.
