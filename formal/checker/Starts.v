(** A queue of the pieces that one depot's tours may start in, as in docs/methods/certificate-format.md
    under "Skipping pairs". The starts may overlap, and may come in any order. *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Certificate Frame Pair.
Import ListNotations.
Open Scope Z_scope.

(** The starts by rising worth are [front], and then [back] in reverse. When either list runs out, the starts are
    shared out equally again. So a start joins or leaves at either end in constant time, on average. *)
Record queue := Queue { front : list shares; back : list shares }.

Definition no_starts := Queue [] [].

Definition is_empty q := match front q, back q with [], [] => true | _, _ => false end.

(** Takes one start for the front for each two items of [count]. *)
Fixpoint share_out (count starts taken : list shares) {struct starts} :=
  match starts, count with
  | s :: starts, _ :: _ :: count => share_out count starts (s :: taken)
  | _, _ => Queue (rev' taken) (rev' starts)
  end.

Definition halved starts := share_out starts starts [].

Definition goes_before new old := worth new <=? worth old.

(** Puts a start that begins at t among starts of falling worth. It stands in for each one of no less worth
    that has ended by then. *)
Fixpoint insert t new starts :=
  match starts with
  | [] => [new]
  | old :: rest =>
      if goes_before new old then if ends_at old <=? t then insert t new rest else old :: insert t new rest
      else new :: starts
  end.

(** The piece p joins the queue. The depot has the legs l there. *)
Definition add_start p l q := let new := as_start p l in
  if forallb (goes_before new) (back q) then halved (rev' (insert (first p) new (back q ++ rev' (front q))))
  else Queue (front q) (insert (first p) new (back q)).

(** Drops starts until one needs no more of a tour's length than is [spare]. *)
Fixpoint drop_far spare starts :=
  match starts with
  | [] => []
  | s :: rest => if spare <? length1 s then drop_far spare rest else starts
  end.

(** Starts leave the front while no tour gets from them to the piece p. *)
Definition advance range p (l : legs) q := let spare := range - fst l - first p in
  match drop_far spare (front q) with
  | [] => halved (drop_far spare (rev' (back q)))
  | kept => Queue kept (back q)
  end.

(** Each start is clear or holds. Those behind a clear one are not looked at. *)
Fixpoint hold_until_clear (is_clear holds : shares -> bool) front back :=
  match front with
  | [] => forallb (fun s => is_clear s || holds s) back
  | s :: front => is_clear s || holds s && hold_until_clear is_clear holds front back
  end.

(** No tour within range, from a start of the queue to the piece p, has a negative margin. *)
Definition allows range price p l q := let f := as_finish price p l in let enough := - worth f in
  hold_until_clear (fun s => enough <=? worth s) (pair_holds range f) (front q) (back q).
