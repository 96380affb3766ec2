(** Checks the two parts of a certificate for depots that differ: the frontier and the ledger. *)

From Coq Require Import Bool List QArith Qround ZArith.
From BarrierCover Require Import Verdict Numbers Certificate Table Line Laps Frontier Ledger Scopes.
Import ListNotations.

Definition no_offer := Offer (Some 0%Z) 0 0.

Section Differing.
Variables (i : input) (aim : objective) (unit : Q) (one_lap : line) (cost_unit : Q) (offers : list offer).

(** The depot offers no more than the certificate takes it to. *)
Definition keeps_offer s o :=
  is_no_laxer (site_limit s) (offer_limit o) && stays_within unit one_lap (offer_range o) s
  && (inject_Z (offer_cost o) * cost_unit <=? site_cost s)%Q.

Fixpoint keep_offers sites offers :=
  match sites, offers with
  | s :: sites, o :: offers => (is_shut s || keeps_offer s o) && keep_offers sites offers
  | _, _ => forallb is_shut sites
  end.

Definition offers_hold :=
  (0 <? cost_unit)%Q && forallb (fun o => 0 <=? offer_cost o)%Z offers && keep_offers (in_depots i) offers.

(** Each open depot flies within its offer's range and the scope's. *)
Definition ranges_within most :=
  let range '(s, o) := if is_shut s then None else Some (Z.min (offer_range o) (most_range most)) in
  look_up (table_of (map range (combine (in_depots i) offers))) None.

Definition check_frontier f : option finding :=
  let F := frame_for i unit (ranges_within (frontier_limits f)) in
  let offer_of := look_up (table_of offers) no_offer in
  let covers := scope_of i unit one_lap (frontier_limits f) in
  let stops := map (fun run => (first_point run, last_point run)) (frontier_runs f) in
  if suits aim covers && forallb (frontier_run_holds F offer_of f) (frontier_runs f)
     && leaves_no_cover F (course_of i one_lap) stops
  then match covers, below_cost f, aim with
       | Scope None None None _, None, _ => Some NoCover
       | Scope None None None _, Some least, Cost => Some (NeedsCost (inject_Z least * cost_unit))
       | Scope (Some range) None None _, None, _ => Some (NeedsTourAbove range)
       | Scope None (Some drones) None _, None, _ => Some (NeedsDrones (Z.max 0 drones + 1))
       | Scope None None (Some depots) _, None, _ => Some (NeedsDepots (Z.max 0 depots + 1))
       | _, _, _ => None
       end
  else None.

(** The length in units that an offer's cost is worth. *)
Definition weight_of l o := Z.max 0 (Qfloor (cost_weight l * (inject_Z (offer_cost o) * cost_unit) / unit)).

Definition ledger_run_of F offer_of weights l run :=
  Run (ledger_start run) (fun _ goal => (goal <=? run_goal run)%Z && ledger_run_holds F offer_of weights l run)
    (run_finishes run) (run_goal run) (run_value_at_goal run) 0.

Definition check_ledger l : option bound :=
  let F := frame_for i unit (ranges_within (ledger_limits l)) in
  let offer_of := look_up (table_of offers) no_offer in
  let weights := look_up (table_of (map (weight_of l) offers)) 0%Z in
  let covers := scope_of i unit one_lap (ledger_limits l) in
  if (0 <=? cost_weight l)%Q && suits aim covers
     && show F (course_of i one_lap) (ledger_bound l) (map (ledger_run_of F offer_of weights l) (ledger_runs l))
  then Some (Bound covers (cost_weight l) (length_of unit (ledger_bound l))) else None.

End Differing.
