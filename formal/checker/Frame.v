(** All that the checks on a certificate ask about the barrier and the depots. Lengths are in units,
    and a depot is its index. Geometry.v answers these questions, and World.v says what the answers mean. *)

From Coq Require Import ZArith.
From BarrierCover Require Import Certificate.

(** The two ends of a line that is nowhere on a piece above a depot's distance. *)
Definition legs := (Z * Z)%type.

Record frame := Frame {
  range_of : Z -> Z;
  (** Each depot that may have a tour over a point of the piece, with its legs there. *)
  tangents : piece -> list (Z * legs);
  (** Each depot that may have a tour over this point. *)
  reaching : Z -> list Z;
  (** Whether this depot's tour over [a, b] is surely longer than its range. *)
  is_too_long : Z -> Z -> Z -> bool;
  (** Whether no tour covers [a, b] and more: after b if the flag is true, and else before a. *)
  is_blocked : bool -> Z -> Z -> bool }.
