(** The drones that single depots have sent, and the depots that a usage forgets. *)

From Coq Require Import Bool List ZArith.
From BarrierCover Require Import Certificate.
Import ListNotations.
Open Scope Z_scope.

Definition is_listed (used : usage) d := existsb (fun entry => fst entry =? d) used.

(** The drones that the depot has sent. If it is listed twice, the greater count holds. *)
Fixpoint drones_of (used : usage) d :=
  match used with
  | [] => 0
  | (own, count) :: used => if own =? d then Z.max count (drones_of used d) else drones_of used d
  end.

Definition one_more (used : usage) d : usage :=
  (d, drones_of used d + 1) :: filter (fun entry => negb (fst entry =? d)) used.

Definition is_past (most : option Z) count := match most with Some m => m <? count | None => false end.

(** Where there is no limit, it does not matter what has been used. *)
Definition is_no_more (most : option Z) count other := match most with Some _ => count <=? other | None => true end.

Definition sum_over (figure : Z -> Z) depots := fold_right (fun d rest => figure d + rest) 0 depots.

(** The figure whose sum counts the depots. *)
Definition one_each (d : Z) := 1.

Section Usage.
Variables (offer_of : Z -> offer) (is_live : Z -> bool).

Definition is_available used d := negb (is_past (offer_limit (offer_of d)) (drones_of used d + 1)).

Definition is_within (used other : usage) :=
  forallb (fun '(d, count) => is_no_more (offer_limit (offer_of d)) count (drones_of other d)) used.

(** Whether the depot is charged and counted if it sends the next drone. *)
Definition opens used d := negb (is_listed used d) && is_live d.

Definition opened used d := filter (opens used) [d].

(** The depots of a step that would open again after the usage that stands for it. *)
Definition forgotten (step next : usage) := filter (fun d => opens next d && is_available step d) (map fst step).

End Usage.
