(** What the proved checker is given, what it answers, and what each answer means. This file proves nothing.
    The command prints one sentence for each finding. *)

From Coq Require Import List QArith Reals.
From BarrierCover Require Import Wider.
Import ListNotations.
Open Scope R_scope.

(** * The instance, in fractions *)

(** A depot's y may be a root, as in the paper's example. So it is given as y·|y|. *)
Record site := Site { site_x : Q; site_yy : Q; site_range : Q; site_limit : option Z; site_cost : Q }.

Record input := Input {
  in_path : list (Q * Q); in_ring : bool; in_depots : list site;
  in_fleet : option Z; in_max_depots : option Z; in_length_cost : Q }.

Definition point_of (p : Q * Q) : point := (Q2R (fst p), Q2R (snd p)).
Definition signed_root yy := if Rle_dec 0 yy then sqrt yy else - sqrt (- yy).
Definition place_of s : point := (Q2R (site_x s), signed_root (Q2R (site_yy s))).
Definition count_of := option_map Z.to_nat.
Definition depot_of s := Depot (place_of s) (Q2R (site_range s)) (count_of (site_limit s)) (Q2R (site_cost s)).

Definition instance_of i :=
  Instance (map point_of (in_path i)) (in_ring i) (map depot_of (in_depots i))
    (count_of (in_fleet i)) (count_of (in_max_depots i)) (Q2R (in_length_cost i)).

(** * The plan and the question *)

(** A tour as the plan has it, perhaps with its length. *)
Record claim := Claim { in_home : Z; in_from : Q; in_to : Q; stated_length : option Q }.

(** What else a plan may state. The last three are lower bounds. *)
Inductive figure :=
  | TotalLength | LongestTour | BarrierLength | DroneCount | DepotCount | FullCost
  | TotalBound | LongestBound | CostBound.

(** What is made least before the total. *)
Inductive objective := Total | Drones | Longest | Depots | Cost.

Record plan := Plan { claims : list claim; figures : list (figure * Q); question : objective; is_strict : bool }.

(** * The verdict *)

(** A bound may hold only for the covers with at most this longest tour, drones, depots, or cost of depots. *)
Record scope := Scope {
  scope_range : option Q; scope_drones : option Z; scope_depots : option Z; scope_cost : option Q }.

Inductive finding :=
  | NoCover
  | NeedsDrones (count : Z)
  | NeedsDepots (count : Z)
  | NeedsTourAbove (length : Q)
  | NeedsCost (least : Q)
  | NeedsTotal (covers : scope) (least : Q)
  | IsCover (is_exact : bool) (total_at_most : Q)
  | IsTrue (what : figure) (value : Q)
  | LongestGap (gap : Q)
  | CostGap (gap : Q)
  | Answer (covers : scope) (least : Q)  (* A bound on the total that answers the question. *)
  | Gap (gap : Q).                       (* The gap in the total, for the question. *)

(** No fraction is the end of a barrier of irrational length. So a plan's ends may be [moved], by at most this. *)
Inductive verdict fault := Refused (faults : list fault) | Accepted (moved : Q) (findings : list finding).
Arguments Refused {fault}.
Arguments Accepted {fault}.

(** * What it means *)

Section Meaning.

(** C is the plan's tours. *)
Variables (P : instance) (asked : objective) (moved : R) (C : list tour).

(** A stated length is the true one, to 1e-9 of it plus 1e-15 L, and twice as much as an end was moved. *)
Definition is_close stated truth := Rabs (Q2R stated - truth) <= 1e-9 * truth + 1e-15 * L P + 2 * moved.

Definition is_read_as c T := Z.of_nat (home T) = in_home c /\
  Rabs (from T - Q2R (in_from c)) <= moved /\ Rabs (to T - Q2R (in_to c)) <= moved /\
  forall stated, stated_length c = Some stated -> is_close stated (tour_length P T).

Definition is_in covers C' := cover P C' /\
  (forall q, scope_range covers = Some q -> longest P C' <= Q2R q) /\
  at_most (count_of (scope_drones covers)) (length C') /\
  at_most (count_of (scope_depots covers)) (length (used C')) /\
  (forall c, scope_cost covers = Some c -> depots_cost P C' <= Q2R c).

Definition none_shorter covers least := forall C', is_in covers C' -> Q2R least <= total P C'.

(** The covers whose totals the question compares with the plan's: those that do as well on its first aim.
    For [Cost] they are those whose depots cost no more. A plan that needs the tolerance may have no rival. *)
Definition is_rival C' := cover P C' /\
  match asked with
  | Total => True
  | Drones => (length C' <= length C)%nat
  | Longest => longest P C' <= longest P C
  | Depots => (length (used C') <= length (used C))%nat
  | Cost => depots_cost P C' <= depots_cost P C
  end.

(** The plan is a cover, and none of the others is lower in this measure by more than this share of the plan's. *)
Definition is_within gap (others : list tour -> Prop) (measure : list tour -> R) :=
  cover P C /\ forall C', others C' -> (1 - Q2R gap) * measure C <= measure C'.

Definition is_true what value :=
  match what with
  | TotalLength => is_close value (total P C)
  | LongestTour => is_close value (longest P C)
  | BarrierLength => is_close value (L P)
  | DroneCount => Q2R value = INR (length C)
  | DepotCount => Q2R value = INR (length (used C))
  | FullCost => Rabs (Q2R value - full_cost P C) <= 1e-9 * full_cost P C + length_cost P * (1e-15 * L P + 2 * moved)
  | TotalBound => forall C', is_rival C' -> Q2R value <= total P C'
  | LongestBound => forall C', cover P C' -> Q2R value <= longest P C'
  | CostBound => forall C', cover P C' -> Q2R value <= full_cost P C'
  end.

(** A gap in the total is given only if the plan has the fewest drones or depots, where those come first. *)
Definition has_first_aim := forall C', cover P C' ->
  match asked with
  | Drones => (length C <= length C')%nat
  | Depots => (length (used C) <= length (used C'))%nat
  | _ => True
  end.

Definition means finding :=
  match finding with
  | NoCover => forall C', ~ cover P C'
  | NeedsDrones count => forall C', cover P C' -> (count <= Z.of_nat (length C'))%Z
  | NeedsDepots count => forall C', cover P C' -> (count <= Z.of_nat (length (used C')))%Z
  | NeedsTourAbove length => forall C', cover P C' -> Q2R length < longest P C'
  | NeedsCost least => forall C', cover P C' -> Q2R least <= full_cost P C'
  | NeedsTotal covers least => none_shorter covers least
  | IsCover is_exact most => cover_but_for P (if is_exact then 0 else 1e-9) C /\ total P C <= Q2R most
  | IsTrue what value => is_true what value
  | LongestGap gap => is_within gap (cover P) (longest P)
  | CostGap gap => is_within gap (cover P) (full_cost P)
  | Answer covers least => none_shorter covers least /\ forall C', is_rival C' -> is_in covers C'
  | Gap gap => has_first_aim /\ is_within gap is_rival (total P)
  end.

End Meaning.

(** * The theorem *)

Notation Statement := Prop (only parsing).

(** The figures that the checker can always decide. Another one with no finding is only unchecked. *)
Definition is_decided what := In what [TotalLength; LongestTour; BarrierLength; DroneCount; DepotCount].

(** The tours C are the plan's, but for ends that are moved by at most 1e-9 L. The findings say that they
    are a cover, with no tolerance if the plan is strict, and that its figures are true. *)
Definition is_about P plan moved findings C :=
  Forall2 (is_read_as P moved) (claims plan) C /\ moved <= 1e-9 * L P /\
  (exists is_exact most, In (IsCover is_exact most) findings /\ (is_strict plan = true -> is_exact = true)) /\
  (forall what value, In (what, value) (figures plan) -> is_decided what -> In (IsTrue what value) findings).

(** Whatever the certificate is, each finding of the checker is true. With no plan, it accepts only where there is
    no cover. A refusal claims nothing, and [verify_is_not_vacuous] shows that there are other verdicts. *)
Definition verify_is_sound {certificate fault} verify : Statement :=
  forall i (plan : option plan) (c : certificate) moved findings,
  verify i plan c = @Accepted fault moved findings -> let P := instance_of i in
  is_well_formed P /\
  match plan with
  | None => findings = [NoCover] /\ forall C, ~ cover P C
  | Some plan => exists C, is_about P plan (Q2R moved) findings C /\
      forall finding, In finding findings -> means P (question plan) (Q2R moved) C finding
  end.

(** The checker does accept. On a ring it proves a gap for each question. It also proves a gap in the cost where a
    depot has one, and that too few drones in the depots leave no cover. Problem.v's example is its work too. *)
Definition verify_is_not_vacuous {certificate fault} verify : Statement :=
  let finds i plan finding := exists (c : certificate) moved findings,
    verify i plan c = @Accepted fault moved findings /\ In finding findings in
  (forall asked, exists i plan gap,
     in_ring i = true /\ question plan = asked /\ finds i (Some plan) (Gap gap) /\ (gap < 1e-4)%Q) /\
  (exists i plan gap, map site_cost (in_depots i) = [30%Q] /\ finds i (Some plan) (CostGap gap) /\ (gap < 0.05)%Q) /\
  (exists i, map site_limit (in_depots i) = [Some 1; Some 1]%Z /\ finds i None NoCover).
