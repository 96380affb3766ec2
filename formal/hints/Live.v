(** Says while a depot is charged and counted. Any rule is sound under which no depot comes back to life. *)

From Coq Require Import Lia ZArith.
From BarrierCover Require Import Table.
Open Scope Z_scope.

Definition is_live (until : table Z) point depot :=
  match get until depot with Some stop => point <? stop | None => false end.

Lemma live_earlier until point later depot :
  point <= later -> is_live until later depot = true -> is_live until point depot = true.
Proof. unfold is_live. destruct get; lia. Qed.
