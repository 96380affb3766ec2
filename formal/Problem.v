(** The problem of Erzin and Shadrina (arXiv 2502.16844, section 2), and all that we claim about it.
    This file proves nothing. Theorems.v proves each [Statement], so you need read no other. *)

From Coq Require Import List Reals.
Import ListNotations.
Open Scope R_scope.

(** * The problem *)

Record depot := Depot { x : R; y : R }.

(** The barrier is [0, L] on the x axis. A fleet of [None] is unlimited. *)
Record instance := Instance { L : R; q : R; depots : list depot; fleet : option nat }.

(** One drone's flight: from its depot to the point [from], along the barrier to [to], and back. *)
Record tour := Tour { home : depot; from : R; to : R }.

Definition leg d t := sqrt ((t - x d) * (t - x d) + y d * y d).
Definition tour_length T := leg (home T) (from T) + (to T - from T) + leg (home T) (to T).
Definition total C := fold_right (fun T sum => tour_length T + sum) 0 C.
Definition flies_over T t := from T <= t <= to T.

(** The tours C, from depots in D and within the range, cover [a, b]. They may come in any order,
    overlap, or be as short as a point, and a depot may send any number of them. The paper's problem
    is narrower: each drone covers a length of 1 or more. It uses that for each depot's reach
    [Aᵢ, Bᵢ] and for its running times, and its conclusion states it as part of the problem. Our lower
    bounds hold for its covers too, but a cover of ours need not be one of its. *)
Definition covers D range a b C :=
  (forall T, In T C ->
     In (home T) D /\ a <= from T /\ from T <= to T /\ to T <= b /\ tour_length T <= range) /\
  (forall t, a <= t <= b -> exists T, In T C /\ flies_over T t).

(** Definition 1, with at most n drones. Problem MinSum asks for a cover of least total. *)
Definition cover P C :=
  covers (depots P) (q P) 0 (L P) C /\ (forall n, fleet P = Some n -> (length C <= n)%nat).

Notation Statement := Prop (only parsing).

(** * The lemmas of section 3 *)

(** Any cover, and so any optimal one, can be given the form at no cost in length or drones. *)
Definition can_be_made (form : list tour -> Prop) := forall P C, 0 < L P -> cover P C ->
  exists C', cover P C' /\ form C' /\ total C' <= total C /\ (length C' <= length C)%nat.

(** The drones of one depot cover one connected segment. *)
Definition lemma_1 : Statement := can_be_made (fun C =>
  forall S T t, In S C -> In T C -> home S = home T -> from S <= t <= to T ->
  exists U, In U C /\ home U = home S /\ flies_over U t).

(** The cover is order-preserving (Definition 2). *)
Definition lemma_2 : Statement := can_be_made (fun C =>
  forall S T, In S C -> In T C -> home S <> home T -> x (home S) <= x (home T) -> to S <= from T).

(** The paper's g(k, a, b) for the depot d is v. *)
Definition g d range k a b v := let by_k C := covers [d] range a b C /\ length C = k in
  (exists C, by_k C /\ total C = v) /\ (forall C, by_k C -> v <= total C).

(** One more drone costs twice the depot's distance from the segment. That may be 0. *)
Definition lemma_3 : Statement := forall d range k a b v, a < b ->
  g d range k a b v -> g d range (k + 1) a b (v + 2 * leg d (Rmax a (Rmin (x d) b))).

(** A second drone can be free, even if each covers a length of 1. *)
Definition lemma_3_is_not_strict : Statement := let d := Depot 1 0 in
  g d 5 1 0 2 4 /\ g d 5 2 0 2 4 /\ total [Tour d 0 1; Tour d 1 2] = 4.

(** * The example of section 4.1 *)

Definition example := Instance 156 140 [Depot 18 10; Depot 78 (10 * sqrt 35); Depot 138 10].
Definition optimum_between P low high :=
  (forall C, cover P C -> low <= total C) /\ (exists C, cover P C /\ total C <= high).

Definition no_cover_costs_340 : Statement := forall C, cover (example None) C -> 340 < total C.
Definition with_any_fleet : Statement := optimum_between (example None) 358.83 358.84.
Definition with_three_drones : Statement := optimum_between (example (Some 3%nat)) 419.16 419.17.
Definition two_drones_cannot_cover : Statement := forall C, ~ cover (example (Some 2%nat)) C.
