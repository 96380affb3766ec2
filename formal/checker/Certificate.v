(** A certificate, as docs/methods/certificate-format.md defines it. Every integer length counts its unit. *)

From Coq Require Import List QArith ZArith.
From BarrierCover Require Import Verdict.
Import ListNotations.
Open Scope Z_scope.

(** The potential is linear from [first] to [last], with these two values. *)
Record piece := Piece { first : Z; last : Z; touch : Z; at_first : Z; at_last : Z }.

(** Before its first tour, a cover of a path stands at 0 and has cost nothing. *)
Definition origin := Piece 0 0 0 0 0.

Definition start_of pieces := first (hd origin pieces).
Definition end_of pieces := last (List.last pieces origin).

(** The pieces follow one another from [start] on. *)
Fixpoint are_joined start pieces :=
  match pieces with
  | [] => true
  | p :: pieces => ((first p =? start) && (first p <=? last p) && are_joined (last p) pieces)%bool
  end.

(** * Equal depots *)

Record chain := Chain { chain_range : Z; is_forward : bool; points : list Z }.

Inductive potential := Priced (price : Z) (pieces : list piece) | Layered (layers : list (list piece)).

(** The potential for the covers that start on these pieces. A path has one cut, which starts on the origin. *)
Record cut := Cut { cut_start : list piece; cut_potential : potential }.

Record total_part := TotalPart { total_range : Z; total_drones : option Z; total_bound : Z; cuts : list cut }.

(** * Depots that differ *)

Record offer := Offer { offer_limit : option Z; offer_range : Z; offer_cost : Z }.

(** Each depot's index, with the drones that it has sent. *)
Definition usage := list (Z * Z).

Record limits := Limits { most_range : Z; most_drones : option Z; most_depots : option Z }.

Record reach := Reach { reach_point : Z; reach_drones : Z; reach_depots : Z; reach_cost : Z; reach_usage : usage }.
Record frontier_run := FrontierRun { frontier_until : list Z; reaches : list reach }.
Record frontier := Frontier { frontier_limits : limits; below_cost : option Z; frontier_runs : list frontier_run }.

(** A count of [None] is priced. *)
Record state := State { state_drones : option Z; state_depots : option Z; state_usage : usage }.

(** Each of a label's parts is its end, the value at its start, and the value at its end. *)
Record label := Label { label_state : Z; parts : list (Z * Z * Z) }.
Record cell := Cell { cell_from : Z; cell_to : Z; cell_touch : Z; labels : list label }.
Record ledger_run := LedgerRun {
  ledger_until : list Z; ledger_start : list piece; states : list state; cells : list cell }.

Record ledger := Ledger {
  ledger_limits : limits; cost_weight : Q; drone_price : Z; depot_price : Z;
  ledger_bound : Z; ledger_runs : list ledger_run }.

(** * The file *)

Inductive body :=
  | Equal (chain : option chain) (total : option total_part)
  | Differing (cost_unit : Q) (offers : list offer) (frontier : option frontier) (ledger : option ledger).

Record certificate := Certificate { aim : objective; unit_size : Q; is_for_ring : bool; proofs : body }.
