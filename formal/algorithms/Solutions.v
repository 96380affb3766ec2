(** The recurrences (3), (4) and (5) have solutions, whatever the tables. *)

From Coq Require Import Lia List Reals.
From BarrierCover Require Import Problem Algorithms Minima A1.
Open Scope nat_scope.

Section Tables.
Variables (D : list depot) (n_ : nat -> nat -> nat -> option nat) (f_ : nat -> nat -> nat -> option R).

(** The values S(0), ..., S(last), filled in from the left. *)
Fixpoint S_up_to last l :=
  match last with
  | 0 => Some 0%R
  | S before =>
      if l <=? before then S_up_to before l
      else min_over 0 before (fun z => add Rplus (f D f_ z last) (S_up_to before z))
  end.

Lemma S_up_to_keeps l last : l <= last -> S_up_to last l = S_up_to l l.
Proof. induction 1; trivial. simpl. now rewrite leb_correct. Qed.

Lemma recurrence_3_has_a_solution L : exists S z, recurrence_3 L D f_ S z.
Proof.
  set (S l := S_up_to l l). set (term l z := add Rplus (f D f_ z l) (S z)).
  exists S, (fun l => proj1_sig (best_index 0 (l - 1) (term l))). split; trivial. intros l Hl.
  assert (Hminimum : S l = min_over 0 (l - 1) (term l)).
  { destruct l as [| before]; [lia |]. unfold S. cbn [S_up_to]. rewrite leb_correct_conv by lia.
    replace (Datatypes.S before - 1) with before by lia. unfold min_over. f_equal.
    apply map_ext_in. intros z Hz%in_seq. now rewrite S_up_to_keeps by lia. }
  destruct best_index as (z & Hz). simpl. destruct Hz as [? Hbest]; [lia |].
  repeat split; [trivial | now rewrite Hminimum | lia].
Qed.

(** The term of (5) for depot i, given the values Sᵢ₋₁, and a point at which it is least. *)
Let term i (previous : nat -> nat -> option R) l N z := add Rplus (f_ i z l) (at_difference (previous z) N (n_ i z l)).
Let best_point i previous l N := proj1_sig (best_index 0 l (term i previous l N)).

(** The values Sᵢ and Nᵢ, for i = 1 + earlier. *)
Fixpoint layer earlier : (nat -> nat -> option R) * (nat -> nat -> option nat) :=
  match earlier with
  | 0 => (fun l N => if at_most (n_ 1 0 l) N then f_ 1 0 l else None, fun l _ => n_ 1 0 l)
  | S fewer =>
      let i := S earlier in
      let count l N :=
        let z := best_point i (fst (layer fewer)) l N in
        add Nat.add (n_ i z l) (at_difference (snd (layer fewer) z) N (n_ i z l)) in
      (fun l N => if at_most (count l N) N then min_over 0 l (term i (fst (layer fewer)) l N) else None, count)
  end.

Lemma recurrences_4_and_5_have_a_solution L n :
  exists S_ N_ z_, recurrence_4 L n_ f_ n S_ N_ /\ recurrence_5 L D n_ f_ n S_ N_ z_.
Proof.
  exists (fun i => fst (layer (pred i))), (fun i => snd (layer (pred i))).
  exists (fun i => best_point i (fst (layer (pred (pred i))))). split; [now split |].
  intros [| [| fewer]] l N Hi _ _; [lia .. |].
  destruct (proj2_sig (best_index 0 l (term (S (S fewer)) (fst (layer fewer)) l N))) as [[_ ?] ?]; [lia |].
  now repeat split.
Qed.

End Tables.

Theorem solutions_exist : recurrences_have_solutions.
Proof.
  intros L D n_ f_ n HD. split; [| apply recurrences_4_and_5_have_a_solution].
  destruct (best_depot_exists L D f_ HD) as (k & ?), (recurrence_3_has_a_solution D f_ L) as (S & z & ?). eauto.
Qed.
