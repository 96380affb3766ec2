(** Distances along a barrier whose length L may be irrational, and is known only by an enclosure. *)

From Coq Require Import QArith.
From BarrierCover Require Import Numbers Measured.
Open Scope Q_scope.

(** The distance [offset] + [laps] · L. *)
Record position := Position { offset : Q; laps : Z }.

Definition fraction t := Position t 0.
Definition one_lap := Position 0 1.

(** How far it is from a on to b. *)
Definition apart a b := Position (offset b - offset a) (laps b - laps a).
Definition a_lap_back p := Position (offset p) (laps p - 1).

Section Enclosed.
Variable lap : enclosure.

(** The ends of a position's enclosure. They are equal if it has no laps, or if L is known exactly. *)
Definition lower p :=
  match laps p with
  | Z0 => offset p
  | Zpos _ => offset p + inject_Z (laps p) * fst lap
  | Zneg _ => offset p + inject_Z (laps p) * snd lap
  end.

Definition upper p := - lower (Position (- offset p) (- laps p)).

(** The position as a fraction, if it is known to be one. *)
Definition as_fraction p := if upper p <=? lower p then Some (lower p) else None.

(** Whether a ≤ b is proved, and whether a < b is. Equal laps cancel, so those are compared exactly. *)
Definition is_no_later a b := 0 <=? lower (apart a b).
Definition is_earlier a b := 0 <? lower (apart a b).

End Enclosed.
