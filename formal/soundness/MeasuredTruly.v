(** What it means that the check of a plan has measured the tours C. *)

From Coq Require Import List QArith Reals.
From BarrierCover Require Import Wider Verdict Measured.
Open Scope R_scope.

Definition encloses (e : enclosure) truth := Q2R (fst e) <= truth <= Q2R (snd e).

Record is_measured (P : instance) (claims : list claim) (C : list tour) (m : measured) := {
  read_as_claimed : Forall2 (is_read_as P (Q2R (ends_moved m))) claims C;
  moved_pos : 0 <= Q2R (ends_moved m);
  measured_cover : cover_but_for P (if is_exact m then 0 else 1e-9) C;
  length_pos : 0 < L P;
  length_enclosed : encloses (barrier_length m) (L P);
  total_enclosed : encloses (total_length m) (total P C);
  longest_enclosed : encloses (longest_tour m) (longest P C);
  drones_counted : drone_count m = Z.of_nat (length C);
  depots_counted : depot_count m = Z.of_nat (length (used C));
  cost_summed : Q2R (cost_of_depots m) = depots_cost P C;
  none_above : forall q, has_no_tour_above m q = true -> forall T, In T C -> tour_length P T <= Q2R q }.
