(** What our own solver rests on, for the problem of Problem.v. This file proves nothing. *)

From Coq Require Import List Reals.
From BarrierCover Require Import Problem.
Import ListNotations.
Open Scope R_scope.

Notation Statement := Prop (only parsing).

(** * Monge's inequality *)

(** If one tour's stretch lies inside another's, their depots can fly the two stretches that have the
    ends exchanged, within the range and at no greater total. One depot may fly both. *)
Definition monge_inequality : Statement := forall range p s a a' b b', a <= a' -> a' <= b -> b <= b' ->
  let outer := Tour p a b' in let inner := Tour s a' b in
  tour_length outer <= range -> tour_length inner <= range ->
  exists d e, In d [p; s] /\ In e [p; s] /\
    let early := Tour d a b in let late := Tour e a' b' in
    tour_length early <= range /\ tour_length late <= range /\
    tour_length early + tour_length late <= tour_length outer + tour_length inner.

(** * An optimal cover exists *)

(** C has the least total among the allowed lists of tours, and is one of them. *)
Definition is_best (allowed : list tour -> Prop) C := allowed C /\ forall C', allowed C' -> total C <= total C'.

(** A cover of [a, b] by exactly k tours, of which some may be as short as a point. *)
Definition by_exactly D range a b k C := covers D range a b C /\ length C = k.

(** Problem MinSum has a solution whenever it has a cover, with a limited fleet or an unlimited one. *)
Definition an_optimal_cover_exists : Statement := forall P C, 0 < L P -> cover P C ->
  exists Best, is_best (cover P) Best.

(** The same for exactly k tours. With one depot, this says that the paper's g(k, a, b) is attained. *)
Definition a_best_cover_by_k_exists : Statement := forall D range a b k C, a < b ->
  by_exactly D range a b k C -> exists Best, is_best (by_exactly D range a b k) Best.

(** * The least total is convex in the fleet *)

(** If T(k) is the least total of exactly k tours, then 2 T(k + 1) <= T(k) + T(k + 2). *)
Definition convex_in_the_tours : Statement := forall D range a b k Few Many, a < b ->
  is_best (by_exactly D range a b k) Few -> is_best (by_exactly D range a b (k + 2)) Many ->
  exists Between, is_best (by_exactly D range a b (k + 1)) Between /\ 2 * total Between <= total Few + total Many.

(** Each further drone that the fleet may use saves no more than the one before it. *)
Definition convex_in_the_fleet : Statement := forall L q D n C0 C1 C2, 0 < L ->
  let with_at_most n := cover (Instance L q D (Some n)) in
  is_best (with_at_most n) C0 -> is_best (with_at_most (n + 1)%nat) C1 -> is_best (with_at_most (n + 2)%nat) C2 ->
  total C1 - total C2 <= total C0 - total C1.

(** * The fleet's price, and the splice *)

Definition is_cheapest_at price D range a b C := let cost C := total C + price * INR (length C) in
  covers D range a b C /\ forall C', covers D range a b C' -> cost C <= cost C'.

(** The tours are listed from a to b, and each starts where the one before it ends. *)
Fixpoint end_to_end a C b := match C with [] => a = b | T :: C => from T = a /\ end_to_end (to T) C b end.

(** C starts with tours of one list, ends with tours of the other, and has one new tour that joins them. *)
Definition is_splice First Last (C : list tour) := exists i T j, C = firstn i First ++ T :: skipn j Last.

(** If two covers are cheapest at a price for each drone, so is a splice of them, for every count between. *)
Definition a_splice_is_cheapest_too : Statement := forall price D range a b Few Many n,
  is_cheapest_at price D range a b Few -> is_cheapest_at price D range a b Many ->
  a < b -> end_to_end a Few b -> end_to_end a Many b -> (length Few <= n <= length Many)%nat ->
  exists C, is_splice Many Few C /\ end_to_end a C b /\ length C = n /\ is_cheapest_at price D range a b C.

(** * One drone for each depot breaks the order *)

(** The form in [lemma_2]. *)
Definition is_order_preserving C :=
  forall S T, In S C -> In T C -> home S <> home T -> x (home S) <= x (home T) -> to S <= from T.

(** Here a cover with one drone from each depot can preserve the order, but a shorter one does not. *)
Definition one_drone_each_breaks_the_order : Statement :=
  let allowed C := cover (Instance 7 16 [Depot 6 5; Depot 7 2] None) C /\ NoDup (map home C) in
  (exists C, allowed C /\ total C < 27) /\
  (exists C, allowed C /\ is_order_preserving C) /\
  (forall C, allowed C -> is_order_preserving C -> 28 < total C).
