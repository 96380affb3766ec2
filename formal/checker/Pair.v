(** Checks that no tour of one depot, from one piece to another, raises a potential by more than its length
    and a price. docs/methods/certificate-format.md has the same names, under "A pair of pieces". *)

From Coq Require Import Bool ZArith.
From BarrierCover Require Import Certificate Frame.
Open Scope Z_scope.

(** One end of a tour, at the two ends of a piece: its share of the tour's length, and of the margin.
    The piece ends at [ends_at], and its [worth] is the smaller of the two margins. *)
Record shares := Shares { ends_at : Z; length0 : Z; length1 : Z; margin0 : Z; margin1 : Z; worth : Z }.

Definition shares_of p length0 length1 margin0 margin1 :=
  Shares (last p) length0 length1 margin0 margin1 (Z.min margin0 margin1).

(** The shares of the tours that start in a piece, where the depot has these legs. *)
Definition as_start p (l : legs) := let u0 := fst l - first p in let u1 := snd l - last p in
  shares_of p u0 u1 (u0 + at_first p) (u1 + at_last p).

(** The shares of the tours that end in a piece. They bear the price. *)
Definition as_finish price p (l : legs) := let v0 := fst l + first p in let v1 := snd l + last p in
  shares_of p v0 v1 (v0 + price - at_first p) (v1 + price - at_last p).

(** A corner is a tour's room and margin. If it is within range it has a margin, and so has the cut
    where the way to its neighbour leaves the range. *)
Definition holds_toward (corner neighbour : Z * Z) :=
  let (room, margin) := corner in let (room', margin') := neighbour in
  (room <? 0) || (0 <=? margin) && ((0 <=? room') || (margin * room' <=? margin' * room)).

Definition side_holds one other := holds_toward one other && holds_toward other one.

(** No tour within range from the start s to the finish f has a negative margin. *)
Definition pair_holds range f s :=
  let c00 := (range - length0 s - length0 f, margin0 s + margin0 f) in
  let c01 := (range - length0 s - length1 f, margin0 s + margin1 f) in
  let c10 := (range - length1 s - length0 f, margin1 s + margin0 f) in
  let c11 := (range - length1 s - length1 f, margin1 s + margin1 f) in
  side_holds c00 c01 && side_holds c10 c11 && side_holds c00 c10 && side_holds c01 c11.
