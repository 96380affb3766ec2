(** The algorithms A₁ and A₂ of section 3 of the paper, and all that we claim about them. This file proves nothing.
    Each departure from the printed text is marked "Mended". As in Problem.v, a drone may cover less than 1. *)

From Coq Require Import Arith List Reals Sorted.
From BarrierCover Require Import Problem.
Import ListNotations.
Local Open Scope nat_scope.

(** * Lengths and counts that may be infinite *)

Local Notation "∞" := None (only parsing).

Definition add {A} (plus : A -> A -> A) u v := match u, v with Some u, Some v => Some (plus u v) | _, _ => ∞ end.
Local Infix "⊕" := (add Rplus) (at level 50, left associativity).
Local Infix "⊞" := (add Nat.add) (at level 50, left associativity).

Definition at_most count N := match count with Some count => count <=? N | ∞ => false end.
Definition lesser u v := match u, v with Some u, Some v => Some (Rmin u v) | ∞, w | w, ∞ => w end.

(** The least of h(first), ..., h(last). *)
Definition min_over first last h := fold_right lesser ∞ (map h (seq first (last + 1 - first))).

(** * The covers that are compared *)

(** Depots change only at integers: each step [j, j + 1] of the barrier is covered by the drones of a single depot.
    Those hand over anywhere. The depots may come in any order, come again, overlap, and send any number of drones. *)
Definition grid_cover P C := cover P C /\
  forall j, (INR j + 1 <= L P)%R ->
  exists d, forall t, (INR j <= t <= INR j + 1)%R -> exists T, In T C /\ home T = d /\ flies_over T t.

(** The value is the least total of such a cover, or is infinite and there is none. *)
Definition is_grid_optimum P value :=
  match value with
  | Some v => (exists C, grid_cover P C /\ total C = v) /\ (forall C, grid_cover P C -> (v <= total C)%R)
  | ∞ => forall C, ~ grid_cover P C
  end.

(** * The tables nᵢ(a, b) and fᵢ(a, b) *)

(** The fewest drones of the depot that cover [a, b], and the least total of that many. Both are infinite if none do. *)
Definition is_entry d range a b (count : option nat) (value : option R) :=
  match count, value with
  | Some k, Some v => (forall C, covers [d] range a b C -> k <= length C) /\ g d range k a b v
  | ∞, ∞ => forall C, ~ covers [d] range a b C
  | _, _ => False
  end.

(** The depots are numbered from 1. *)
Definition depot_number D i := nth (i - 1) D (Depot 0 0).

(** An empty segment costs nothing. Mended: the paper gives only fᵢ(a, a), and we add that nᵢ(a, a) = 0. Its section 4
    also stops counting at n drones, and these tables do not, as A₁ has no limit on the fleet. *)
Definition are_tables L q D (n_ : nat -> nat -> nat -> option nat) (f_ : nat -> nat -> nat -> option R) :=
  forall i, 1 <= i <= length D ->
  (forall a, a <= L -> n_ i a a = Some 0 /\ f_ i a a = Some 0%R) /\
  (forall a b, a < b <= L -> is_entry (depot_number D i) q (INR a) (INR b) (n_ i a b) (f_ i a b)).

(** What section 3 starts from: an integer L, depots numbered from left to right, and the two tables. *)
Definition from_left_to_right := Sorted (fun d e => (x d < x e)%R).
Definition is_given L q D n_ f_ := 0 < L /\ D <> [] /\ from_left_to_right D /\ are_tables L q D n_ f_.

Section Algorithms.
Variables (L : nat) (q : R) (D : list depot).
Variables (n_ : nat -> nat -> nat -> option nat) (f_ : nat -> nat -> nat -> option R).
Local Notation m := (length D).

(** * A₁ *)

Definition f a b := min_over 1 m (fun i => f_ i a b).

(** The depot k(a, b) is any one that attains f(a, b). *)
Definition is_best_depot (k : nat -> nat -> nat) :=
  forall a b, a < b <= L -> 1 <= k a b <= m /\ f a b = f_ (k a b) a b.

(** The forward recursion (3). The point z(l) is any one that attains the minimum. *)
Definition recurrence_3 (S : nat -> option R) (z : nat -> nat) :=
  S 0 = Some 0%R /\
  forall l, 1 <= l <= L ->
    S l = min_over 0 (l - 1) (fun z => f z l ⊕ S z) /\
    S l = f (z l) l ⊕ S (z l) /\ z l < l.

(** The backward recursion lists the p* parts from right to left, where (i, a, b) gives [a, b] to depot i. It ends
    within L steps. Mended: it goes on with l = z(l), not z(L), and while l > 0, not while z(l) > 0. *)
Fixpoint backward_1 (k : nat -> nat -> nat) (z : nat -> nat) steps l :=
  match steps with
  | S steps => if 0 <? l then (k (z l) l, z l, l) :: backward_1 k z steps (z l) else []
  | 0 => []
  end.

(** The sum n* of the parts' drones. *)
Definition drones_of parts := fold_right (fun '(i, a, b) sum => n_ i a b ⊞ sum) (Some 0) parts.

(** * A₂ *)

(** The recurrence (4). *)
Definition recurrence_4 n (S_ : nat -> nat -> nat -> option R) (N_ : nat -> nat -> nat -> option nat) :=
  forall l N, l <= L -> N <= n ->
    N_ 1 l N = n_ 1 0 l /\
    S_ 1 l N = if at_most (N_ 1 l N) N then f_ 1 0 l else ∞.

(** The row's entry at N - count. Mended: the paper has no entries below 0, and we take them as infinite. *)
Definition at_difference {A} (row : nat -> option A) N count :=
  match count with Some count => if count <=? N then row (N - count) else ∞ | ∞ => ∞ end.

(** The recurrence (5). The point zᵢ(l, N) is any one that attains the minimum.
    Mended: "i = 1, ≤, m" is i = 2, ..., m here, and zᵢ(l, N) is kept for N = 0 too. *)
Definition recurrence_5 n S_ N_ (z_ : nat -> nat -> nat -> nat) :=
  forall i l N, 2 <= i <= m -> l <= L -> N <= n ->
    let term z := f_ i z l ⊕ at_difference (S_ (i - 1) z) N (n_ i z l) in
    let z := z_ i l N in
    min_over 0 l term = term z /\ z <= l /\
    N_ i l N = n_ i z l ⊞ at_difference (N_ (i - 1) z) N (n_ i z l) /\
    S_ i l N = if at_most (N_ i l N) N then min_over 0 l term else ∞.

(** The backward recursion lists the parts of the depots i, ..., 1. A part may be empty.
    Mended: the paper's z(l) is zᵢ(l, N), where N falls by the drones of each part, and depot 1 starts at 0. *)
Fixpoint backward_2 (z_ : nat -> nat -> nat -> nat) i l N :=
  match i with
  | 0 => []
  | 1 => [(1, 0, l)]
  | S previous =>
      let z := z_ i l N in
      (i, z, l) :: match n_ i z l with Some count => backward_2 z_ previous z (N - count) | ∞ => [] end
  end.

(** * The cover that a list of parts determines *)

(** The tours C fly the parts: for each (i, a, b), nᵢ(a, b) drones of depot i cover [a, b] with the total fᵢ(a, b). *)
Fixpoint flies parts C :=
  match parts with
  | [] => C = []
  | (i, a, b) :: parts => exists Own Others, C = Own ++ Others /\ flies parts Others /\
      n_ i a b = Some (length Own) /\ f_ i a b = Some (total Own) /\
      (a < b -> covers [depot_number D i] q (INR a) (INR b) Own)
  end.

(** The parts can be flown, and any tours that fly them are a cover on the grid with this total and this many drones. *)
Definition is_answer fleet parts value count :=
  (exists C, flies parts C) /\
  forall C, flies parts C ->
    grid_cover (Instance (INR L) q D fleet) C /\ value = Some (total C) /\ count = Some (length C).

End Algorithms.

Notation Statement := Prop (only parsing).

(** * The claims about A₁. They hold however ties are broken. *)

(** S(l) is the least total for [0, l], with no limit on the fleet. So S* = S(L) is that for the barrier. *)
Definition A1_forward : Statement :=
  forall L q D n_ f_ S z, is_given L q D n_ f_ -> recurrence_3 L D f_ S z ->
  forall l, 1 <= l <= L -> is_grid_optimum (Instance (INR l) q D None) (S l).

(** The parts that are read back are a cover with the total S* and n* drones. *)
Definition A1_backward : Statement :=
  forall L q D n_ f_ k S z, is_given L q D n_ f_ -> is_best_depot L D f_ k -> recurrence_3 L D f_ S z ->
  let parts := backward_1 k z L L in
  S L <> ∞ -> is_answer L q D n_ f_ None parts (S L) (drones_of n_ parts).

(** "If n* ≤ n, then the MinSum problem is solved." *)
Definition A1_within_the_fleet : Statement :=
  forall L q D n_ f_ k S z n, is_given L q D n_ f_ -> is_best_depot L D f_ k -> recurrence_3 L D f_ S z ->
  let parts := backward_1 k z L L in
  at_most (drones_of n_ parts) n = true ->
  is_grid_optimum (Instance (INR L) q D (Some n)) (S L) /\
  is_answer L q D n_ f_ (Some n) parts (S L) (drones_of n_ parts).

(** * The claims about A₂. They hold however ties are broken, and whether or not n* > n. *)

(** Sᵢ(l, N) is the least total for [0, l] with the depots 1, ..., i and at most N drones. So S* = Sₘ(L, n) is that
    for the barrier. Mended: the paper first says "N drones", and then that N is their greatest number. *)
Definition A2_forward : Statement :=
  forall L q D n_ f_ n S_ N_ z_, is_given L q D n_ f_ ->
  recurrence_4 L n_ f_ n S_ N_ -> recurrence_5 L D n_ f_ n S_ N_ z_ ->
  is_grid_optimum (Instance (INR L) q D (Some n)) (S_ (length D) L n) /\
  forall i l N, 1 <= i <= length D -> 1 <= l <= L -> N <= n ->
    is_grid_optimum (Instance (INR l) q (firstn i D) (Some N)) (S_ i l N).

(** The parts that are read back are a cover with the total S* and N* = Nₘ(L, n) ≤ n drones. *)
Definition A2_backward : Statement :=
  forall L q D n_ f_ n S_ N_ z_, is_given L q D n_ f_ ->
  recurrence_4 L n_ f_ n S_ N_ -> recurrence_5 L D n_ f_ n S_ N_ z_ ->
  let m := length D in
  S_ m L n <> ∞ ->
  is_answer L q D n_ f_ (Some n) (backward_2 n_ z_ m L n) (S_ m L n) (N_ m L n) /\ at_most (N_ m L n) n = true.

(** * The claims are not vacuous *)

(** For any tables the recurrences have solutions. OneDepot.v says that the tables exist. *)
Definition recurrences_have_solutions : Statement :=
  forall L D n_ f_ n, D <> [] ->
  (exists k S z, is_best_depot L D f_ k /\ recurrence_3 L D f_ S z) /\
  (exists S_ N_ z_, recurrence_4 L n_ f_ n S_ N_ /\ recurrence_5 L D n_ f_ n S_ N_ z_).

(** A narrower reading of "depots change only at integers". By the next two claims it has the same optimum. *)
Definition depots_meet_at_integers C :=
  forall S T t, In S C -> In T C -> home S <> home T -> flies_over S t -> flies_over T t -> exists j, t = INR j.

Definition narrow_covers_are_on_the_grid : Statement :=
  forall P C, cover P C -> depots_meet_at_integers C -> grid_cover P C.

(** Any cover on the grid can be made narrow and order-preserving, at no cost in length or drones. *)
Definition lemma_2_on_the_grid : Statement :=
  forall L q D fleet C, 0 < L -> from_left_to_right D ->
  let P := Instance (INR L) q D fleet in
  grid_cover P C ->
  exists C', cover P C' /\ (total C' <= total C)%R /\ length C' <= length C /\ depots_meet_at_integers C' /\
    forall S T, In S C' -> In T C' -> home S <> home T -> (x (home S) <= x (home T))%R -> (to S <= from T)%R.
