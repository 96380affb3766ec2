(** Checks a priced or a layered potential, as in docs/methods/certificate-format.md under "The total" and "Rings". *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Certificate Frame Sweep.
Import ListNotations.
Open Scope Z_scope.

(** There is a piece, and they follow one another from t on. *)
Definition runs_from t pieces := match pieces with [] => false | _ => are_joined t pieces end.

Section Covers.
(** The covers start on a piece of [start], hand over no sooner than where it ends,
    and end between [earliest] and [goal]. *)
Variables (F : frame) (start : list piece) (earliest goal : Z).

Definition priced_holds price pieces := let t := end_of start in
  (0 <=? price) && runs_from t pieces && (goal <=? end_of pieces) &&
  match release F t start no_queues with Some (_, qs) => priced_pieces_hold F price pieces qs | None => false end.

(** Each hand-over must lie in its layer. So no tour may get past the end of this layer, and no tour that starts
    short of the layer before may reach this one. The start ends at t. *)
Definition band_holds t before layer :=
  runs_from (start_of layer) layer && (start_of layer <=? earliest) && (end_of layer <=? goal) &&
  ((goal <=? end_of layer) || is_blocked F true (end_of before) (end_of layer)) &&
  ((start_of before <=? t) || is_blocked F false (start_of before) (start_of layer)).

Fixpoint layers_hold t before layers :=
  match layers with
  | [] => true
  | layer :: layers =>
      band_holds t before layer && layer_pieces_hold F before layer no_queues && layers_hold t layer layers
  end.

(** No more than [most] drones fly. *)
Definition potential_holds (most : option Z) pot :=
  runs_from (start_of start) start &&
  match pot, most with
  | Priced price pieces, Some _ => priced_holds price pieces
  | Priced price pieces, None => (price <=? 0) && priced_holds price pieces
  | Layered layers, Some n => (n =? Zlength layers) && layers_hold (end_of start) start layers
  | Layered _, None => false
  end.

End Covers.

(** * What a potential shows *)

(** All its pieces. *)
Definition finishes pot :=
  match pot with
  | Priced _ pieces => pieces
  | Layered layers => fold_left (fun so_far layer => rev_append layer so_far) layers []
  end.

Definition last_list pot := match pot with Priced _ pieces => pieces | Layered layers => List.last layers [] end.

Definition goal_of pot := end_of (last_list pot).

Definition final_value pieces := at_last (List.last pieces origin).

(** The least of a value and the final values of the layers that get to the goal. *)
Definition least_at goal layers value :=
  fold_left (fun least layer => if end_of layer <? goal then least else Z.min least (final_value layer)) layers value.

Definition value_at_goal pot := let value := final_value (last_list pot) in
  match pot with Priced _ _ => value | Layered layers => least_at (goal_of pot) layers value end.

Definition fleet_price (most : option Z) pot :=
  match pot, most with Priced price _, Some n => n * price | _, _ => 0 end.
