(** The queues of a ledger: one for each depot and each index of a state. *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Certificate Frame Starts.
Import ListNotations.
Open Scope Z_scope.

(** The later of two points, each with a lower bound on the leg there. Of two bounds at one point it is the greater. *)
Definition further (one other : Z * Z) :=
  match fst one ?= fst other with Gt => one | Lt => other | Eq => (fst one, Z.max (snd one) (snd other)) end.

(** One depot's starts in one state, and the furthest end of any start that has joined them. *)
Record source := Source { source_index : Z; source_queue : queue; furthest : Z * Z }.

(** The piece p, on which the depot has the legs l, joins the queue of this state. *)
Fixpoint join index p (l : legs) sources :=
  match sources with
  | [] => [Source index (add_start p l no_starts) (last p, snd l)]
  | s :: rest =>
      if source_index s =? index
      then Source index (add_start p l (source_queue s)) (further (furthest s) (last p, snd l)) :: rest
      else s :: join index p l rest
  end.

(** Drops the starts from which no tour gets to the piece p, and then each empty queue. *)
Definition advanced range p l sources :=
  filter (fun s => negb (is_empty (source_queue s)))
    (map (fun s => Source (source_index s) (advance range p l (source_queue s)) (furthest s)) sources).

(** The sources of each depot. Only a depot's first entry counts. *)
Definition queues := list (Z * list source).

Fixpoint sources_of (all : queues) d :=
  match all with [] => [] | (own, sources) :: all => if own =? d then sources else sources_of all d end.

(** The index under which a run's start is kept. No state has it. *)
Definition start_index := -1.

(** Each piece of a run's start joins a queue of each depot that reaches it. *)
Definition first_queues F start : queues :=
  let join_depot all '(p, (d, l)) := (d, join start_index p l (sources_of all d)) :: all in
  fold_left join_depot (flat_map (fun p => map (pair p) (tangents F p)) start) [].
