(** If a cell passes, each tour that ends in it ends on a label that is low enough, and each tour that goes on
    from it is kept in a queue. *)

From Coq Require Import Bool Lia List Lra Reals ZArith.
From BarrierCover Require Import Certificate Frame Usage Tariff Labels Sources Cell Reflect World.
From BarrierCover Require Import JoinedPieces StartsSound UsageSound TariffSound LabelsSound SourcesSound.
Import ListNotations.
Open Scope R_scope.

Section Cell.
Context {F : frame} {W : world} {offer_of : Z -> offer} {weight_of : Z -> Z} {l : ledger} {state_at : Z -> state}.
Context {is_live : Z -> bool} {c : cell} {before after : queues}.
Hypotheses (HF : is_true_frame F W) (Htariff : is_tariff weight_of l) (Hbefore : are_all_sound W before).
Hypothesis Hpast : past_cell F offer_of weight_of l state_at is_live c before = Some after.

Let all := map (laid_out state_at c) (labels c).
Let arriving d on_cell := advanced (range_of F d) (span c) on_cell (sources_of before d).
Notation affords := (affords offer_of weight_of l is_live).

(** * What the cell's check gives *)

Lemma cell_checks : (cell_from c < cell_to c)%Z /\
  (forall own, In own (labels c) -> lies_in c (label_pieces c own) = true) /\
  (forall d on_cell, In (d, on_cell) (tangents F (span c)) ->
     depot_holds F offer_of weight_of l state_at is_live c all d on_cell (arriving d on_cell) = true) /\
  after = map (fun '(d, on_cell) => (d, with_departures offer_of c all d on_cell (arriving d on_cell)))
    (tangents F (span c)).
Proof.
  revert Hpast. unfold past_cell. destruct (_ && _) eqn:H; intros [= <-].
  apply andb_prop in H as [[?%Z.ltb_lt Hlabels]%andb_prop Hdepots]. rewrite forallb_forall in Hlabels, Hdepots.
  repeat split; trivial.
  - intros own Hown. apply (Hlabels _ (in_map _ _ _ Hown)).
  - intros d on_cell Hin. apply (Hdepots _ (in_map _ _ _ Hin)).
  - rewrite map_map. apply map_ext. now intros [].
Qed.

Let Hwide := proj1 cell_checks.
Let Hlabels := proj1 (proj2 cell_checks).
Let Hdepots := proj1 (proj2 (proj2 cell_checks)).

Lemma reaches_cell {d a b} t : is_tour F W d a b -> a <= t <= b -> IZR (cell_from c) <= t <= IZR (cell_to c) ->
  exists on_cell, In (d, on_cell) (tangents F (span c)).
Proof.
  intros Htour Ht Hcell.
  apply (tangents_complete _ _ HF (span c) d t (proj1 Htour) Hcell), (tour_in_reach _ _ HF _ _ _ _ Htour Ht).
Qed.

Lemma reaches_from {d a b} : is_tour F W d a b -> a <= IZR (cell_from c) <= b ->
  exists on_cell, In (d, on_cell) (tangents F (span c)).
Proof. intros Htour Ht. apply (reaches_cell _ Htour Ht). split; apply IZR_le; lia. Qed.

Lemma has_label_sound x h hops budget is_long_enough is_low_enough :
  has_label offer_of weight_of l is_live all (sender h) x is_long_enough is_low_enough = true ->
  affords x (h :: hops) budget -> exists own price, let y := laid_out state_at c own in
    In own (labels c) /\ is_long_enough y = true /\ is_low_enough y price = true /\
    affords (laid_state y) hops (budget - price).
Proof.
  unfold has_label. intros H (step & charge & Hstep & Haffords)%affords_step; trivial. rewrite Hstep in H.
  apply existsb_exists in H as (y & (own & <- & Hown)%in_map_iff & [Hlong Hlow]%andb_prop).
  destruct credit_of as [credit |] eqn:Hcredit in Hlow; [| easy]. exists own, (charge - credit)%Z.
  do 3 (split; trivial). rewrite Z.sub_sub_distr. now apply (affords_credit _ _ _ Htariff _ step).
Qed.

(** * The queues after the cell *)

Lemma departures_sound d on_cell sources : is_below W d (span c) on_cell ->
  let next := with_departures offer_of c all d on_cell sources in
  (are_sound W d sources -> are_sound W d next) /\
  (forall index a v, keeps W d sources index a v -> keeps W d next index a v) /\
  forall own p a v, In own (labels c) -> is_available offer_of (state_usage (state_at (label_state own))) d = true ->
    In p (label_pieces c own) -> lies_on p a v -> keeps W d next (label_state own) a v.
Proof.
  intros Hbelow. unfold with_departures. set (entries := flat_map _ _).
  destruct (join_all_sound HF d (legs_on c on_cell) entries sources) as (? & ? & Hnew).
  - intros index p (y & [(own & <- & ?%Hlabels)%in_map_iff _]%filter_In & (? & [= _ ->] & Hp)%in_map_iff)%in_flat_map.
    apply (piece_in_cell c) in Hp; trivial. split; [now apply legs_on_below | easy].
  - repeat split; trivial. intros own p a v ? ? ?. apply Hnew, in_flat_map. exists (laid_out state_at c own).
    split; [apply filter_In; split |]; trivial; now apply in_map.
Qed.

Lemma sources_after d :
  (exists on_cell, is_below W d (span c) on_cell /\
     sources_of after d = with_departures offer_of c all d on_cell (arriving d on_cell)) \/
  (forall on_cell, ~ In (d, on_cell) (tangents F (span c))) /\ sources_of after d = [].
Proof.
  rewrite (proj2 (proj2 (proj2 cell_checks))).
  destruct (sources_of_map (fun d on_cell => with_departures offer_of c all d on_cell (arriving d on_cell)) d
    (tangents F (span c))) as [(on_cell & ?%(tangents_below _ _ HF) & ?) |]; eauto.
Qed.

Lemma after_sound : are_all_sound W after.
Proof.
  intros d. destruct (sources_after d) as [(on_cell & ? & ->) | [_ ->]]; [| constructor].
  apply departures_sound, advanced_sound; trivial.
Qed.

Lemma tour_passes d index a v b : is_tour F W d a b -> a <= IZR (cell_from c) <= b ->
  keeps W d (sources_of before d) index a v -> keeps W d (sources_of after d) index a v.
Proof.
  intros Htour Hover Hkeeps. destruct (sources_after d) as [(on_cell & ? & ->) | [Hnone _]].
  - now apply departures_sound, (advanced_keeps HF _ _ _ _ _ _ _ b).
  - now destruct (reaches_from Htour Hover) as [? ?%Hnone].
Qed.

(** * A relay in the cell *)

(** A label holds the point a. With its value there, and what the hops may yet be charged, it is at most [most]. *)
Definition is_on_label a hops most := exists own budget, In own (labels c) /\
  IZR (cell_from c) <= a <= IZR (end_of (label_pieces c own)) /\ affords (state_at (label_state own)) hops budget /\
  forall p w, In p (label_pieces c own) -> lies_on p a w -> w <= most - IZR budget.

Lemma tour_arrives index a v h hops budget : is_tour F W (sender h) a (stop h) ->
  a <= IZR (cell_from c) <= stop h -> stop h <= IZR (cell_to c) ->
  keeps W (sender h) (sources_of before (sender h)) index a v -> affords (state_at index) (h :: hops) budget ->
  is_on_label (stop h) hops (v + IZR budget + hop_length W (sender h) a (stop h)).
Proof.
  intros Htour Hover Hto Hkeeps Haffords. destruct (reaches_from Htour Hover) as [on_cell Hin].
  pose proof (tangents_below _ _ HF _ _ _ Hin) as Hbelow. apply Hdepots, andb_prop in Hin as [Hall _].
  apply (advanced_keeps HF _ _ _ _ _ _ _ _ Hbelow (proj2 Hover) Htour), Exists_exists in Hkeeps
    as (s & Hs & <- & Hstands & Hfurthest).
  destruct (proj1 (Forall_forall _ _) (advanced_sound _ _ _ _ _ (Hbefore (sender h))) s Hs) as [Hordered Hleg].
  rewrite forallb_forall in Hall. specialize (Hall s Hs). unfold arrivals_hold in Hall.
  destruct (furthest s) as [z leg].
  destruct (has_label_sound _ _ _ _ _ _ Hall Haffords) as (own & price & Hown & Hlong & Hlow & Hrest).
  cbn [laid_out laid_pieces laid_end] in Hlong, Hlow. pose proof (Hlabels _ Hown) as Hlies.
  destruct Htour as (_ & _ & Hrange). exists own, (budget - price)%Z. split; [easy | split; [split | split]]; try easy.
  - apply orb_prop in Hlong as [Hfull%Z.leb_le%IZR_le | Hfar%Z.ltb_lt%IZR_lt]; [apply (Rle_trans _ _ _ Hto Hfull) |].
    apply Rnot_lt_le. intros Hpasses%Rlt_le. apply lies_in_spec in Hlies as (_ & _ & Hend%(leg_at_below Hwide Hbelow)).
    pose proof (shrunk_length _ _ HF (sender h) _ _ _ _ Hfurthest Hpasses) as Hshorter.
    rewrite !plus_IZR, minus_IZR in Hfar. clear - Hfar Hend Hshorter Hrange Hleg.
    unfold hop_length, is_true_leg in *. simpl in *. lra.
  - intros p w Hp Hon. rewrite forallb_forall in Hlow.
    pose proof (legs_on_below Hwide Hbelow _ (piece_in_cell _ _ _ Hlies Hp)) as Hon_piece.
    pose proof (allows_sound _ _ _ _ _ _ _ _ _ Hordered (Hlow p Hp) Hon_piece Hstands Hon Hrange) as H.
    rewrite minus_IZR. clear - H. lra.
Qed.

(** The point has some value on its label, and so lies in the cell. *)
Lemma value_on_label a hops most : is_on_label a hops most -> IZR (cell_from c) <= a <= IZR (cell_to c) /\
  exists own budget, In own (labels c) /\ affords (state_at (label_state own)) hops budget /\
    (end_of (label_pieces c own) <= cell_to c)%Z /\ a <= IZR (end_of (label_pieces c own)) /\
    is_settled (label_pieces c own) a (most - IZR budget).
Proof.
  intros (own & budget & Hown & Ha & ? & Hvalues). pose proof (Hlabels _ Hown) as Hlies.
  pose proof (label_settled _ _ _ _ Hlies Ha Hvalues). apply lies_in_spec in Hlies as (_ & _ & _ & Hend).
  split; [apply IZR_le in Hend; lra | now exists own, budget].
Qed.

Lemma tour_stays a h hops most : is_tour F W (sender h) a (stop h) -> stop h <= IZR (cell_to c) ->
  is_on_label a (h :: hops) most -> is_on_label (stop h) hops (most + hop_length W (sender h) a (stop h)).
Proof.
  intros Htour Hto (Ha & x & budget & Hx & Haffords & _ & _ & (q & v & Hq & Hv & Hmost) & _)%value_on_label.
  pose proof Htour as (_ & Hab & _). destruct (reaches_cell a Htour ltac:(lra) Ha) as [on_cell Hin].
  pose proof (tangents_below _ _ HF _ _ _ Hin) as Hbelow. apply Hdepots, andb_prop in Hin as [_ Hall].
  rewrite forallb_forall in Hall. specialize (Hall _ (in_map _ _ _ Hx)).
  destruct (has_label_sound _ _ _ _ _ _ Hall Haffords)
    as (own & price & Hown & Hfull%Z.leb_le%IZR_le & Hlow%Z.leb_le%IZR_le & Hrest).
  cbn [laid_out laid_end least_value greatest_value] in Hfull, Hlow. rewrite !plus_IZR, mult_IZR in Hlow.
  exists own, (budget - price)%Z. split; [easy | split; [lra | split; trivial]]. intros p w Hp Hw.
  destruct (extremes_bound _ _ _ _ Hq Hv) as [? _], (extremes_bound _ _ _ _ Hp Hw) as [_ ?].
  set (leg := Z.max 0 _) in Hlow.
  assert (Hleg : forall t, IZR (cell_from c) <= t <= IZR (cell_to c) -> IZR leg <= r W (sender h) t).
  { intros. unfold leg. apply Z.max_case; [apply (r_pos _ _ HF) | rewrite IZR_min; now apply (least_leg_below Hwide)]. }
  pose proof (Hleg a Ha). pose proof (Hleg (stop h) ltac:(lra)). unfold hop_length. rewrite minus_IZR. lra.
Qed.

Lemma tour_departs a h hops most : is_tour F W (sender h) a (stop h) -> is_on_label a (h :: hops) most ->
  a <= IZR (cell_to c) /\ exists index v budget, keeps W (sender h) (sources_of after (sender h)) index a v /\
    affords (state_at index) (h :: hops) budget /\ v + IZR budget <= most.
Proof.
  intros Htour (Ha & x & budget & Hx & Haffords & _ & _ & (q & v & Hq & Hv & Hmost) & _)%value_on_label.
  split; [easy |]. exists (label_state x), v, budget. split; [| split; [easy | lra]].
  destruct (sources_after (sender h)) as [(on_cell & Hbelow & ->) | [Hnone _]].
  - apply (departures_sound _ _ _ Hbelow) with (p := q); trivial.
    apply (sender_available _ _ _ _ (proj1 Haffords)). now left.
  - pose proof Htour as (_ & ? & _). now destruct (reaches_cell a Htour ltac:(lra) Ha) as [? ?%Hnone].
Qed.

End Cell.
