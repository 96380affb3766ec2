(** The wider problem: a barrier that bends or closes, and depots that differ. This file proves nothing.
    Its last statement says that the paper's problem, in Problem.v, is a special case. *)

From Coq Require Import List Reals.
From BarrierCover Require Problem.
Import ListNotations.
Open Scope R_scope.

(** * Paths *)

Definition point := (R * R)%type.

Definition distance (p p' : point) := sqrt ((fst p' - fst p)² + (snd p' - snd p)²).

(** The point at the fraction s of the way from p to p'. *)
Definition towards (p p' : point) s : point := (fst p + s * (fst p' - fst p), snd p + s * (snd p' - snd p)).

Fixpoint path_length (vertices : list point) :=
  match vertices with
  | p :: (p' :: _) as rest => distance p p' + path_length rest
  | _ => 0
  end.

(** The point at the distance t along the path. Before its start and past its end, it stays there. *)
Fixpoint along (vertices : list point) t : point :=
  match vertices with
  | p :: (p' :: _) as rest =>
      if Rlt_dec t (distance p p') then towards p p' (Rmax 0 t / distance p p')
      else along rest (t - distance p p')
  | _ => hd (0, 0) vertices
  end.

(** * The problem *)

(** A depot sends at most [limit] drones, and costs [cost] if it sends any. A limit of [None] is no limit. *)
Record depot := Depot { place : point; range : R; limit : option nat; cost : R }.

(** A ring is a path that ends where it starts, and on which a tour may go on into a second lap. *)
Record instance := Instance {
  path : list point; is_ring : bool; depots : list depot;
  fleet : option nat; max_depots : option nat; length_cost : R }.

(** One drone's flight: from the depot with the index [home] to [from], along the barrier to [to], and back. *)
Record tour := Tour { home : nat; from : R; to : R }.

Definition sum {A} (f : A -> R) items := fold_right (fun item rest => f item + rest) 0 items.
Definition at_most (most : option nat) count := forall n, most = Some n -> (count <= n)%nat.

Section Instance.
Variable P : instance.

Definition L := path_length (path P).
Definition spot t := along (path P) (if Rle_dec t L then t else t - L).
Definition depot_at i := nth i (depots P) (Depot (0, 0) 0 None 0).

Definition leg i t := distance (place (depot_at i)) (spot t).
Definition tour_length T := leg (home T) (from T) + (to T - from T) + leg (home T) (to T).

Definition total C := sum tour_length C.
Definition longest C := fold_right Rmax 0 (map tour_length C).
Definition used C := nodup Nat.eq_dec (map home C).
Definition depots_cost C := sum (fun i => cost (depot_at i)) (used C).
Definition full_cost C := depots_cost C + length_cost P * total C.

Definition is_on_barrier T := 0 <= from T <= L /\ from T <= to T <= (if is_ring P then from T + L else L).
Definition flies_over T t := from T <= t <= to T \/ is_ring P = true /\ from T <= t + L <= to T.

(** The tours C cover the barrier within every limit, but each may exceed its range by the share [tolerance]. *)
Definition cover_but_for tolerance C :=
  (forall T, In T C -> (home T < length (depots P))%nat /\ is_on_barrier T /\
     tour_length T <= range (depot_at (home T)) * (1 + tolerance)) /\
  (forall t, 0 <= t <= L -> exists T, In T C /\ flies_over T t) /\
  (forall i, at_most (limit (depot_at i)) (count_occ Nat.eq_dec (map home C) i)) /\
  at_most (fleet P) (length C) /\
  at_most (max_depots P) (length (used C)).

Definition cover := cover_but_for 0.

(** A ring closes, and nothing costs less than nothing. *)
Definition is_well_formed :=
  (is_ring P = true -> hd (0, 0) (path P) = last (path P) (0, 0)) /\
  0 <= length_cost P /\ forall d, In d (depots P) -> 0 <= cost d.

End Instance.

(** * The paper's problem is a special case *)

Definition widened (P : Problem.instance) :=
  let equal d := Depot (Problem.x d, Problem.y d) (Problem.q P) None 0 in
  Instance [(0, 0); (Problem.L P, 0)] false (map equal (Problem.depots P)) (Problem.fleet P) None 0.

Definition narrowed (P : Problem.instance) T :=
  Problem.Tour (nth (home T) (Problem.depots P) (Problem.Depot 0 0)) (from T) (to T).

Notation Statement := Prop (only parsing).

(** The two problems have the same covers, with the same totals. *)
Definition the_paper_is_a_special_case : Statement := forall P, 0 < Problem.L P ->
  (forall C, Problem.cover P C <-> exists C', cover (widened P) C' /\ map (narrowed P) C' = C) /\
  (forall C', cover (widened P) C' -> total (widened P) C' = Problem.total (map (narrowed P) C')).
