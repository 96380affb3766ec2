(** A path's edges in a balanced tree, in which the edge of a point is found in logarithmic time. *)

From Coq Require Import PArith.

(** A fork holds the mark at which its earlier edges end and its later ones start. *)
Inductive edge_tree {mark edge} := Leaf (e : edge) | Fork (earlier : edge_tree) (m : mark) (later : edge_tree).
Arguments edge_tree : clear implicits.

(** Adds an edge that starts at m to a tree of [count] edges. The binary digits of the count keep the tree balanced. *)
Fixpoint extended {mark edge} (count : positive) (tree : edge_tree mark edge) m e :=
  match count, tree with
  | xO count, _ => extended count tree m e
  | xI count, Fork earlier middle later => Fork earlier middle (extended count later m e)
  | _, _ => Fork tree m (Leaf e)
  end.

(** The last edge whose start is not ahead of the point that is looked for, or else the first edge. *)
Fixpoint edge_in {mark edge} (is_ahead : mark -> bool) (tree : edge_tree mark edge) :=
  match tree with
  | Leaf e => e
  | Fork earlier m later => if is_ahead m then edge_in is_ahead earlier else edge_in is_ahead later
  end.
