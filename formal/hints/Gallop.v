(** Skips the front of a long list with few tests. The proofs know only that it makes up no item. *)

From Coq Require Import List.
Import ListNotations.

Section Gallop.
Context {A : Type} (is_skipped : A -> bool).

(** The list without its first 2 ^ depth items. *)
Fixpoint leap depth (items : list A) :=
  match items, depth with
  | [], _ => []
  | _ :: rest, O => rest
  | _, S depth => leap depth (leap depth items)
  end.

Definition starts_skipped items := match items with item :: _ => is_skipped item | [] => false end.

Fixpoint bisect depth items :=
  match depth with
  | O => items
  | S depth => let rest := leap depth items in bisect depth (if starts_skipped rest then rest else items)
  end.

Fixpoint speed_up leaps depth items :=
  match leaps with
  | O => items
  | S leaps => let rest := leap depth items in
      if starts_skipped rest then speed_up leaps (S depth) rest else bisect depth items
  end.

(** If the skipped items come first, this is the list from the last of them on. *)
Definition gallop := speed_up 32 0.

Lemma leap_incl depth : forall items, incl (leap depth items) items.
Proof.
  induction depth as [| depth IH]; intros [| item rest]; cbn [leap]; auto with datatypes.
  eapply incl_tran; apply IH.
Qed.

Lemma bisect_incl depth : forall items, incl (bisect depth items) items.
Proof.
  induction depth as [| depth IH]; intros items; cbn [bisect]; [apply incl_refl |].
  destruct starts_skipped; eauto using incl_tran, leap_incl.
Qed.

Lemma gallop_incl items : incl (gallop items) items.
Proof.
  unfold gallop. generalize 32. intros leaps. generalize 0 as depth. revert items.
  induction leaps as [| leaps IH]; intros items depth; cbn [speed_up]; [apply incl_refl |].
  destruct starts_skipped; eauto using incl_tran, leap_incl, bisect_incl.
Qed.

End Gallop.
