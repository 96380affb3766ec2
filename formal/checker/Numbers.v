(** Exact comparisons of fractions, and of sums of two square roots with fractions. *)

From Coq Require Import Bool QArith Qround.
Open Scope Q_scope.

Definition Qlt_bool a b := negb (Qle_bool b a).
Infix "<=?" := Qle_bool (at level 70) : Q_scope.
Infix "<?" := Qlt_bool (at level 70) : Q_scope.
Infix "=?" := Qeq_bool (at level 70) : Q_scope.

(** ⌊√A / unit⌋. *)
Definition root_in (unit A : Q) := Z.sqrt (Qfloor (A / (unit * unit))).

(** √A + √B against C, by squaring twice. *)
Definition roots_at_most A B C := let D := C * C - A - B in
  (0 <=? C) && (0 <=? D) && (4 * A * B <=? D * D).

Definition roots_at_least A B C := let D := C * C - A - B in
  (C <=? 0) || (D <=? 0) || (D * D <=? 4 * A * B).

Definition roots_above A B C := let D := C * C - A - B in
  (C <? 0) || (D <? 0) || (D * D <? 4 * A * B).
