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
