(** Finds a label of one cell for every tour that ends in it, and keeps its labels as starts for the later cells. *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Certificate Frame Starts Usage Tariff Labels Sources.
Import ListNotations.
Open Scope Z_scope.

Section Cell.
Variables (F : frame) (offer_of : Z -> offer) (weight_of : Z -> Z) (l : ledger) (state_at : Z -> state).
Variables (is_live : Z -> bool) (c : cell).

Section Depot.
(** The cell's labels, and a depot that reaches it with these legs. *)
Variables (all : list laid) (d : Z) (on_cell : legs).

(** If there is a step from the state x, some label that is long enough stands for it,
    and is low enough at the price of its charge less the credit. *)
Definition has_label x (is_long_enough : laid -> bool) (is_low_enough : laid -> Z -> bool) :=
  match step_of offer_of weight_of l is_live x d with
  | None => true
  | Some (step, charge) => existsb (fun y => is_long_enough y &&
      match credit_of offer_of weight_of l is_live step (laid_state y) with
      | Some credit => is_low_enough y (charge - credit)
      | None => false
      end) all
  end.

(** The tours that start before the cell and end in it. *)
Definition arrivals_hold range s := let (z, leg) := furthest s in
  has_label (state_at (source_index s))
    (fun y => is_full c y || (range <? leg + (laid_end y - z) + leg_at c on_cell (laid_end y)))
    (fun y price => forallb (fun p => allows range price p (legs_on c on_cell p) (source_queue s)) (laid_pieces y)).

(** The tours that start on the label x and end in the same cell. *)
Definition inner_tours_hold x :=
  has_label (laid_state x) (is_full c)
    (fun y price => greatest_value y <=? least_value x + 2 * Z.max 0 (Z.min (fst on_cell) (snd on_cell)) + price).

Definition depot_holds sources := forallb (arrivals_hold (range_of F d)) sources && forallb inner_tours_hold all.

(** Each piece of each label in whose state the depot is available joins the queue of that state. *)
Definition with_departures sources :=
  let departing := filter (fun x => is_available offer_of (state_usage (laid_state x)) d) all in
  fold_left (fun sources '(index, p) => join index p (legs_on c on_cell p) sources)
    (flat_map (fun x => map (pair (laid_index x)) (laid_pieces x)) departing) sources.

End Depot.

(** The queues after the cell, if it passes. Those of a depot that does not reach it are dropped. *)
Definition past_cell (before : queues) : option queues :=
  let all := map (laid_out state_at c) (labels c) in
  let arriving := map (fun '(d, on_cell) =>
    (d, on_cell, advanced (range_of F d) (span c) on_cell (sources_of before d))) (tangents F (span c)) in
  if (cell_from c <? cell_to c) && forallb (fun y => lies_in c (laid_pieces y)) all
     && forallb (fun '(d, on_cell, sources) => depot_holds all d on_cell sources) arriving
  then Some (map (fun '(d, on_cell, sources) => (d, with_departures all d on_cell sources)) arriving)
  else None.

End Cell.
