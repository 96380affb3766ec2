(** The frame of an instance: the format's near depots, tangents and blocked stretches. *)

From Coq Require Import Bool List QArith ZArith.
From BarrierCover Require Import Verdict Certificate Frame Table Halving Roots Line Ties Near.
Import ListNotations.
Open Scope Z_scope.

(** More than rounding can change a leg by. *)
Definition blur := 8.

(** A depot that flies, with its rounded place, its range, and a square that holds all that it reaches. *)
Record flier := Flier { flier_index : Z; flier_site : site; flier_spot : Z * Z; flier_range : Z; flier_box : box }.

Definition flier_of unit d s range :=
  let spot := spot_of unit s in Flier d s spot range (square_around spot (range / 2 + blur - 1)).

Fixpoint fliers_from unit (range_for : Z -> option Z) d sites :=
  match sites with
  | [] => []
  | s :: sites =>
      let others := fliers_from unit range_for (d + 1) sites in
      match range_for d with Some range => flier_of unit d s range :: others | None => others end
  end.

(** The depots that may reach any point within [spread] of the point p. *)
Definition near fliers p spread := meeting flier_box (square_around p spread) fliers [].

(** The product of the way from the spot to [touched], cut to a length below 1, and the way from the spot to p. *)
Definition projection (spot touched : Z * Z) :=
  let (x, y) := (fst touched - fst spot, snd touched - snd spot) in
  let size := floor_norm x y + 1 in
  fun p : Z * Z => (x * (fst p - fst spot) + y * (snd p - snd spot)) / size.

Definition tangents_on line fliers (p : piece) :=
  let e := edge_of line (touch p) in
  let overhang := Z.max (Z.abs (first p - moved_onto e (first p))) (Z.abs (last p - moved_onto e (last p))) in
  let '(from, to, touched) := (point_on e (first p), point_on e (last p), point_on e (touch p)) in
  let tangent f :=
    let leg := projection (flier_spot f) touched in
    let (out, back) := (leg from - overhang - blur, leg to - overhang - blur) in
    if flier_range f <? 2 * Z.min out back then [] else [(flier_index f, (out, back))] in
  flat_map tangent (near fliers touched (Z.max (touch p - first p) (last p - touch p))).

(** Whether the tour from the spot over a stretch of this width, from A to B, is surely longer than the range. *)
Definition is_past_range spot range A B width :=
  let least p := Z.max 0 (floor_distance spot p - blur) in range <? least A + width + least B.

Definition is_blocked_on (unit : Q) line exact_line fliers forward a b :=
  let (A, B) := (point_at line a, point_at line b) in
  let length_of units := (inject_Z units * unit)%Q in
  let passes f :=
    is_past_range (flier_spot f) (flier_range f) A B (b - a)
    || is_exactly_blocked exact_line (flier_site f) (length_of (flier_range f)) forward (length_of a) (length_of b) in
  (a <=? b) && forallb passes (near fliers A 0).

(** A depot whose range is [None] does not fly. The work on the barrier is done once for all choices of ranges. *)
Definition frame_of (unit : Q) (path : list (Q * Q)) (sites : list site) :=
  let (line, exact_line) := (line_of unit path, exact_line_of path) in
  let spots := table_of (map (spot_of unit) sites) in
  fun range_for : Z -> option Z =>
    let fliers := box_tree_of flier_spot flier_box most_halvings (fliers_from unit range_for 0 sites) in
    let range d := match range_for d with Some range => range | None => 0 end in
    let is_too_long d a b :=
      match get spots d with
      | Some spot => is_past_range spot (range d) (point_at line a) (point_at line b) (b - a)
      | None => false
      end in
    Frame range (tangents_on line fliers) (fun t => map flier_index (near fliers (point_at line t) 0))
      is_too_long (is_blocked_on unit line exact_line fliers).
