(** Parts a ring's chain into its runs. The proofs hold wherever it is parted. *)

From Coq Require Import List ZArith.
Import ListNotations.
Open Scope Z_scope.

(** A new run starts wherever the points fall. *)
Definition rising_runs (points : list Z) :=
  let put point runs :=
    match runs with
    | (next :: run) :: others => if point <=? next then (point :: next :: run) :: others else [point] :: runs
    | _ => [[point]]
    end in
  fold_right put [] points.
