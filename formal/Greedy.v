(** The greedy cover, which is the algorithm A_MinNum that section 3 of the paper calls on. The paper only
    cites it, so this is our reading of that name.
    This file proves nothing. Theorems.v proves each [Statement]. *)

From Coq Require Import List Reals.
From BarrierCover Require Import Problem.
Import ListNotations.
Open Scope R_scope.

(** A drone of some depot can fly T, which starts at a and does not pass the barrier's end. *)
Definition is_tour_from P a T :=
  In (home T) (depots P) /\ from T = a /\ a <= to T <= L P /\ tour_length T <= q P.

(** No tour from a, of any depot, gets further than T. Ties may be broken in any way. *)
Definition is_furthest P a T := is_tour_from P a T /\ forall S, is_tour_from P a S -> to S <= to T.

(** [greedy P a G z]: the algorithm starts at a, flies the tours G, and is then at z. Each tour starts
    where the last one ended. It stops at L. *)
Inductive greedy P : R -> list tour -> R -> Prop :=
| no_step a : greedy P a [] a
| one_step a T G z : a < L P -> is_furthest P a T -> greedy P (to T) G z -> greedy P a (T :: G) z.

(** Definition 1, with any number of drones. *)
Definition covers_barrier P := covers (depots P) (q P) 0 (L P).

Notation Statement := Prop (only parsing).

(** There is a furthest tour from each point that some drone can visit. *)
Definition greedy_step_exists : Statement := forall P a d,
  a <= L P -> In d (depots P) -> 2 * leg d a <= q P -> exists T, is_furthest P a T.

(** If the algorithm gets to L, its tours are a cover, and their number is the paper's n_min. *)
Definition greedy_has_fewest_drones : Statement := forall P G, 0 < L P -> greedy P 0 G (L P) ->
  covers_barrier P G /\ forall C, covers_barrier P C -> (length G <= length C)%nat.

(** If there is a cover C, then whatever steps the algorithm has taken, it can go on to L. It takes no
    more steps than C has tours. For G = [], this says that a greedy cover exists. *)
Definition greedy_gets_to_the_end : Statement := forall P C G z, 0 < L P ->
  covers_barrier P C -> greedy P 0 G z ->
  exists G', greedy P 0 (G ++ G') (L P) /\ (length (G ++ G') <= length C)%nat.

(** "The solution exists if n_min <= n", and only then. *)
Definition greedy_decides_existence : Statement := forall P, 0 < L P ->
  (exists C, cover P C) <->
  (exists G, greedy P 0 G (L P) /\ forall n, fleet P = Some n -> (length G <= n)%nat).
