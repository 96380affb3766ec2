(** From the runs of a proof to all covers. A path has one run, which starts at 0. A cover of a ring is cut
    at a hand-over in the window, and the runs must account for every such cut. *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Certificate Frame.
Import ListNotations.
Open Scope Z_scope.

(** The barrier once: its length, rounded down, and whether a point has some of it still ahead. *)
Record course := Course { is_closed : bool; lap : Z; has_more_after : Z -> bool }.

(** One run of a priced potential, a layered one or a ledger. *)
Record run := Run {
  starts_on : list piece;
  (** Whether it holds for the covers that end between these two points. *)
  holds_between : Z -> Z -> bool;
  ends_on : list piece;
  own_goal : Z;
  at_own_goal : Z;
  (** What the fleet costs, which its values include. *)
  surcharge : Z }.

Section Laps.
Variables (F : frame) (K : course).

(** Every cover of a ring hands over between 0 and c. *)
Definition is_window c := (lap K + 2 <=? c) || is_blocked F true 0 c.

(** * No cover *)

(** A stop is two points. Tours that start no later than the first get no further than the second.
    So they fall short of a lap, unless they are cut a lap before the second. *)
Definition last_open_cut c (stop : Z * Z) := if c <=? fst stop then Z.min c (snd stop - lap K) else c.

Definition leaves_no_cover (stops : list (Z * Z)) :=
  match stops with
  | [] => false
  | (c, furthest) :: _ =>
      if is_closed K then is_window c && (fold_left last_open_cut stops c <? 0)
      else (0 <=? c) && has_more_after K furthest
  end.

(** * A bound *)

Definition shows_on_path least r :=
  match starts_on r with
  | [Piece 0 0 _ 0 0] =>
      (0 <=? own_goal r) && (own_goal r <=? lap K) && holds_between r (own_goal r) (own_goal r)
      && (least + surcharge r <=? at_own_goal r)
  | _ => false
  end.

(** The value at t is [height] / [width]. A piece of no width has its first value. *)
Definition width p := Z.max 1 (last p - first p).
Definition height p t := at_first p * width p + (at_last p - at_first p) * (t - first p).

(** Wherever [finish] lies a lap after [start], it is at least so much higher. *)
Definition rises_by least finish start :=
  let from := Z.max (first finish) (first start + lap K) in
  let until := Z.min (last finish) (last start + lap K) in
  let rises_at t :=
    (least * width start + height start (t - lap K)) * width finish <=? height finish t * width start in
  (until <? from)
  || ((first finish <? last finish) || (at_first finish <=? at_last finish)) && rises_at from && rises_at until.

(** Each run takes the cuts from where those of the one before it end. *)
Fixpoint show_on_ring least from runs :=
  match runs with
  | [] => false
  | r :: runs =>
      let until := end_of (starts_on r) in
      let rises finish :=
        (last finish <? from + lap K) || forallb (rises_by (least + surcharge r) finish) (starts_on r) in
      match starts_on r with [] => false | _ => are_joined from (starts_on r) end
      && (until <=? from + lap K) && holds_between r (from + lap K) (until + lap K) && forallb rises (ends_on r)
      && match runs with [] => is_window until | _ => show_on_ring least until runs end
  end.

Definition show least runs :=
  if is_closed K then show_on_ring least 0 runs
  else match runs with [r] => shows_on_path least r | _ => false end.

End Laps.
