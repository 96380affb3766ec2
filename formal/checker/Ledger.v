(** Checks one run of a ledger, cell by cell, and says what it shows. *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Certificate Frame Table Tariff Labels Sources Cell Live.
Import ListNotations.
Open Scope Z_scope.

(** An index that no state has stands for the state of the run's start. *)
Definition state_in (known : table state) index := look_up known fresh index.

Definition names_states (known : table state) c :=
  forallb (fun own => match get known (label_state own) with Some _ => true | None => false end) (labels c).

Section Ledger.
Variables (F : frame) (offer_of : Z -> offer) (weight_of : Z -> Z) (l : ledger).

Fixpoint cells_hold state_at until from before cells :=
  match cells with
  | [] => true
  | c :: cells => (cell_from c =? from) &&
      match past_cell F offer_of weight_of l state_at (is_live until (cell_from c)) c before with
      | Some after => cells_hold state_at until (cell_to c) after cells
      | None => false
      end
  end.

Definition ledger_run_holds run :=
  let start := ledger_start run in
  let known := table_of (states run) in
  (0 <=? drone_price l) && (0 <=? depot_price l) && are_joined (start_of start) start
  && match cells run with [] => false | _ => forallb (names_states known) (cells run) end
  && cells_hold (state_in known) (table_of (ledger_until run)) (end_of start) (first_queues F start) (cells run).

End Ledger.

Definition end_of_cells from cells := fold_left (fun _ c => cell_to c) cells from.

Definition run_goal run := end_of_cells (end_of (ledger_start run)) (cells run).

(** This is [flat_map], for a list of any length. *)
Definition gather {A B} (items_of : A -> list B) all :=
  rev' (fold_left (fun so_far one => rev_append (items_of one) so_far) all []).

(** The pieces of each label, cell by cell. *)
Definition run_labels run := gather (fun c => map (label_pieces c) (labels c)) (cells run).

Definition run_finishes run := gather (fun pieces => pieces) (run_labels run).

(** The least last value of the labels that end at the goal, and at most 2 ^ 100. *)
Definition run_value_at_goal run := let goal := run_goal run in
  let full := gather (fun pieces => if end_of pieces <? goal then [] else [List.last pieces origin]) (run_labels run) in
  fold_left (fun least p => Z.min (at_last p) least) full (2 ^ 100).
