(** What one more tour does to a state of a ledger, and which states may stand for the result. *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Certificate Usage.
Import ListNotations.
Open Scope Z_scope.

(** Before its first tour, a cover has used nothing. *)
Definition fresh := State (Some 0) (Some 0) [].

(** * The drones or the depots, with their limit [most] and their price. A count of [None] is priced. *)

(** The count with [more] added, and the charge for that. There is none past the limit. *)
Definition tally_step (most : option Z) price (count : option Z) more :=
  match most, count with
  | None, _ => Some (count, 0)
  | Some m, Some k => if m <? k + more then None else Some (Some (k + more), 0)
  | Some _, None => Some (None, price * more)
  end.

(** The credit at which a state's [own] count stands for a step's, if it does. It has forgotten [lost] of them. *)
Definition tally_credit (most : option Z) price (count own : option Z) lost :=
  match most, count, own with
  | None, _, _ => Some 0
  | Some _, Some k, Some j => if j + lost <=? k then Some 0 else None
  | Some m, Some k, None => Some (price * (m - k + lost))
  | Some _, None, Some _ => None
  | Some _, None, None => Some (price * lost)
  end.

(** * States *)

Section Tariff.
Variables (offer_of : Z -> offer) (weight_of : Z -> Z) (l : ledger) (is_live : Z -> bool).

(** The step by the depot d from the state x, with its charge. There is none if a limit forbids it. *)
Definition step_of x d :=
  if is_available offer_of (state_usage x) d then
    let new := opened is_live (state_usage x) d in
    match tally_step (most_drones (ledger_limits l)) (drone_price l) (state_drones x) 1,
          tally_step (most_depots (ledger_limits l)) (depot_price l) (state_depots x) (sum_over one_each new) with
    | Some (drones, for_drone), Some (depots, for_depot) =>
        Some (State drones depots (one_more (state_usage x) d), sum_over weight_of new + for_drone + for_depot)
    | _, _ => None
    end
  else None.

(** The credit at which the state y stands for a step, if it does. *)
Definition credit_of step y :=
  if is_within offer_of (state_usage y) (state_usage step) then
    let lost := forgotten offer_of is_live (state_usage step) (state_usage y) in
    match tally_credit (most_drones (ledger_limits l)) (drone_price l) (state_drones step) (state_drones y) 0,
          tally_credit (most_depots (ledger_limits l)) (depot_price l) (state_depots step) (state_depots y)
            (sum_over one_each lost) with
    | Some for_drones, Some for_depots => Some (sum_over weight_of lost + for_drones + for_depots)
    | _, _ => None
    end
  else None.

End Tariff.
