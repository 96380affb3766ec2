(** Exact comparisons of fractions, and of sums of two square roots with fractions. *)

From Coq Require Import Bool QArith Qround.
Open Scope Q_scope.

Definition Qlt_bool a b := negb (Qle_bool b a).
Infix "<=?" := Qle_bool (at level 70) : Q_scope.
Infix "<?" := Qlt_bool (at level 70) : Q_scope.
Infix "=?" := Qeq_bool (at level 70) : Q_scope.

(** ⌊√A / unit⌋. *)
Definition root_in (unit A : Q) := Z.sqrt (Qfloor (A / (unit * unit))).

(** The square of a leg, for a depot that is given as x and y². *)
Definition leg_squared (d : Q * Q) t := (t - fst d) * (t - fst d) + snd d.

(** √A + √B against C, by squaring twice. *)
Definition roots_at_most A B C := let D := C * C - A - B in
  (0 <=? C) && (0 <=? D) && (4 * A * B <=? D * D).

Definition roots_at_least A B C := let D := C * C - A - B in
  (C <=? 0) || (D <=? 0) || (D * D <=? 4 * A * B).

Definition roots_above A B C := let D := C * C - A - B in
  (C <? 0) || (D <? 0) || (D * D <? 4 * A * B).

(** Applies one of those three to the depot's tour over [a, b] and the range. *)
Definition tour_is (compare : Q -> Q -> Q -> bool) d a b range :=
  compare (leg_squared d a) (leg_squared d b) (range - (b - a)).

(** No depot's y² is negative. *)
Definition are_depots (ds : list (Q * Q)) := List.forallb (fun d => 0 <=? snd d) ds.
