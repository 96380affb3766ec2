(** Checks, for one depot, that no tour raises a potential by more than its length and a price.
    All numbers count the certificate's unit. docs/methods/certificate-format.md has the same names. *)

From Coq Require Import Bool List ZArith.
Import ListNotations.
Open Scope Z_scope.

(** The potential is linear from [first] to [last], with these two values. *)
Record piece := Piece { first : Z; last : Z; touch : Z; at_first : Z; at_last : Z }.

Definition origin := Piece 0 0 0 0 0.

(** One end of a tour, at the two ends of a piece: its share of the tour's length, and of the margin. *)
Record shares := Shares { until : Z; length0 : Z; length1 : Z; margin0 : Z; margin1 : Z }.

Section Depot.
(** The depot's coordinates are rounded down, which the 8 makes up for. *)
Variables (site : Z * Z) (range price : Z).

(** A lower bound on the leg at t, by the tangent at the piece's [touch]. *)
Definition tangent p t := let (x, y) := site in let w := touch p - x in
  (w * (t - x) + y * y) / (Z.sqrt (w * w + y * y) + 1) - 8.

Definition legs p := (tangent p (first p), tangent p (last p)).

Definition is_out_of_reach (legs : Z * Z) := range <? 2 * Z.min (fst legs) (snd legs).

Definition as_start p (legs : Z * Z) := let (u0, u1) := (fst legs - first p, snd legs - last p) in
  Shares (last p) u0 u1 (u0 + at_first p) (u1 + at_last p).

Definition as_finish p (legs : Z * Z) := let (v0, v1) := (fst legs + first p, snd legs + last p) in
  Shares (last p) v0 v1 (v0 + price - at_first p) (v1 + price - at_last p).

(** A corner is a tour's room and margin. If it is within range it has a margin, and so has the cut
    where the way to its neighbour leaves the range. *)
Definition holds_toward (corner neighbour : Z * Z) :=
  let (room, margin) := corner in let (room', margin') := neighbour in
  (room <? 0) || (0 <=? margin) && ((0 <=? room') || (margin * room' <=? margin' * room)).

Definition side_holds one other := holds_toward one other && holds_toward other one.

Definition pair_holds f s :=
  let c00 := (range - length0 s - length0 f, margin0 s + margin0 f) in
  let c01 := (range - length0 s - length1 f, margin0 s + margin1 f) in
  let c10 := (range - length1 s - length0 f, margin1 s + margin0 f) in
  let c11 := (range - length1 s - length1 f, margin1 s + margin1 f) in
  side_holds c00 c01 && side_holds c10 c11 && side_holds c00 c10 && side_holds c01 c11.

Definition worth s := Z.min (margin0 s) (margin1 s).

(** A later start of no greater worth stands in for an earlier one. *)
Definition add_start starts p := let legs := legs p in
  if is_out_of_reach legs then starts else
  let new := as_start p legs in
  new :: filter (fun old => negb ((until old <=? first p) && (worth new <=? worth old))) starts.

(** Drops the starts from which no tour gets to this piece. *)
Definition in_range starts p := let v := tangent p (first p) + first p in
  filter (fun s => negb (range <? length1 s + v)) starts.

Definition finish_holds starts p := let legs := legs p in
  is_out_of_reach legs || forallb (pair_holds (as_finish p legs)) starts.

(** The tours within one piece. *)
Definition holds_alone p := let legs := legs p in
  let excess := at_last p - at_first p - (last p - first p) - price in
  is_out_of_reach legs || (excess <=? 0)
  || (0 <=? Z.min (fst legs) (snd legs)) && (excess <=? fst legs + snd legs).

(** A priced potential: each piece against those before it, and against itself. *)
Fixpoint priced_holds starts pieces :=
  match pieces with
  | [] => true
  | p :: pieces => let starts := in_range starts p in
      finish_holds starts p && holds_alone p && priced_holds (add_start starts p) pieces
  end.

(** A layer: each piece against those of the layer before, which wait until a tour could start in them. *)
Fixpoint layer_holds starts waiting pieces :=
  match pieces with
  | [] => true
  | p :: pieces => let is_later s := last p <? first s in
      let starts := in_range (fold_left add_start (filter (fun s => negb (is_later s)) waiting) starts) p in
      finish_holds starts p && layer_holds starts (filter is_later waiting) pieces
  end.

End Depot.
