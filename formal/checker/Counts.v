(** Counts a plan's drones and depots, and holds them against their limits. *)

From Coq Require Import FMapPositive List QArith.
From BarrierCover Require Import Verdict Faults Table.
Import ListNotations.
Open Scope Z_scope.

(** The faults of all the items in order. Each is checked with its number. *)
Fixpoint faults_of_each {A} (check : Z -> A -> list fault) number items found :=
  match items with
  | [] => rev' found
  | item :: items => faults_of_each check (number + 1) items (rev_append (check number item) found)
  end.

(** How many drones each depot sends, which depots send any, and how many there are of each. *)
Record tally := Tally { drones_from : table Z; homes_used : list Z; all_drones : Z; all_depots : Z }.

Definition drones_of t home := look_up (drones_from t) 0 home.

Definition with_drone t home :=
  let counts := PositiveMap.add (Z.to_pos (home + 1)) (drones_of t home + 1) (drones_from t) in
  match drones_of t home with
  | 0 => Tally counts (home :: homes_used t) (all_drones t + 1) (all_depots t + 1)
  | _ => Tally counts (homes_used t) (all_drones t + 1) (all_depots t)
  end.

(** It starts from the last home, so that [homes_used] has the order of [used]. *)
Definition tally_of homes := fold_left with_drone (rev' homes) (Tally (PositiveMap.empty Z) [] 0 0).

Definition is_allowed_by (most : option Z) count := match most with Some n => count <=? n | None => true end.

(** The limits on the fleet, on each depot's drones, and on the depots. *)
Definition count_faults i t :=
  let depot_faults home s :=
    unless (is_allowed_by (site_limit s) (drones_of t home)) (TooManyFromDepot home (drones_of t home)) in
  unless (is_allowed_by (in_fleet i) (all_drones t)) (TooManyDrones (all_drones t))
  ++ faults_of_each depot_faults 0 (in_depots i) []
  ++ unless (is_allowed_by (in_max_depots i) (all_depots t)) (TooManyDepots (all_depots t)).

(** The sum keeps its denominator where it can, so that a long sum of decimals stays short. *)
Definition add_to (sum term : Q) :=
  match Zpos (Qden sum) mod Zpos (Qden term) with
  | 0 => Qnum sum + Qnum term * (Zpos (Qden sum) / Zpos (Qden term)) # Qden sum
  | _ => (sum + term)%Q
  end.

Definition cost_of_homes (cost_of : Z -> Q) t :=
  fold_left (fun sum home => add_to sum (cost_of home)) (homes_used t) 0%Q.
