(** If a sweep passes, no tour raises the potential by more than its length and the price. *)

From Coq Require Import Bool FMapPositive List Lra Psatz Reals ZArith.
From BarrierCover Require Import Certificate Frame Starts Sweep World StartsSound JoinedPieces.
Import ListNotations.
Open Scope R_scope.

Lemma queue_of_none d : queue_of d no_queues = no_starts.
Proof. unfold queue_of, no_queues. now rewrite PositiveMap.gempty. Qed.

Lemma queue_of_add d d' q qs :
  queue_of d (PositiveMap.add (depot_key d') q qs) = if Z.eq_dec d' d then q else queue_of d qs.
Proof.
  unfold queue_of. destruct Z.eq_dec as [-> |]; [now rewrite PositiveMap.gss |].
  rewrite PositiveMap.gso; trivial. destruct d, d'; simpl; congruence.
Qed.

(** What each step keeps is kept, and what each step brings about holds for a depot that is visited. *)
Lemma visit_sound (Kept Gained : queue -> Prop) step d depots : forall qs qs', visit step depots qs = Some qs' ->
  (forall l q q', In (d, l) depots -> step d l q = Some q' -> Kept q -> Kept q' /\ Gained q') ->
  Kept (queue_of d qs) ->
  Kept (queue_of d qs') /\ (Gained (queue_of d qs) \/ (exists l, In (d, l) depots) -> Gained (queue_of d qs')).
Proof.
  induction depots as [| [d' l] depots IH]; cbn [visit]; intros qs qs' Hvisit Hstep Hkept.
  - injection Hvisit as <-. split; trivial. now intros [| []].
  - destruct (step d' l _) as [q |] eqn:Hq; [| easy].
    specialize (IH _ _ Hvisit (fun l q q' H => Hstep l q q' (or_intror H))). rewrite queue_of_add in IH.
    destruct Z.eq_dec as [-> |].
    + destruct (Hstep _ _ _ (or_introl eq_refl) Hq Hkept). tauto.
    + destruct (IH Hkept) as [? Hgained]. split; trivial. intros [| (l' & [[= ] |])]; [auto | easy | eauto].
Qed.

(** Of two points of a piece, the later one is at no smaller a fraction. *)
Lemma fractions_in_order p a v b w : lies_on p a v -> lies_at p b w -> a <= b -> exists s t, 0 <= s <= t /\ t <= 1 /\
  a = between (first p) (last p) s /\ v = between (at_first p) (at_last p) s /\
  b = between (first p) (last p) t /\ w = between (at_first p) (at_last p) t.
Proof.
  intros ([] & s & Hs & Ha & ?) [([] & t & Ht & Hb & ?) Hend] Hab. exists s. unfold between in *.
  destruct (Req_dec b (IZR (last p))); [exists 1; lra | exists t].
  assert (Hwide : 0 < IZR (last p) - IZR (first p)) by lra.
  assert (s <= t) by (clear - Ha Hb Hab Hwide; nra). lra.
Qed.

(** The point a with the value v lies on one of the pieces. *)
Definition is_on a v pieces := exists p, In p pieces /\ lies_on p a v.

Section Tour.
(** One tour, which starts with the value v. *)
Context {F : frame} {W : world} (HF : is_true_frame F W) {d : Z} {a b : R} (Htour : is_tour F W d a b) (v : R).

Let cost price := v + hop_length W d a b + IZR price.

Lemma alone_sound price p l w : (0 <= price)%Z -> holds_alone price p l = true -> is_below W d p l ->
  lies_on p a v -> lies_at p b w -> w <= cost price.
Proof.
  intros Hprice%IZR_le Halone Hbelow Ha Hb.
  destruct (fractions_in_order _ _ _ _ _ Ha Hb) as (s & t & Hs & Ht & Ea & Ev & Eb & Ew); [apply Htour |].
  assert (Hst : 0 <= t - s) by lra. assert (0 <= (1 - (t - s)) * IZR price) by (apply Rmult_le_pos; lra).
  unfold cost, hop_length, holds_alone in *. destruct (Z.leb_spec 0 (Z.min (fst l) (snd l))) as [Hlegs | _];
    apply Z.leb_le, IZR_le, (Rmult_le_compat_l _ _ _ Hst) in Halone; rewrite !minus_IZR, ?plus_IZR in Halone.
  - apply Z.min_glb_iff in Hlegs as [?%IZR_le ?%IZR_le].
    assert (0 <= (1 - t) * IZR (fst l) /\ 0 <= s * IZR (snd l)) by (split; apply Rmult_le_pos; lra).
    pose proof (Hbelow s ltac:(lra)) as Hout. pose proof (Hbelow t ltac:(lra)) as Hback.
    rewrite <- Ea in Hout. rewrite <- Eb in Hback. unfold between in *. lra.
  - pose proof (r_pos _ _ HF d a). pose proof (r_pos _ _ HF d b). unfold between in *. lra.
Qed.

Lemma reaches_ends p t w : t = a \/ t = b -> lies_on p t w -> exists l, In (d, l) (tangents F p).
Proof.
  intros Ht [Hon _]. pose proof Htour as (Hflies & Hab & _). apply (tangents_complete _ _ HF p d t Hflies Hon).
  apply (tour_in_reach _ _ HF _ _ _ _ Htour). lra.
Qed.

(** The queue is in order, and it stands in for the tour's start if that has joined it.
    Below, J says whether it has. *)
Definition is_ready (has_joined : Prop) q := is_ordered q /\ (has_joined -> stands_in W d q a v).

Lemma ready_at_first : is_ready False (queue_of d no_queues).
Proof. rewrite queue_of_none. split; [apply no_starts_ordered | easy]. Qed.

Lemma add_start_ready J p l q : In (d, l) (tangents F p) -> (first p <= last p)%Z -> is_ready J q ->
  is_ready J (add_start p l q) /\ (lies_on p a v -> stands_in W d (add_start p l q) a v).
Proof.
  intros Hbelow%(tangents_below _ _ HF) Hp [? Hstands]. repeat split.
  - now apply add_start_ordered.
  - intros ?%Hstands. now apply (add_start_old HF).
  - now apply (add_start_new HF).
Qed.

Lemma arrive_ready J price p l q q' : In (d, l) (tangents F p) -> IZR (first p) <= b ->
  arrive F price p d l q = Some q' -> is_ready J q ->
  is_ready J q' /\ (J -> forall w, lies_on p b w -> w <= cost price).
Proof.
  unfold arrive. intros Hbelow%(tangents_below _ _ HF) Hb Harrive [? Hstands]. pose proof Htour as (_ & _ & Hrange).
  destruct allows eqn:Hallows; [injection Harrive as Hq | easy]. rewrite Hq in Hallows.
  assert (Hready : is_ready J q').
  { subst q'. split; [now apply advance_ordered |]. intros ?%Hstands. now apply (advance_keeps HF) with b. }
  split; trivial. destruct Hready. intros. eapply allows_sound; eauto.
Qed.

(** ** All the depots at one piece *)

Lemma departures_sound J p qs qs' : visit (depart p) (tangents F p) qs = Some qs' -> (first p <= last p)%Z ->
  is_ready J (queue_of d qs) -> is_ready (J \/ lies_on p a v) (queue_of d qs').
Proof.
  intros Hvisit Hp Hready.
  destruct (visit_sound (is_ready J) (fun q => lies_on p a v -> stands_in W d q a v) _ d _ _ _ Hvisit)
    as [[] Hnew]; trivial.
  - intros l q q' ? [= <-]. now apply add_start_ready.
  - split; trivial. intros [|]; eauto 6 using reaches_ends.
Qed.

Lemma arrivals_sound J p qs qs' : visit (arrive F 0 p) (tangents F p) qs = Some qs' -> IZR (first p) <= b ->
  is_ready J (queue_of d qs) -> is_ready J (queue_of d qs') /\ (J -> forall w, lies_on p b w -> w <= cost 0).
Proof.
  intros Hvisit Hb Hready.
  destruct (visit_sound (is_ready J) (fun _ => J -> forall w, lies_on p b w -> w <= cost 0) _ d _ _ _ Hvisit)
    as [? Hchecked]; trivial.
  - intros l q q' ?. now apply arrive_ready.
  - split; trivial. intros ? w Hon. apply Hchecked; trivial. right. apply (reaches_ends p b w); auto.
Qed.

Lemma passes_sound J price p qs qs' : visit (pass_through F price p) (tangents F p) qs = Some qs' ->
  (0 <= price)%Z -> (first p <= last p)%Z -> IZR (first p) <= b -> is_ready J (queue_of d qs) ->
  is_ready (J \/ lies_on p a v) (queue_of d qs') /\ (J \/ lies_on p a v -> forall w, lies_at p b w -> w <= cost price).
Proof.
  intros Hvisit Hprice Hp Hb Hready.
  destruct (visit_sound (is_ready J) (fun q => (lies_on p a v -> stands_in W d q a v) /\
    (J \/ lies_on p a v -> forall w, lies_at p b w -> w <= cost price)) _ d _ _ _ Hvisit) as [[] Hgained]; trivial.
  - unfold pass_through. intros l q q' Hl Hpass Hq. destruct holds_alone eqn:Halone; [| easy].
    destruct arrive as [q1 |] eqn:Harrive; [injection Hpass as <- | easy].
    destruct (arrive_ready _ _ _ _ _ _ Hl Hb Harrive Hq) as [Hq1 Hearlier], (add_start_ready _ _ _ _ Hl Hp Hq1).
    split; [| split]; trivial. intros [|] w Hw; [apply Hearlier, Hw; trivial |].
    apply (alone_sound _ p l); trivial. now apply (tangents_below _ _ HF).
  - split; [split; trivial; intros [| Hon]; [auto |] | intros ? w Hw]; apply Hgained; trivial; right.
    + apply (reaches_ends p a v); auto.
    + apply (reaches_ends p b w), Hw. auto.
Qed.

(** ** All the pieces *)

Notation starts_on := (is_on a v).

Lemma starts_on_cons p ps : starts_on (p :: ps) -> lies_on p a v \/ starts_on ps.
Proof. intros (q & [<- |] & ?); [left | right; exists q]; easy. Qed.

Lemma starts_after t ps : are_joined t ps = true -> starts_on ps -> IZR t <= a.
Proof. intros Hjoined (p & Hin & Hon). apply (joined_point Hjoined Hin Hon). Qed.

(** If the tour's start is due, it has joined the queue or is still waiting. *)
Definition is_pending (is_due : Prop) waiting qs := exists (J : Prop) t,
  is_ready J (queue_of d qs) /\ are_joined t waiting = true /\ (is_due -> J \/ starts_on waiting).

Lemma pending_at_first t waiting : are_joined t waiting = true -> is_pending (starts_on waiting) waiting no_queues.
Proof. intros. exists False, t. auto using ready_at_first. Qed.

Lemma release_sound is_due limit waiting : forall qs later qs', release F limit waiting qs = Some (later, qs') ->
  is_pending is_due waiting qs -> is_pending is_due later qs' /\ (starts_on later -> IZR limit < a).
Proof.
  induction waiting as [| p waiting IH]; cbn [release]; intros qs later qs' Hrelease Hpending.
  { injection Hrelease as <- <-. split; trivial. now intros (? & [] & _). }
  pose proof Hpending as (J & t & Hready & Hall & Hwhere). destruct (joined_cons _ _ _ Hall) as (<- & Hp & Hjoined).
  destruct (Z.ltb_spec limit (first p)) as [?%IZR_lt | _].
  - injection Hrelease as <- <-. split; trivial. intros ?%(starts_after _ _ Hall). lra.
  - destruct visit as [qs1 |] eqn:Hvisit; [| easy]. apply (IH _ _ _ Hrelease). exists (J \/ lies_on p a v), (last p).
    split; [now apply (departures_sound _ _ qs) |]. split; trivial. intros [| ?%starts_on_cons]%Hwhere; tauto.
Qed.

(** All of the pieces join the queues, if the limit is their end. *)
Lemma release_all t pieces later qs : are_joined t pieces = true ->
  release F (end_of pieces) pieces no_queues = Some (later, qs) -> is_ready (starts_on pieces) (queue_of d qs).
Proof.
  intros Hjoined Hrelease.
  destruct (release_sound _ _ _ _ _ _ Hrelease (pending_at_first _ _ Hjoined)) as [(J & ? & [] & _ & Hwhere) Hlater].
  split; trivial. intros Hon. destruct (Hwhere Hon) as [| ?%Hlater]; auto.
  destruct Hon as (p & Hin & Hon). destruct (joined_point Hjoined Hin Hon). lra.
Qed.

Lemma priced_pieces_sound price pieces : (0 <= price)%Z -> forall t J qs, pieces <> [] -> are_joined t pieces = true ->
  priced_pieces_hold F price pieces qs = true -> is_ready J (queue_of d qs) -> J \/ starts_on pieces ->
  IZR t <= b <= IZR (end_of pieces) -> is_settled pieces b (cost price).
Proof.
  intros Hprice. induction pieces as [| p ps IH]; [easy |]. cbn [priced_pieces_hold].
  intros t J qs _ (<- & Hp & Hjoined)%joined_cons Hholds Hready Hstart Hb.
  destruct visit as [qs' |] eqn:Hvisit; [| easy].
  destruct (passes_sound _ _ _ _ _ Hvisit Hprice Hp (proj1 Hb) Hready) as [Hready' Hhere].
  assert (Hwhere : (J \/ lies_on p a v) \/ starts_on ps) by (destruct Hstart as [| ?%starts_on_cons]; tauto).
  apply settled_cons; trivial; [| intros; now apply (IH (last p) (J \/ lies_on p a v) qs')].
  intros w Hw Hfinal. apply Hhere; trivial. destruct Hwhere as [| Hlater]; trivial. exfalso.
  destruct Hfinal as [-> |]; [now destruct Hlater as (? & [] & _) |].
  apply (starts_after _ _ Hjoined) in Hlater. destruct Htour as (_ & ? & _). lra.
Qed.

Lemma layer_pieces_sound (is_due : Prop) pieces : is_due ->
  forall t waiting qs, pieces <> [] -> are_joined t pieces = true ->
  layer_pieces_hold F waiting pieces qs = true -> is_pending is_due waiting qs ->
  IZR t <= b <= IZR (end_of pieces) -> is_settled pieces b (cost 0).
Proof.
  intros Hdue. induction pieces as [| p ps IH]; [easy |]. cbn [layer_pieces_hold].
  intros t waiting qs _ (<- & _ & Hjoined)%joined_cons Hholds Hpending Hb.
  destruct release as [[later qs1] |] eqn:Hrelease; [| easy]. destruct visit as [qs2 |] eqn:Hvisit; [| easy].
  destruct (release_sound _ _ _ _ _ _ Hrelease Hpending) as [(J & t & Hready & ? & Hwhere) Hlater].
  destruct (arrivals_sound _ _ _ _ Hvisit (proj1 Hb) Hready) as [? Hhere]. apply settled_cons; trivial.
  - intros w [Hw _] _. apply Hhere; trivial. destruct (Hwhere Hdue) as [| ?%Hlater]; trivial.
    destruct Hw as [? _], Htour as (_ & ? & _). lra.
  - intros. apply (IH (last p) later qs2); trivial. now exists J, t.
Qed.

End Tour.
