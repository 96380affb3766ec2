(** Chooses how finely a plan is measured, and which of its ends mean the barrier's end. The proofs know nothing of
    this: the checker measures how far each end was moved, and checks the tours as they are then. *)

From Coq Require Import Bool List QArith Qabs Qminmax.
From BarrierCover Require Import Verdict Numbers Measured Positions.
Import ListNotations.
Open Scope Q_scope.

(** The greatest difference between a coordinate of a vertex and that of the centre. *)
Definition extent (centre : Q * Q) (path : list (Q * Q)) :=
  fold_left (fun most p => Qmax most (Qmax (Qabs (fst p - fst centre)) (Qabs (snd p - snd centre)))) path 0.

(** The least of [most] and the ranges of the depots that can fly. *)
Definition shortest_range i most :=
  let can_fly s := (0 <? site_range s) && match site_limit s with Some 0%Z => false | _ => true end in
  fold_left (fun least s => if can_fly s then Qmin least (site_range s) else least) (in_depots i) most.

(** Two to this power is about 2⁻¹¹⁰ of the barrier's size, or of the shortest range if that is less. *)
Definition fineness i :=
  let size := shortest_range i (extent (hd (0, 0) (in_path i)) (in_path i)) in
  (Z.log2 (Qnum size) - Z.log2 (Zpos (Qden size)) - 110)%Z.

(** It drops at most one zero for each bit of the [fuel]. *)
Fixpoint without_last_zeros (fuel : positive) digits :=
  match fuel with
  | xO fuel | xI fuel => if (digits mod 10 =? 0)%Z then without_last_zeros fuel (digits / 10)%Z else digits
  | xH => digits
  end.

(** Whether it has at most 15 significant digits. A denominator has fewer twos, and fewer fives, than bits. *)
Definition is_short_decimal (length : Q) := (
  let denominator := Zpos (Qden length) in
  let shifted := Qnum length * 10 ^ Z.log2 denominator in
  (shifted mod denominator =? 0) && (without_last_zeros (Z.to_pos shifted) (shifted / denominator) <? 10 ^ 15))%Z.

Definition is_straight (path : list (Q * Q)) :=
  match path with
  | [(x, y); (x', y')] => (x =? 0) && (y =? 0) && (0 <? x') && (y' =? 0)
  | _ => false
  end.

(** How far from the barrier's [length] a plan in doubles may end, and still mean the end. A short decimal comes back
    from a double as it went in. Rounded coordinates move a path's length by a share of their own size. But much of a
    short path may be missing only where doubles cannot do better, and never most of it. *)
Definition end_slack i length :=
  if is_straight (in_path i) then if is_short_decimal length then 0 else length / 2 ^ 52 else
  let size := Qmax length (extent (0, 0) (in_path i)) in
  let rounding := Qmin (size / 10 ^ 12) (shortest_range i size / 10 ^ 9) in
  Qmin rounding (Qmin (Qmax (length / 1000) (size / 2 ^ 50)) (length / 2)).

(** If only rounding parts the plan's furthest end from its [goal], each end from [threshold] on means the goal. *)
Record rounded_end := RoundedEnd { threshold : Q; goal : position }.

(** The goal is the barrier's end. A ring ends one lap after the plan's first start. *)
Definition rounded_end_of i (lap : enclosure) claims :=
  match claims with
  | [] => None
  | first :: rest =>
      let furthest := fold_left (fun most c => Qmax most (in_to c)) rest (in_to first) in
      let start := if in_ring i then fold_left (fun least c => Qmin least (in_from c)) rest (in_from first) else 0 in
      let goal := Position start 1 in
      if Qabs (furthest - lower lap goal) <=? end_slack i (fst lap)
      then Some (RoundedEnd (Qmin furthest (lower lap goal)) goal) else None
  end.

(** Where a tour starts and ends. A start is only brought back onto the barrier, and a backward tour stays so. *)
Definition read_ends lap (rounded : option rounded_end) c :=
  let as_written := (fraction (in_from c), fraction (in_to c)) in
  match rounded with
  | Some r =>
      if (threshold r <=? in_to c) && (in_from c <=? in_to c)
      then (if lower lap (goal r) <=? in_from c then goal r else fraction (in_from c), goal r) else as_written
  | None => as_written
  end.
