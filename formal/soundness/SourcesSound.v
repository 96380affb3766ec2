(** A depot's sources keep each point of each piece that has joined them, as long as a tour from it goes on. *)

From Coq Require Import Bool Lia List Lra Reals ZArith.
From BarrierCover Require Import Certificate Frame Starts Sources World JoinedPieces StartsSound.
Import ListNotations.
Open Scope R_scope.

Lemma further_point one other : fst (further one other) = Z.max (fst one) (fst other).
Proof. unfold further, Z.max. now destruct (fst one ?= fst other)%Z. Qed.

Section Sources.
Context {F : frame} {W : world} (HF : is_true_frame F W).

Definition is_true_leg d (at_point : Z * Z) := IZR (snd at_point) <= r W d (IZR (fst at_point)).

Lemma further_leg d one other : is_true_leg d one -> is_true_leg d other -> is_true_leg d (further one other).
Proof.
  unfold further, is_true_leg. intros. destruct (Z.compare_spec (fst one) (fst other)); trivial.
  simpl. apply Z.max_case; congruence.
Qed.

Definition are_sound d sources := Forall (fun s => is_ordered (source_queue s) /\ is_true_leg d (furthest s)) sources.

(** The source of this state takes care of the depot's tours from the point a with the value v. *)
Definition keeps d sources index a v :=
  Exists (fun s => source_index s = index /\ stands_in W d (source_queue s) a v /\ a <= IZR (fst (furthest s))) sources.

(** * Joining *)

Lemma join_sound d index p l sources : is_below W d p l -> are_sound d sources -> are_sound d (join index p l sources).
Proof.
  intros [_ ?]%below_at_ends. induction 1 as [| s sources [] ? IH]; simpl.
  - constructor; [split; [apply add_start_ordered, no_starts_ordered | easy] | constructor].
  - destruct (_ =? _)%Z; constructor; try easy. split; [now apply add_start_ordered | now apply further_leg].
Qed.

Lemma join_new d index p l sources a v : is_below W d p l -> lies_on p a v ->
  keeps d (join index p l sources) index a v.
Proof.
  intros Hbelow Hon. pose proof Hon as [[_ Hlast] _]. pose proof (fun q => add_start_new HF p l q a v Hbelow Hon).
  induction sources as [| s sources IH]; simpl; [| destruct (_ =? _)%Z; [| now right]];
    left; cbn [source_index source_queue furthest]; repeat split; trivial.
  rewrite further_point. apply (Rle_trans _ _ _ Hlast), IZR_le, Z.le_max_r.
Qed.

Lemma join_old d index p l sources own a v : is_below W d p l -> (first p <= last p)%Z ->
  keeps d sources own a v -> keeps d (join index p l sources) own a v.
Proof.
  intros Hbelow Hp. induction 1 as [s sources (? & ? & Hfurthest) | s sources ? IH]; simpl;
    destruct (Z.eqb_spec (source_index s) index); [left | now left | now right ..].
  cbn [source_index source_queue furthest]. repeat split; [congruence | now apply (add_start_old HF) |].
  rewrite further_point. apply (Rle_trans _ _ _ Hfurthest), IZR_le, Z.le_max_l.
Qed.

Lemma join_all_sound d (legs_of : piece -> legs) entries : forall sources,
  (forall index p, In (index, p) entries -> is_below W d p (legs_of p) /\ (first p <= last p)%Z) ->
  let next := fold_left (fun sources '(index, p) => join index p (legs_of p) sources) entries sources in
  (are_sound d sources -> are_sound d next) /\
  (forall index a v, keeps d sources index a v -> keeps d next index a v) /\
  forall index p a v, In (index, p) entries -> lies_on p a v -> keeps d next index a v.
Proof.
  induction entries as [| [own q] entries IH]; [easy |]. intros sources Hall.
  destruct (Hall own q (or_introl eq_refl)), (IH (join own q (legs_of q) sources)) as (? & ? & ?);
    [eauto with datatypes |].
  simpl. repeat split; auto using join_sound, join_old. intros index p a v [[= <- <-] |]; eauto using join_new.
Qed.

(** * Moving on *)

Lemma advanced_sound d range p l sources : are_sound d sources -> are_sound d (advanced range p l sources).
Proof.
  intros H. eapply incl_Forall; [apply incl_filter |]. apply Forall_map. revert H. apply Forall_impl.
  intros s []. split; [now apply advance_ordered | easy].
Qed.

Lemma advanced_keeps d p l sources index a v b : is_below W d p l -> IZR (first p) <= b -> is_tour F W d a b ->
  keeps d sources index a v -> keeps d (advanced (range_of F d) p l sources) index a v.
Proof.
  intros Hbelow Hb (_ & _ & Hrange) (s & Hin & ? & Hstands & ?)%Exists_exists.
  apply (advance_keeps HF _ _ _ _ _ _ _ Hbelow Hb Hrange) in Hstands. apply Exists_exists. eexists.
  split; [apply filter_In; split; [apply in_map, Hin |] | easy].
  apply negb_true_iff, (stands_in_not_empty _ _ _ Hstands).
Qed.

(** * All the depots *)

Definition are_all_sound all := forall d, are_sound d (sources_of all d).

(** A depot's sources are those of one of its entries, if it has any. *)
Lemma sources_of_map (sources_for : Z -> legs -> list source) d entries :
  let found := sources_of (map (fun '(own, l) => (own, sources_for own l)) entries) d in
  (exists l, In (d, l) entries /\ found = sources_for d l) \/ (forall l, ~ In (d, l) entries) /\ found = [].
Proof.
  induction entries as [| [own l] entries IH]; simpl in *; [auto |].
  destruct (Z.eqb_spec own d) as [-> |]; [eauto |]. destruct IH as [(? & ? & ?) | [Hnone ?]]; [eauto | right].
  split; trivial. intros ? [| ?%Hnone]; congruence.
Qed.

Lemma first_queues_sound from start : are_joined from start = true -> are_all_sound (first_queues F start) /\
  forall d p l a v, In p start -> In (d, l) (tangents F p) -> lies_on p a v ->
    keeps d (sources_of (first_queues F start) d) start_index a v.
Proof.
  intros Hjoined. unfold first_queues. set (entries := flat_map _ start).
  set (join_depot := fun all (entry : _ * _) => _).
  assert (Hentries : forall p entry, In (p, entry) entries <-> In p start /\ In entry (tangents F p)).
  { intros. unfold entries. rewrite in_flat_map. setoid_rewrite in_map_iff.
    split; [now intros (? & ? & ? & [= <- <-] & ?) | intros []; eauto]. }
  enough (H : forall some, incl some entries -> let all := fold_left join_depot some [] in are_all_sound all /\
    forall d p l a v, In (p, (d, l)) some -> lies_on p a v -> keeps d (sources_of all d) start_index a v).
  { destruct (H _ (incl_refl _)) as [? Hkeeps]. split; trivial.
    intros d p l a v ? ?. now apply (Hkeeps d p l), Hentries. }
  induction some as [| [q [own m]] some IH] using rev_ind; [split; [constructor | easy] |].
  intros [[Hsound Hkeeps]%IH [[Hq Hbelow%(tangents_below _ _ HF)]%Hentries _]%incl_cons_inv]%incl_app_inv.
  rewrite fold_left_app. simpl. split.
  - intros d. simpl. destruct (Z.eqb_spec own d) as [<- |]; auto using join_sound.
  - intros d p l a v [Hin | [[= -> -> ->] | []]]%in_app_or Hon; [| rewrite Z.eqb_refl; now apply join_new].
    destruct (Z.eqb_spec own d) as [-> |]; [apply join_old |]; eauto. apply (joined_holds _ _ _ Hjoined Hq).
Qed.

End Sources.

Arguments are_sound : clear implicits.
Arguments are_all_sound : clear implicits.
Arguments keeps : clear implicits.
