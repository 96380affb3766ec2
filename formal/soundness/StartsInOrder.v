(** A queue of starts is a list in the order of rising worth, and each operation does to it what its name says. *)

From Coq Require Import Bool Lia List ZArith.
From BarrierCover Require Import Certificate Pair Starts.
Import ListNotations.
Open Scope Z_scope.

(** The starts of a queue, from its front to its back. *)
Definition starts_in q := front q ++ rev (back q).

Fixpoint rises starts :=
  match starts with
  | [] => True
  | s :: rest => (forall later, In later rest -> worth s <= worth later) /\ rises rest
  end.

Definition is_ordered q := rises (starts_in q).

Lemma rev'_rev {A} (items : list A) : rev' items = rev items.
Proof. symmetry. apply rev_alt. Qed.

Lemma starts_in_halved starts : starts_in (halved starts) = starts.
Proof.
  enough (H : forall count taken, starts_in (share_out count starts taken) = rev taken ++ starts) by apply H.
  assert (Hdone : forall taken rest, starts_in (Queue (rev' taken) (rev' rest)) = rev taken ++ rest).
  { intros. unfold starts_in. cbn [front back]. now rewrite !rev'_rev, rev_involutive. }
  induction starts as [| s starts IH]; intros [| ? [| ? count]] taken; try apply Hdone.
  cbn [share_out]. rewrite IH. simpl. now rewrite <- app_assoc.
Qed.

Lemma rises_to starts s : rises (starts ++ [s]) <-> rises starts /\ forall e, In e starts -> worth e <= worth s.
Proof.
  induction starts as [| e starts IH]; simpl; [easy |]. rewrite IH. clear IH. split.
  - intros (Hfirst & ? & ?). repeat split; auto with datatypes. intros ? [<- |]; auto with datatypes.
  - intros ([] & ?). repeat split; auto. intros ? [| [<- | []]]%in_app_or; auto.
Qed.

(** ** A start joins *)

Lemma insert_app t new starts more : forallb (goes_before new) starts = false ->
  insert t new (starts ++ more) = insert t new starts ++ more.
Proof.
  induction starts as [| old starts IH]; simpl; [easy |]. destruct goes_before; [| easy].
  intros ->%IH. now destruct (_ <=? _).
Qed.

Lemma starts_in_add p l q : starts_in (add_start p l q) = rev (insert (first p) (as_start p l) (rev (starts_in q))).
Proof.
  unfold add_start, starts_in at 2. rewrite rev_app_distr, rev_involutive. destruct forallb eqn:Hall.
  - now rewrite starts_in_halved, !rev'_rev.
  - now rewrite insert_app, rev_app_distr, rev_involutive.
Qed.

Lemma insert_new t new starts : In new (insert t new starts).
Proof. induction starts; simpl; [| destruct goes_before; [destruct (_ <=? _) |]]; simpl; auto. Qed.

Lemma insert_old t new starts e : In e starts ->
  In e (insert t new starts) \/ ends_at e <= t /\ worth new <= worth e.
Proof.
  induction starts as [| old starts IH]; [easy |]. cbn [insert]. unfold goes_before.
  destruct (Z.leb_spec (worth new) (worth old)), (Z.leb_spec (ends_at old) t); simpl; intros [-> | ?]; tauto.
Qed.

Lemma insert_only t new starts e : In e (insert t new starts) -> new = e \/ In e starts.
Proof. induction starts; simpl; [| destruct goes_before; [destruct (_ <=? _) |]]; simpl; tauto. Qed.

Lemma insert_rises t new starts : rises (rev starts) -> rises (rev (insert t new starts)).
Proof.
  induction starts as [| old starts IH]; [easy |]. intros Hall. pose proof Hall as [Hrest Hold]%rises_to.
  cbn [insert]. unfold goes_before. destruct (Z.leb_spec (worth new) (worth old)); [destruct (_ <=? _); auto |].
  - apply rises_to. split; auto. intros e [<- | ?%in_rev]%in_rev%insert_only; auto.
  - apply (rises_to (rev (old :: starts))). split; trivial. intros e [?%Hold | [<- | []]]%in_app_or; lia.
Qed.

Lemma no_starts_ordered : is_ordered no_starts.
Proof. exact I. Qed.

Lemma add_start_ordered p l q : is_ordered q -> is_ordered (add_start p l q).
Proof. intros. unfold is_ordered. rewrite starts_in_add. apply insert_rises. now rewrite rev_involutive. Qed.

(** ** Starts leave *)

Lemma starts_in_advance range p l q :
  starts_in (advance range p l q) = drop_far (range - fst l - first p) (starts_in q).
Proof.
  unfold advance, starts_in at 2. induction (front q) as [| s starts IH]; cbn [drop_far app].
  - now rewrite starts_in_halved, rev'_rev.
  - now destruct (_ <? _).
Qed.

Lemma drop_far_keeps spare starts e : In e starts -> length1 e <= spare -> In e (drop_far spare starts).
Proof.
  induction starts as [| s starts IH]; [easy |]. cbn [drop_far]. destruct (Z.ltb_spec spare (length1 s)); [| easy].
  intros [-> |]; [lia | auto].
Qed.

Lemma advance_ordered range p l q : is_ordered q -> is_ordered (advance range p l q).
Proof.
  unfold is_ordered. rewrite starts_in_advance. induction (starts_in q) as [| s starts IH]; [easy |].
  cbn [drop_far]. destruct (_ <? _); [intros [_ ?] |]; auto.
Qed.

(** ** The starts that are skipped *)

Lemma allows_each range price p l q e : is_ordered q -> allows range price p l q = true -> In e (starts_in q) ->
  - worth (as_finish price p l) <= worth e \/ pair_holds range (as_finish price p l) e = true.
Proof.
  unfold is_ordered, allows, starts_in. generalize (as_finish price p l). intros f.
  induction (front q) as [| s starts IH]; cbn [hold_until_clear app rises].
  - rewrite forallb_forall. intros _ Hall [?%Z.leb_le | ?]%in_rev%Hall%orb_prop; auto.
  - intros [Hleast ?] [?%Z.leb_le | []%andb_prop]%orb_prop [<- | Hin]; auto. apply Hleast in Hin. left. lia.
Qed.
