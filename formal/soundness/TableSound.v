(** A table has the items of its list. *)

From Coq Require Import FMapPositive Lia List ZArith.
From BarrierCover Require Import Table.
Open Scope Z_scope.

Lemma find_filled {A} (items : list A) wanted : forall key so_far,
  (forall later, (key <= later)%positive -> PositiveMap.find later so_far = None) ->
  PositiveMap.find wanted (filled key items so_far) =
  if (wanted <? key)%positive then PositiveMap.find wanted so_far
  else nth_error items (Pos.to_nat wanted - Pos.to_nat key).
Proof.
  induction items as [| item items IH]; intros key so_far Hfree; cbn [filled].
  - destruct (Pos.ltb_spec wanted key); trivial. rewrite Hfree by trivial. now destruct (_ - _)%nat.
  - rewrite IH by (intros; rewrite PositiveMap.gso by lia; apply Hfree; lia).
    destruct (Pos.ltb_spec wanted key), (Pos.ltb_spec wanted (Pos.succ key)); try lia.
    + apply PositiveMap.gso. lia.
    + replace wanted with key by lia. now rewrite Nat.sub_diag, PositiveMap.gss.
    + now replace (Pos.to_nat wanted - Pos.to_nat key)%nat
        with (S (Pos.to_nat wanted - Pos.to_nat (Pos.succ key))) by lia.
Qed.

Lemma get_table {A} (items : list A) n : get (table_of items) (Z.of_nat n) = nth_error items n.
Proof.
  unfold get, table_of. destruct (Z.of_nat n + 1) as [| key |] eqn:Hkey; try lia.
  rewrite find_filled by (intros; apply PositiveMap.gempty).
  destruct (Pos.ltb_spec key 1); [lia |]. f_equal. lia.
Qed.

Lemma get_some {A} (items : list A) index item : get (table_of items) index = Some item ->
  0 <= index /\ nth_error items (Z.to_nat index) = Some item.
Proof.
  intros H. assert (0 <= index) by (unfold get in H; destruct (index + 1) eqn:?; easy || lia).
  now rewrite <- get_table, Z2Nat.id.
Qed.
