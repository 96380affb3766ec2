(** Chooses how to split points into two halves. Any choice is sound, so no proof speaks of it. *)

From Coq Require Import Bool List Mergesort Orders ZArith.
Open Scope Z_scope.

Module RisingOrder <: TotalLeBool.
  Definition t := Z.
  Definition leb := Z.leb.
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof. unfold leb. rewrite !Z.leb_le. apply Z.le_ge_cases. Qed.
End RisingOrder.

Module Rising := Sort RisingOrder.

Definition extent sorted := last sorted 0 - hd 0 sorted.

(** Whether a value is in the lower half. Unless all are alike, neither half is empty. *)
Definition is_in_lower_half sorted :=
  let cut := Z.max (hd 0 sorted + 1) (nth (Nat.div2 (length sorted)) sorted 0) in fun value => value <? cut.

(** Splits across the longer side, at the median. [None] if the points are few, or all alike. *)
Definition halving (points : list (Z * Z)) : option (Z * Z -> bool) :=
  let (xs, ys) := (Rising.sort (map fst points), Rising.sort (map snd points)) in
  let (side, sorted) := if extent xs <? extent ys then (@snd Z Z, ys) else (@fst Z Z, xs) in
  if (length points <=? 4)%nat || (extent sorted =? 0) then None
  else let is_lower := is_in_lower_half sorted in Some (fun point => is_lower (side point)).

Definition most_halvings := 200%nat.
