(** Finds the items whose squares meet a given square, through a tree of bounding boxes. *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Halving.
Open Scope Z_scope.

Record box := Box { west : Z; east : Z; south : Z; north : Z }.

Definition square_around (p : Z * Z) radius := Box (fst p - radius) (fst p + radius) (snd p - radius) (snd p + radius).

Definition are_apart a b := (east a <? west b) || (east b <? west a) || (north a <? south b) || (north b <? south a).

Definition box_around a b :=
  Box (Z.min (west a) (west b)) (Z.max (east a) (east b)) (Z.min (south a) (south b)) (Z.max (north a) (north b)).

Section Index.
Context {item : Type} (centre : item -> Z * Z) (box_of : item -> box).

Inductive box_tree := Few (items : list item) | Halves (bounds : box) (one other : box_tree).

Fixpoint box_tree_of (depth : nat) items :=
  match depth, items, halving (map centre items) with
  | S depth, first :: _, Some is_lower =>
      let (one, other) := partition (fun i => is_lower (centre i)) items in
      Halves (fold_right box_around (box_of first) (map box_of items)) (box_tree_of depth one) (box_tree_of depth other)
  | _, _, _ => Few items
  end.

(** Adds to [found] each item whose box meets [wanted]. *)
Fixpoint meeting wanted tree found :=
  match tree with
  | Few items => filter (fun i => negb (are_apart (box_of i) wanted)) items ++ found
  | Halves bounds one other =>
      if are_apart bounds wanted then found else meeting wanted one (meeting wanted other found)
  end.

End Index.
