(** Checks a lower bound on the total, which a priced or a layered potential shows. *)

From Coq Require Import Bool List QArith Qround ZArith.
From BarrierCover Require Import Problem Numbers CheckNoCover Potential.
Import ListNotations.
Open Scope Z_scope.

(** A list of pieces is never empty, so it is its first piece and the others. *)
Definition pieces := (piece * list piece)%type.

Inductive potential := Priced (price : Z) (ps : pieces) | Layered (layers : list pieces).

Record total_bound :=
  TotalBound { unit_size : Q; range : Z; max_drones : option Z; bound : Z; proof : potential }.

Definition all (ps : pieces) := fst ps :: snd ps.
Fixpoint final p ps : piece := match ps with [] => p | next :: ps => final next ps end.
Definition start_of (ps : pieces) := first (fst ps).
Definition end_of (ps : pieces) := last (final (fst ps) (snd ps)).
Definition end_value (ps : pieces) := at_last (final (fst ps) (snd ps)).

Fixpoint are_joined p ps :=
  (first p <=? last p) &&
  match ps with [] => true | next :: ps => (last p =? first next) && are_joined next ps end.

Section Bound.
Variables (i : input) (c : total_bound).

Definition length_of units := (inject_Z units * unit_size c)%Q.
Definition site_of (d : Q * Q) := (Qfloor (fst d / unit_size c), root_in (unit_size c) (snd d)).
Definition for_each_depot holds := forallb (fun d => holds (site_of d)) (in_depots i).

Definition is_goal goal := (0 <? goal) && (length_of goal <=? in_L i)%Q.
Definition fleet_at_most most := match in_fleet i with None => false | Some n => Z.max 0 n <=? most end.

Definition priced_shows price ps :=
  (0 <=? price) && (start_of ps <=? 0) && are_joined (fst ps) (snd ps) && is_goal (end_of ps)
  && for_each_depot (fun site =>
       priced_holds site (range c) price (add_start site (range c) [] origin) (all ps))
  && match max_drones c with
     | None => (price <=? 0) && (bound c <=? end_value ps)
     | Some most => fleet_at_most most && (bound c <=? end_value ps - price * most)
     end.

Definition is_blocked forward a b :=
  blocked (in_depots i) (length_of (range c)) forward (length_of a) (length_of b).

(** Each hand-over lies in its layer's band: none gets past it, and none before it can catch up. *)
Fixpoint layers_show goal before layers :=
  are_joined (fst before) (snd before)
  && ((end_of before <? goal) || (end_of before =? goal) && (bound c <=? end_value before))
  && match layers with
     | [] => true
     | ps :: layers =>
         ((goal <=? end_of ps) || is_blocked true (end_of before) (end_of ps))
         && ((start_of before <=? 0) || is_blocked false (start_of before) (start_of ps))
         && for_each_depot (fun site => layer_holds site (range c) 0 [] (all before) (all ps))
         && layers_show goal ps layers
     end.

Definition layered_shows (layers : list pieces) := let goal := fold_left (fun _ => end_of) layers 0 in
  is_goal goal && fleet_at_most (Z.of_nat (length layers)) && layers_show goal (origin, []) layers.

(** The bound holds for the instance's range if that is no longer than its own. It also does if any
    longer tour would alone exceed it. *)
Definition check_bound :=
  if (0 <? unit_size c)%Q && are_depots (in_depots i)
     && ((in_q i <=? length_of (range c))%Q || (bound c <=? range c))
     && match proof c with
        | Priced price ps => priced_shows price ps
        | Layered layers => layered_shows layers
        end
  then Some (length_of (bound c)) else None.

End Bound.
