(** However its items are split, a tree of boxes finds exactly those whose boxes meet the wanted one. *)

From Coq Require Import Bool Lia List ZArith.
From BarrierCover Require Import Halving Near.
Open Scope Z_scope.

Global Opaque halving most_halvings.

Lemma boxes_meet a b :
  are_apart a b = false <-> west b <= east a /\ west a <= east b /\ south b <= north a /\ south a <= north b.
Proof. unfold are_apart. rewrite !orb_false_iff, !Z.ltb_ge. tauto. Qed.

Lemma bounds_meet wanted b start boxes : In b boxes -> are_apart b wanted = false ->
  are_apart (fold_right box_around start boxes) wanted = false.
Proof.
  rewrite !boxes_meet. intros Hin Hb. induction boxes as [| c boxes IH]; [easy |].
  cbn [fold_right box_around west east south north]. rewrite !Z.max_le_iff, !Z.min_le_iff.
  destruct Hin as [-> | ?%IH]; tauto.
Qed.

Lemma meeting_sound {item} (centre : item -> Z * Z) box_of wanted i depth : forall items found,
  In i (meeting box_of wanted (box_tree_of centre box_of depth items) found) <->
  In i items /\ are_apart (box_of i) wanted = false \/ In i found.
Proof.
  assert (Hfew : forall items found, In i (meeting box_of wanted (Few items) found) <->
    In i items /\ are_apart (box_of i) wanted = false \/ In i found).
  { intros. cbn [meeting]. now rewrite in_app_iff, filter_In, negb_true_iff. }
  induction depth as [| depth IH]; intros items found; [apply Hfew |]. cbn [box_tree_of].
  destruct items as [| first rest]; [apply Hfew |]. destruct (halving _) as [is_lower |]; [clear Hfew | apply Hfew].
  set (items := first :: rest). destruct (partition _ items) as [one other] eqn:Hhalves. cbn [meeting].
  destruct (are_apart (fold_right _ _ _) wanted) eqn:Hbounds.
  - split; [auto |]. intros [[Hin%(in_map box_of) Hmeets] |]; trivial.
    now rewrite (bounds_meet _ _ _ _ Hin Hmeets) in Hbounds.
  - rewrite !IH, (elements_in_partition _ _ Hhalves). clear. tauto.
Qed.
