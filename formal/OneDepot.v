(** Section 4 of the paper: how nᵢ(a, b) and fᵢ(a, b) are found, for the depot p and the range q.
    This file proves nothing. Theorems.v proves each [Statement].

    The depot may be anywhere, even on the line, and a < b are any real numbers. As in Problem.v, a drone
    may cover a length below 1. The text is mended as in docs/methods/errata.md. *)

From Coq Require Import List Reals.
From BarrierCover Require Import Problem Algorithms.
Import ListNotations.
Open Scope R_scope.

Section Depot.
Variables (p : depot) (q : R).

(** One drone can cover [s, t]. *)
Definition can_fly s t := s <= t /\ tour_length (Tour p s t) <= q.

(** [s, t] is "the segment of maximum length" that one drone covers from s, or else up to t. The paper
    also calls this a path of length q: see [longest_is_tight] and the two statements after it. *)
Definition longest_from s t := can_fly s t /\ forall t', can_fly s t' -> t' <= t.
Definition longest_to s t := can_fly s t /\ forall s', can_fly s' t -> s <= s'.

(** What nᵢ(a, b) = n and nᵢ(a, b) = +∞ mean. Then fᵢ(a, b) is Problem.v's g(n, a, b). *)
Definition fewest_drones_are a b n :=
  (exists C, covers [p] q a b C /\ length C = n) /\ forall C, covers [p] q a b C -> (n <= length C)%nat.
Definition cannot_cover a b := forall C, ~ covers [p] q a b C.

(** The points b(0) = a, b(1), b(2), … *)
Definition is_chain_from a (b_ : nat -> R) := b_ O = a /\ forall n, longest_from (b_ n) (b_ (S n)).

(** [end_to_end kind s C u]: the tours C, each of that kind, together cover [s, u]. *)
Inductive end_to_end (kind : R -> R -> Prop) : R -> list tour -> R -> Prop :=
| no_tour s : end_to_end kind s [] s
| one_tour s t C u : kind s t -> end_to_end kind t C u -> end_to_end kind s (Tour p s t :: C) u.

(** The tours for the segment [c, d] that remains in case (b). The foot of the perpendicular is e. *)
Let e := x p.
Inductive middle c d : list tour -> Prop :=
| by_one_drone : can_fly c d -> middle c d [Tour p c d]
| at_the_foot : ~ can_fly c d -> can_fly c e -> can_fly e d -> middle c d [Tour p c e; Tour p e d]
| after_the_foot h : ~ can_fly c d -> ~ can_fly e d -> longest_to h d -> middle c d [Tour p c h; Tour p h d]
| before_the_foot h : ~ can_fly c d -> ~ can_fly c e -> longest_from c h -> middle c d [Tour p c h; Tour p h d].

(** The paper's tours for [a, b], given n = nᵢ(a, b). That [a, h], [h, b] and [c, h], [h, d] are within
    the range is not assumed: it is part of the claim.

    In case (b) the text does not say how many of the n - 2 tours come from each end. We allow every
    choice in which none passes the foot, since the text goes on to speak of [c, e] and [e, d].
    For n = 1 we read n - 2 as 0, as Coq does, and only then is one drone enough for [c, d]. *)
Inductive construction a b (n : nat) : list tour -> Prop :=
| case_a h Right : x p < a ->
    end_to_end longest_to h Right b -> length Right = (n - 1)%nat ->
    construction a b n (Tour p a h :: Right)
| case_b Left c Middle d Right : a <= x p <= b ->
    end_to_end longest_from a Left c -> end_to_end longest_to d Right b ->
    (length Left + length Right = n - 2)%nat -> c <= e <= d -> middle c d Middle ->
    construction a b n (Left ++ Middle ++ Right)
| case_c Left h : b < x p ->
    end_to_end longest_from a Left h -> length Left = (n - 1)%nat ->
    construction a b n (Left ++ [Tour p h b]).

(** The entries nᵢ(a, b) and fᵢ(a, b) as section 4 computes them. [None] is +∞. *)
Definition is_computed a b (count : option nat) (value : option R) :=
  match count, value with
  | Some n, Some v => exists b_ C,
      is_chain_from a b_ /\ b_ (n - 1)%nat < b <= b_ n /\ construction a b n C /\ total C = v
  | None, None => q < 2 * leg p a \/ exists b_, is_chain_from a b_ /\ forall n, b_ n < b
  | _, _ => False
  end.

End Depot.

(** The tables for all depots and all integers a <= b <= L, filled in that way. *)
Definition are_computed L q D n_ f_ := forall i, (1 <= i <= length D)%nat ->
  (forall a, (a <= L)%nat -> n_ i a a = Some O /\ f_ i a a = Some 0) /\
  (forall a b, (a < b <= L)%nat -> is_computed (depot_number D i) q (INR a) (INR b) (n_ i a b) (f_ i a b)).

Notation Statement := Prop (only parsing).

(** * Paths of length q *)

Definition longest_is_tight : Statement := forall p q s t,
  longest_from p q s t \/ longest_to p q s t -> tour_length (Tour p s t) = q.

Definition tight_is_longest_off_the_line : Statement := forall p q s t, y p <> 0 -> s <= t ->
  tour_length (Tour p s t) = q -> longest_from p q s t /\ longest_to p q s t.

(** On the line, "a path of length q" does not fix the segment, and it must be the longest one. Here
    b(1) is 2, though the path over [0, 1] has the length q too. *)
Definition tight_is_not_longest_on_the_line : Statement := let p := Depot 2 0 in
  tour_length (Tour p 0 1) = 4 /\ longest_from p 4 0 2.

(** * nᵢ(a, b) *)

(** The chain exists if a drone can visit a. If none can, nᵢ(a, b) = +∞. *)
Definition chain_exists : Statement := forall p q a,
  (2 * leg p a <= q -> exists b_, is_chain_from p q a b_) /\
  (q < 2 * leg p a -> forall b, a < b -> cannot_cover p q a b).

(** nᵢ(a, b) = n for b in (b(n - 1), b(n)], and nᵢ(a, b) = +∞ if the chain never gets to b. *)
Definition chain_gives_n : Statement := forall p q a b_ b, is_chain_from p q a b_ -> a < b ->
  (forall n, fewest_drones_are p q a b n <-> b_ (n - 1)%nat < b <= b_ n) /\
  (cannot_cover p q a b <-> forall n, b_ n < b).

(** * fᵢ(a, b) *)

(** The construction can be carried out whenever the depot can cover [a, b]. *)
Definition construction_exists : Statement := forall p q a b C, a < b -> covers [p] q a b C ->
  exists n C', fewest_drones_are p q a b n /\ construction p q a b n C'.

(** It is a cover by nᵢ(a, b) drones, and no other has a smaller total. *)
Definition construction_gives_f : Statement := forall p q a b n C, a < b ->
  fewest_drones_are p q a b n -> construction p q a b n C ->
  covers [p] q a b C /\ length C = n /\ g p q n a b (total C).

(** * The tables that A₁ and A₂ start from *)

Definition computed_tables_are_right : Statement := forall L q D n_ f_,
  are_computed L q D n_ f_ -> are_tables L q D n_ f_.

Definition tables_exist : Statement := forall L q D,
  exists n_ f_, are_computed L q D n_ f_ /\ are_tables L q D n_ f_.
