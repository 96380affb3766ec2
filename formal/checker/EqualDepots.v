(** Checks the two parts of a certificate that takes all depots to be equal: the chain and the total.
    Limits and costs only take covers away, so these hold where depots differ too. *)

From Coq Require Import Bool List QArith ZArith.
From BarrierCover Require Import Verdict Certificate Faults Line Laps Chains Potentials Scopes.
Import ListNotations.

Section Equal.
Variables (i : input) (aim : objective) (unit : Q) (one_lap : line).

Definition frame_within range := frame_for i unit (fun _ => Some range).

Definition check_chain c : option finding :=
  let range := chain_range c in
  let outnumbers need :=
    match need with Endless => true | AtLeast drones => is_no_laxer (in_fleet i) (Some (drones - 1)%Z) end in
  match needs (frame_within range) (course_of i one_lap) (is_forward c) (points c), aim with
  | None, _ => None
  | Some need, Longest => if outnumbers need then Some (NeedsTourAbove (length_of unit range)) else None
  | Some need, _ =>
      let finding :=
        match need with AtLeast drones => if outnumbers need then NoCover else NeedsDrones drones | _ => NoCover end in
      if forallb (stays_within unit one_lap range) (in_depots i) then Some finding else None
  end.

Definition run_of F most c :=
  let own := cut_potential c in
  Run (cut_start c) (fun earliest goal => potential_holds F (cut_start c) earliest goal most own)
    (finishes own) (goal_of own) (value_at_goal own) (fleet_price most own).

(** A bound that is no more than its range holds for every range, as a longer tour alone exceeds it. *)
Definition check_total t : option bound :=
  let F := frame_within (total_range t) in
  let own := scope_of i unit one_lap (Limits (total_range t) (total_drones t) None) in
  let covers := if (total_bound t <=? total_range t)%Z then Scope None (scope_drones own) None None else own in
  if suits aim covers && show F (course_of i one_lap) (total_bound t) (map (run_of F (total_drones t)) (cuts t))
  then Some (Bound covers 0 (length_of unit (total_bound t))) else None.

End Equal.
