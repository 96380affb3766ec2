(** A cover has as many drones as an accepted chain needs. *)

From Coq Require Import Bool Lia List Lra Reals ZArith.
From BarrierCover Require Import Certificate Frame Laps Runs Chains Reflect World Relays LapsSound.
Import ListNotations.
Open Scope R_scope.

Section Chain.
Variables (F : frame) (W : world) (forward : bool).
Hypothesis HF : is_true_frame F W.

(** Tours that end at t have not yet covered the barrier on the chain's side of the point. *)
Definition is_short_of point t := if forward then t <= IZR point else t < IZR point.

Lemma one_more_tour p p' d a b : is_blocked F forward p p' = true -> is_tour F W d a b ->
  is_short_of p a -> is_short_of p' b.
Proof.
  unfold is_short_of. destruct forward; intros Hblocked Htour;
    [apply (blocked_forward _ _ HF _ _ _ _ _ Hblocked Htour) |].
  pose proof (blocked_backward _ _ HF _ _ _ _ _ Hblocked Htour). lra.
Qed.

Lemma short_of_later p p' t : IZR p <= IZR p' -> is_short_of p t -> is_short_of p' t.
Proof. unfold is_short_of. destruct forward; lra. Qed.

Lemma too_few_tours points : forall p a hops b, are_apart F forward (p :: points) = true -> relay F W a hops b ->
  (length hops <= length points)%nat -> is_short_of p a -> is_short_of (List.last (p :: points) 0%Z) b.
Proof.
  induction points as [| p' points IH]; intros p a hops b Hapart Hrelay Hcount Ha.
  - destruct hops; [now rewrite <- Hrelay | easy].
  - apply andb_prop in Hapart as [Hblocked Hapart]. destruct hops as [| h hops].
    + apply (IH p' a [] b Hapart Hrelay); [simpl; lia |].
      apply (short_of_later p); trivial. apply (blocked_in_order _ _ HF _ _ _ Hblocked).
    + destruct Hrelay as [Htour Hrelay]. apply (IH p' _ _ _ Hapart Hrelay); [simpl in Hcount; lia |].
      apply (one_more_tour _ _ _ _ _ Hblocked Htour Ha).
Qed.

Lemma no_way_past p p' hops b : is_blocked F forward p p' = true -> IZR p' <= IZR p ->
  forall a, relay F W a hops b -> is_short_of p' a -> is_short_of p' b.
Proof.
  intros Hblocked Hsame. induction hops as [| h hops IH]; [now intros a <- |].
  intros a [Htour Hrest] Ha. apply (IH _ Hrest), (one_more_tour _ _ _ _ _ Hblocked Htour).
  now apply (short_of_later p').
Qed.

Variables (K : course) (length : R) (homes : list Z) (total cut : R).
Hypothesis Hround : is_round F W K length homes total cut.

Lemma inside_sound a b t : are_inside K forward (a, b) = true -> length <= t -> is_short_of a 0 /\ ~ is_short_of b t.
Proof.
  pose proof Hround as [_ ? Hmore _ _ _ _]. unfold are_inside, is_short_of.
  destruct forward; intros [? Hb]%andb_prop ?; [apply Hmore in Hb |]; clear Hmore; reflect; lra.
Qed.

Lemma no_dead_end a b : is_blocked F forward a b = true -> is_dead_end K forward (a, b) = false.
Proof.
  intros Hblocked. apply not_true_is_false. intros [Hsame%Z.leb_le%IZR_le Hinside]%andb_prop.
  assert (exists hops, relay F W 0 hops (cut + length)) as [hops Hrelay].
  { pose proof Hround as [_ _ _ _ _ [-> | (_ & d & ?)] (h & hops & ? & _)]; [eauto |].
    now exists (Hop d cut :: h :: hops). }
  destruct (inside_sound a b (cut + length) Hinside) as [Hstart []]; [destruct Hround; lra |].
  apply (no_way_past a b hops _ Hblocked Hsame 0 Hrelay), (short_of_later a); trivial.
  apply (blocked_in_order _ _ HF _ _ _ Hblocked).
Qed.

Lemma outnumbered run a hops b : are_apart F forward run = true -> (List.length homes < List.length run)%nat ->
  fits F W homes total a hops b -> is_short_of (fst (ends_of run)) a -> is_short_of (snd (ends_of run)) b.
Proof.
  intros Hapart Hfew (Hrelay & Hcount%among_length & _). rewrite map_length in Hcount.
  destruct run as [| p points]; [easy |]. apply (too_few_tours _ _ _ _ _ Hapart Hrelay). simpl in Hfew. lia.
Qed.

Lemma fold_min_le start counts count : In count counts -> (fold_right Z.min start counts <= count)%Z.
Proof. induction counts as [| c counts IH]; [easy |]. intros [-> | ?%IH]; simpl; lia. Qed.

Theorem chain_sound points need : needs F K forward points = Some need ->
  match need with Endless => False | AtLeast drones => (drones <= Z.of_nat (List.length homes))%Z end.
Proof.
  unfold needs. set (runs := if is_closed K then _ else _).
  destruct (forallb _ runs) eqn:Hapart; [rewrite forallb_forall in Hapart | easy]. cbn [negb].
  destruct (existsb _ runs) eqn:Hdead.
  { apply existsb_exists in Hdead as (run & Hrun%Hapart & ([a b] & Hpair & Hdead)%existsb_exists).
    unfold are_apart in Hrun. rewrite forallb_forall in Hrun. now rewrite (no_dead_end a b (Hrun _ Hpair)) in Hdead. }
  destruct (if is_closed K then _ && _ else _) eqn:Hcomplete; [intros [= <-] | easy]. apply Z.nlt_ge. intros Hfew.
  assert (Hstops : forall run a hops b, In run runs -> fits F W homes total a hops b ->
    is_short_of (fst (ends_of run)) a -> is_short_of (snd (ends_of run)) b).
  { intros run a hops b Hrun. apply outnumbered; auto.
    apply (in_map (fun run => Z.of_nat (List.length run))), (fold_min_le (Z.of_nat (List.length points))) in Hrun.
    lia. }
  clear Hdead Hfew. destruct (is_closed K) eqn:Hclosed.
  - apply andb_prop in Hcomplete as [Hforward Hnone]. rewrite (no_cover_sound _ _ _ _ _ _ _ Hround) in Hnone; [easy |].
    intros stop (run & <- & Hrun)%in_map_iff a hops b. unfold is_short_of in Hstops. rewrite Hforward in Hstops. auto.
    now apply Hstops.
  - pose proof (path_is_cut_at_0 _ _ _ _ _ _ _ Hround Hclosed) as Hzero.
    destruct (inside_sound _ _ (cut + length) Hcomplete) as [Hstart []]; [lra |].
    pose proof Hround as [_ _ _ _ _ _ (h & hops & Hfits)]. apply (Hstops points _ _ _ (or_introl eq_refl) Hfits).
    now rewrite Hzero.
Qed.

End Chain.
