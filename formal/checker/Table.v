(** A list whose items are found by their index in logarithmic time. *)

From Coq Require Import FMapPositive List ZArith.
Open Scope Z_scope.

Definition table := PositiveMap.t.

Fixpoint filled {A} (key : positive) (items : list A) (so_far : table A) :=
  match items with
  | nil => so_far
  | item :: items => filled (Pos.succ key) items (PositiveMap.add key item so_far)
  end.

Definition table_of {A} (items : list A) := filled 1 items (PositiveMap.empty A).

Definition get {A} (items : table A) index :=
  match index + 1 with Zpos key => PositiveMap.find key items | _ => None end.

Definition look_up {A} (items : table A) (otherwise : A) index :=
  match get items index with Some item => item | None => otherwise end.
