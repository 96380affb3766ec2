(** The labels of a ledger as pieces on their cell, and a depot's legs there. *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Certificate Frame.
Import ListNotations.
Open Scope Z_scope.

(** A cell has the tangents of this piece. *)
Definition span c := Piece (cell_from c) (cell_to c) (cell_touch c) 0 0.

(** The leg at t, on the line between the legs at the cell's ends, rounded down. *)
Definition leg_at c (l : legs) t := fst l + (snd l - fst l) * (t - cell_from c) / (cell_to c - cell_from c).

Definition legs_on c l p : legs := (leg_at c l (first p), leg_at c l (last p)).

Fixpoint pieces_from from touch (parts : list (Z * Z * Z)) :=
  match parts with
  | [] => []
  | (to, at_from, at_to) :: parts => Piece from to touch at_from at_to :: pieces_from to touch parts
  end.

Definition label_pieces c own := pieces_from (cell_from c) (cell_touch c) (parts own).

Definition lies_in c pieces :=
  match pieces with [] => false | _ => are_joined (cell_from c) pieces && (end_of pieces <=? cell_to c) end.

(** The least or the greatest value of some pieces, as [pick] is [Z.min] or [Z.max]. *)
Definition extreme (pick : Z -> Z -> Z) pieces :=
  fold_right (fun p rest => pick (pick (at_first p) (at_last p)) rest) (at_first (hd origin pieces)) pieces.

(** A label with what the checks often ask of it. *)
Record laid := Laid {
  laid_index : Z; laid_state : state; laid_pieces : list piece; laid_end : Z; least_value : Z; greatest_value : Z }.

Definition laid_out (state_at : Z -> state) c own := let pieces := label_pieces c own in
  Laid (label_state own) (state_at (label_state own)) pieces (end_of pieces)
    (extreme Z.min pieces) (extreme Z.max pieces).

Definition is_full c y := cell_to c <=? laid_end y.
