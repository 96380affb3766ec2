(** Takes the pieces in order, with a queue of starts for each depot. At each piece it looks only at the depots
    that reach it. A check that fails gives [None]. *)

From Coq Require Import Bool FMapPositive List ZArith.
From BarrierCover Require Import Certificate Frame Starts.
Import ListNotations.
Open Scope Z_scope.

Definition queues := PositiveMap.t queue.
Definition no_queues : queues := PositiveMap.empty queue.

(** A different key for each depot. *)
Definition depot_key d := match d with 0 => xH | Zpos n => xO n | Zneg n => xI n end.

Definition queue_of d (qs : queues) :=
  match PositiveMap.find (depot_key d) qs with Some q => q | None => no_starts end.

(** Takes a step in the queue of each of these depots. *)
Fixpoint visit (step : Z -> legs -> queue -> option queue) depots qs :=
  match depots with
  | [] => Some qs
  | (d, l) :: depots =>
      match step d l (queue_of d qs) with
      | Some q => visit step depots (PositiveMap.add (depot_key d) q qs)
      | None => None
      end
  end.

(** The tours within one piece. The legs count as 0 if either is negative. *)
Definition holds_alone price p (l : legs) :=
  let excess := at_last p - at_first p - (last p - first p) - price in
  if 0 <=? Z.min (fst l) (snd l) then excess <=? fst l + snd l else excess <=? 0.

Section Frame.
Variable F : frame.

(** The piece is a start. *)
Definition depart p (d : Z) l q := Some (add_start p l q).

(** The piece is a finish. *)
Definition arrive price p d l q := let range := range_of F d in let q := advance range p l q in
  if allows range price p l q then Some q else None.

(** The piece is a finish, is checked alone, and then is a start. *)
Definition pass_through price p d l q :=
  if holds_alone price p l then option_map (add_start p l) (arrive price p d l q) else None.

(** The waiting pieces become starts, up to the first that begins after t. *)
Fixpoint release t waiting qs :=
  match waiting with
  | [] => Some ([], qs)
  | p :: later =>
      if t <? first p then Some (waiting, qs)
      else match visit (depart p) (tangents F p) qs with Some qs => release t later qs | None => None end
  end.

(** Each piece against the starts so far, against the pieces before it, and alone. *)
Fixpoint priced_pieces_hold price pieces qs :=
  match pieces with
  | [] => true
  | p :: pieces =>
      match visit (pass_through price p) (tangents F p) qs with
      | Some qs => priced_pieces_hold price pieces qs
      | None => false
      end
  end.

(** Each piece of a layer against those of the layer before, which wait until a tour to it could start in them. *)
Fixpoint layer_pieces_hold waiting pieces qs :=
  match pieces with
  | [] => true
  | p :: pieces =>
      match release (last p) waiting qs with
      | Some (waiting, qs) =>
          match visit (arrive 0 p) (tangents F p) qs with
          | Some qs => layer_pieces_hold waiting pieces qs
          | None => false
          end
      | None => false
      end
  end.

End Frame.
