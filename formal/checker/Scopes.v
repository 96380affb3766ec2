(** Holds what a certificate assumes against the instance: its ranges, its limits and its offers. *)

From Coq Require Import Bool List QArith ZArith.
From BarrierCover Require Import Verdict Numbers Certificate Table Line Laps Geometry.
Import ListNotations.

(** What a certificate proves. Each cover in the scope has total + weight × its depots' cost ≥ least. *)
Record bound := Bound { holds_for : scope; weight : Q; at_least : Q }.
Record proved := Proved { needed : list finding; bounded : option bound }.

Definition every_cover := Scope None None None None.

(** The actual limit allows no more than the one that is assumed. *)
Definition is_no_laxer (actual assumed : option Z) :=
  match actual, assumed with
  | _, None => true
  | None, Some _ => false
  | Some n, Some most => (Z.max 0 n <=? most)%Z
  end.

Definition is_shut s := is_no_laxer (site_limit s) (Some 0%Z).

(** The assumed limit, if it is tighter than the actual one. *)
Definition tighter actual assumed := if is_no_laxer actual assumed then None else assumed.

(** A scope may be narrow only in what the certificate's objective makes least. *)
Definition suits aim covers :=
  match covers, aim with
  | Scope None None None _, _ | Scope _ None None _, Longest | Scope None _ None _, Drones
  | Scope None None _ _, Depots => true
  | _, _ => false
  end.

Section Instance.
Variables (i : input) (unit : Q).

Definition length_of units := (inject_Z units * unit)%Q.

Definition course_of (one_lap : line) := Course (in_ring i) (line_end one_lap) (is_before_end one_lap).

(** The barrier of all the checks. On a ring it is the line flown three times. *)
Definition unrolled := if in_ring i then in_path i ++ in_path i ++ in_path i else in_path i.

Definition frame_for := frame_of unit unrolled (in_depots i).

(** No tour of this depot is longer than the range: by its own range, or as none exceeds 2 (r(0) + L). *)
Definition stays_within (one_lap : line) range s :=
  is_shut s || (site_range s <=? length_of range)%Q
  || (2 * (leg_floor one_lap (spot_of unit s) 0 + 8 + line_end one_lap + 2) <=? range)%Z.

Definition scope_of one_lap most :=
  let range := most_range most in
  Scope (if forallb (stays_within one_lap range) (in_depots i) then None else Some (length_of range))
    (tighter (in_fleet i) (most_drones most)) (tighter (in_max_depots i) (most_depots most)) None.

End Instance.
