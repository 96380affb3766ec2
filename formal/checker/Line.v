(** The barrier and the depots in whole units: the format's section "The instance in units". *)

From Coq Require Import List QArith Qabs Qround ZArith.
From BarrierCover Require Import Verdict Roots EdgeTree.
Open Scope Z_scope.

Definition rounded (unit : Q) (p : Q * Q) := (Qfloor (fst p / unit), Qfloor (snd p / unit)).

Definition spot_of (unit : Q) (s : site) :=
  (Qfloor (site_x s / unit), Z.sgn (Qnum (site_yy s)) * units_of_root unit (Qabs (site_yy s))).

(** An edge's two rounded vertices, and their marks. *)
Record edge := Edge { tail : Z * Z; head : Z * Z; tail_mark : Z; head_mark : Z }.

Record line := Line { edges : edge_tree Z edge; line_end : Z; last_before_end : Z }.

(** A lower bound on [sum] + √A. It is exact if it can be, and else it is good to twice [fine]. *)
Definition lengthened (fine sum A : Q) : Q :=
  match plus_root sum A with
  | Some exact => exact
  | None => inject_Z (Qfloor (sum / fine) + units_of_root fine A) * fine
  end.

(** Walks on from the vertex p, which has this mark and is at least [walked] along the path. *)
Fixpoint line_from (unit fine : Q) count tree p walked mark rest {struct rest} :=
  match rest with
  | nil => Line tree mark (Qceiling (walked / unit) - 1)
  | p' :: rest =>
      let walked := lengthened fine walked (apart_squared p p') in
      let mark' := Z.max mark (Qfloor (walked / unit)) in
      let tree := extended count tree mark (Edge (rounded unit p) (rounded unit p') mark mark') in
      line_from unit fine (Pos.succ count) tree p' walked mark' rest
  end.

(** The errors of all the edges add up to far less than a unit, so that a mark is nearly always the true floor. *)
Definition line_of (unit : Q) (path : list (Q * Q)) :=
  let fine := (unit / inject_Z (2 ^ 64 * (Zlength path + 1)))%Q in
  let p := hd (0, 0)%Q path in
  line_from unit fine 1 (Leaf (Edge (rounded unit p) (rounded unit p) 0 0)) p 0 0 (tl path).

(** Whether the point has some of the barrier after it. *)
Definition is_before_end line t := t <=? last_before_end line.

(** The last edge that starts at or before t. A repeated last vertex makes no edge. *)
Definition edge_of line t := let t := Z.min t (line_end line - 1) in edge_in (fun mark => t <? mark) (edges line).

Definition moved_onto e t := Z.max (tail_mark e) (Z.min t (head_mark e)).

(** The format's p(e, t). Each quotient is rounded towards 0. *)
Definition point_on e t :=
  let (past, width) := (moved_onto e t - tail_mark e, Z.max 1 (head_mark e - tail_mark e)) in
  let part_way a b := a + Z.sgn (b - a) * (Z.abs (b - a) * past / width) in
  (part_way (fst (tail e)) (fst (head e)), part_way (snd (tail e)) (snd (head e))).

Definition point_at line t := point_on (edge_of line t) t.

Definition floor_distance (p p' : Z * Z) := floor_norm (fst p' - fst p) (snd p' - snd p).

(** The floor of the distance from a rounded depot to the point of t. *)
Definition leg_floor line spot t := floor_distance spot (point_at line t).
