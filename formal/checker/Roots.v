(** Fast square roots and lowest terms, from guesses that are checked. *)

From Coq Require Import Bool QArith Qround ZArith.
From BarrierCover Require Import Numbers Guesses.
Open Scope Z_scope.

Definition checked_root n guess :=
  if (guess * guess <=? n) && (n <? (guess + 1) * (guess + 1)) then guess else Z.sqrt n.

Definition floor_root n := checked_root n (guess_root n).

(** ⌊√(x² + y²)⌋. *)
Definition floor_norm x y := let n := x * x + y * y in checked_root n (guess_norm x y n).

Open Scope Q_scope.

(** ⌊√A / unit⌋, as [root_in] gives it. *)
Definition units_of_root (unit A : Q) := floor_root (Qfloor (A / (unit * unit))).

Definition in_lowest_terms a := let guess := guess_lowest_terms a in if guess =? a then guess else a.

(** √A, if it is rational. *)
Definition rational_root A :=
  let root := floor_root (Qnum A * QDen A) # Qden A in if root * root =? A then Some root else None.

(** [sum] + √A, if it is rational and short enough to keep. *)
Definition plus_root sum A :=
  match rational_root A with
  | Some root => if is_short sum then Some (in_lowest_terms (sum + root)) else None
  | None => None
  end.

(** The square of the distance between two points. *)
Definition apart_squared (p p' : Q * Q) :=
  let (dx, dy) := (in_lowest_terms (fst p' - fst p), in_lowest_terms (snd p' - snd p)) in dx * dx + dy * dy.
