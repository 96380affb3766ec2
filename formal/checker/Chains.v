(** Checks a chain: points so far apart that each needs a drone of its own. *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Certificate Frame Laps Runs.
Import ListNotations.
Open Scope Z_scope.

Inductive need := Endless | AtLeast (drones : Z).

Section Chain.
Variables (F : frame) (K : course) (forward : bool).

Definition neighbours (points : list Z) := combine points (tl points).
Definition are_apart points := forallb (fun '(a, b) => is_blocked F forward a b) (neighbours points).
Definition ends_of points := (hd 0 points, List.last points 0).

(** Some of the barrier lies on the chain's side of each of the two points. *)
Definition are_inside '(a, b) :=
  if forward then (0 <=? a) && has_more_after K b else (0 <? a) && (b <=? lap K).

(** No tour serves a point that is given twice. *)
Definition is_dead_end '(a, b) := (b <=? a) && are_inside (a, b).

Definition needs points : option need :=
  let runs := if is_closed K then rising_runs points else [points] in
  let count run := Z.of_nat (length run) in
  let is_complete :=
    if is_closed K then forward && leaves_no_cover F K (map ends_of runs) else are_inside (ends_of points) in
  if negb (forallb are_apart runs) then None
  else if existsb (fun run => existsb is_dead_end (neighbours run)) runs then Some Endless
  else if is_complete then Some (AtLeast (fold_right Z.min (count points) (map count runs)))
  else None.

End Chain.
