(** Checks that a plan is a cover with the lengths that it states, and bounds its total from above. *)

From Coq Require Import Bool List QArith Qround.
From BarrierCover Require Import Problem Numbers.
Open Scope Q_scope.

Section Plan.
Variables (i : input) (tolerance : Q).

Definition is_allowed c :=
  existsb (fun d => (fst d =? fst (in_home c)) && (snd d =? snd (in_home c))) (in_depots i)
  && (0 <=? in_from c) && (in_from c <=? in_to c) && (in_to c <=? in_L i)
  && tour_is roots_at_most (in_home c) (in_from c) (in_to c) (in_q i * (1 + tolerance)).

(** Some tour holds t, and either goes on from there or ends at L. *)
Definition goes_on plan t :=
  existsb (fun c => (in_from c <=? t) && ((t <? in_to c) || (in_L i <=? in_to c))) plan.

(** Lengths are enclosed in whole grains. A tour is up to three grains longer than this. *)
Definition grain := in_L i / inject_Z (2 ^ 100).

Definition grains c := (Qfloor ((in_to c - in_from c) / grain)
  + root_in grain (leg_squared (in_home c) (in_from c))
  + root_in grain (leg_squared (in_home c) (in_to c)))%Z.

Definition at_least plan := inject_Z (fold_right (fun c sum => grains c + sum)%Z 0%Z plan) * grain.
Definition at_most plan := at_least plan + inject_Z (3 * Z.of_nat (length plan)) * grain.

Definition states (stated : option Q) plan :=
  match stated with
  | None => true
  | Some s => let margin := at_least plan / inject_Z (10 ^ 9) + in_L i / inject_Z (10 ^ 15) in
      (at_most plan - margin <=? s) && (s <=? at_least plan + margin)
  end.

Definition is_within_fleet (plan : list claim) :=
  match in_fleet i with None => true | Some n => (Z.of_nat (length plan) <=? n)%Z end.

Definition check_plan plan stated_total :=
  if (0 <? in_L i) && are_depots (in_depots i) && forallb is_allowed plan && is_within_fleet plan
     && forallb (goes_on plan) (0 :: map in_to plan)
     && states stated_total plan && forallb (fun c => states (stated c) (c :: nil)) plan
  then Some (at_most plan) else None.

End Plan.
