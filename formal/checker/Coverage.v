(** Finds the parts of the barrier that no stretch covers, in one sweep. *)

From Coq Require Import List QArith.
From BarrierCover Require Import Faults Measured Positions Stretches.
Import ListNotations.

Section Coverage.
Variable lap : enclosure.

(** The barrier is covered as far as [covered], but for the gaps already [found], of which the last comes first. *)
Fixpoint sweep covered (stretches : list stretch) found :=
  if is_no_later lap one_lap covered then found else
  match stretches with
  | [] => gap_between lap covered one_lap :: found
  | (from, to) :: rest =>
      sweep (if goes_further lap covered to then to else covered) rest
        (if is_no_later lap from covered then found else gap_between lap covered from :: found)
  end.

(** On a ring, a stretch also covers what lies one lap before it. *)
Definition gap_faults (is_ring : bool) (stretches : list stretch) :=
  let wrapped := if is_ring then map (fun s => (a_lap_back (fst s), a_lap_back (snd s))) stretches else [] in
  rev' (sweep (fraction 0) (in_order lap (wrapped ++ stretches)) []).

End Coverage.
