(** The barrier in exact fractions, up to its first edge of irrational length, and the ties that are decided on it.
    All is in lengths here, and not in units. *)

From Coq Require Import Bool List QArith Qabs.
From BarrierCover Require Import Verdict Numbers Roots EdgeTree.
Open Scope Q_scope.

Record exact_edge := ExactEdge { exact_tail : Q * Q; exact_head : Q * Q; edge_start : Q; edge_stop : Q }.
Record exact_line := ExactLine { exact_edges : edge_tree Q exact_edge; exact_length : option Q }.

(** Walks on from the vertex p, which is [walked] along the path. *)
Fixpoint exact_line_from count tree p walked rest {struct rest} :=
  match rest with
  | nil => ExactLine tree (Some walked)
  | p' :: rest =>
      match plus_root walked (apart_squared p p') with
      | Some further =>
          exact_line_from (Pos.succ count) (extended count tree walked (ExactEdge p p' walked further)) p' further rest
      | None => ExactLine tree None
      end
  end.

Definition exact_line_of (path : list (Q * Q)) :=
  let p := hd (0, 0) path in exact_line_from 1 (Leaf (ExactEdge p p 0 0)) p 0 (tl path).

(** The edge on which the barrier goes on from t, forward or else backward, if there is one. *)
Definition edge_from line (forward : bool) t :=
  edge_in (fun mark => match t ?= mark with Lt => true | Eq => negb forward | Gt => false end) (exact_edges line).

Definition holds_point e t := (edge_start e <=? t) && (t <=? edge_stop e).

Definition exact_point e t :=
  let share := (t - edge_start e) / (edge_stop e - edge_start e) in
  let part_way a b := a + share * (b - a) in
  (part_way (fst (exact_tail e)) (fst (exact_head e)), part_way (snd (exact_tail e)) (snd (exact_head e))).

(** The product of y and the depot's y, if it is rational. *)
Definition times_y s y :=
  if y =? 0 then Some 0
  else option_map (fun root => y * (inject_Z (Z.sgn (Qnum (site_yy s))) * root)) (rational_root (Qabs (site_yy s))).

(** The square of the depot's distance from the point t, if that point and that square are rational. *)
Definition exact_leg_squared line s t :=
  let e := edge_from line true t in
  if holds_point e t then
    let (x, y) := exact_point e t in
    let square product := (x - site_x s) * (x - site_x s) + y * y - 2 * product + Qabs (site_yy s) in
    option_map (fun product => in_lowest_terms (square product)) (times_y s y)
  else None.

(** Whether a tour that ends at z grows when that end moves on, forward or else backward. It does, unless the
    barrier runs straight at the depot. [dot] is twice the product of the ways from z to the depot and to z'. *)
Definition grows line s (forward : bool) z :=
  let e := edge_from line forward z in
  let z' := if forward then edge_stop e else edge_start e in
  let gap := if forward then z' - z else z - z' in
  match exact_leg_squared line s z, exact_leg_squared line s z' with
  | Some Z, Some Z' =>
      let dot := Z + gap * gap - Z' in
      holds_point e z && (0 <? gap) && ((dot <=? 0) || (dot * dot <? 4 * (gap * gap) * Z))
  | _, _ => false
  end.

(** No tour of this depot within the range covers [a, b] and more, after b or else before a. *)
Definition is_exactly_blocked line s range (forward : bool) a b :=
  match exact_leg_squared line s a, exact_leg_squared line s b with
  | Some A, Some B =>
      let for_legs := range - (b - a) in
      roots_above A B for_legs || roots_at_least A B for_legs && grows line s forward (if forward then b else a)
  | _, _ => false
  end.
