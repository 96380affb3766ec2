(** Steers the search for gaps in a cover. The proofs know only that it makes up no stretch. *)

From Coq Require Import Bool List Mergesort Orders QArith Qminmax.
From BarrierCover Require Import Numbers Positions Faults.
Open Scope Q_scope.

Definition stretch := (position * position)%type.

Module ByStart <: TotalLeBool.
  Definition t := (Q * stretch)%type.
  Definition leb (a b : t) := Qle_bool (fst a) (fst b).
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof. unfold leb. rewrite !Qle_bool_iff. destruct (Qlt_le_dec (fst a) (fst b)); auto using Qlt_le_weak. Qed.
End ByStart.

Module Sorting := Sort ByStart.

(** The stretches that run forward and reach the barrier, in the order of their starts. *)
Definition in_order lap (stretches : list stretch) :=
  let is_of_use s := is_no_later lap (fraction 0) (snd s) && is_no_later lap (fst s) (snd s) in
  map snd (Sorting.sort (map (fun s => (lower lap (fst s), s)) (filter is_of_use stretches))).

Definition goes_further lap covered to := is_no_later lap covered to.

(** The fault for a gap, which ends with the barrier at the latest. *)
Definition gap_between lap from until := Uncovered (lower lap from) (Qmin (upper lap until) (snd lap)).
