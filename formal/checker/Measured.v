(** What the check of a plan finds out, and hands to the verdict. *)

From Coq Require Import QArith ZArith.

(** A real number lies from the first fraction to the second. *)
Definition enclosure := (Q * Q)%type.

Record measured := Measured {
  is_exact : bool;
  ends_moved : Q;
  barrier_length : enclosure;
  total_length : enclosure;
  longest_tour : enclosure;
  drone_count : Z;
  depot_count : Z;
  cost_of_depots : Q;
  (** Whether no tour is longer than this. It settles the ties that [longest_tour] cannot. *)
  has_no_tour_above : Q -> bool }.
