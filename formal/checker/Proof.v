(** Checks a whole certificate, and gives what it proves. No question is asked here. *)

From Coq Require Import Bool List QArith Qminmax ZArith.
From BarrierCover Require Import Verdict Numbers Certificate Faults Line Scopes EqualDepots DifferingDepots.
Import ListNotations.
Open Scope Q_scope.

(** Checks each of the two parts that is there. *)
Definition both {A B} (check_first : A -> option finding) (check_second : B -> option bound)
    (first : option A) (second : option B) (faults : fault * fault) : fault + proved :=
  match option_map check_first first with
  | Some None => inl (fst faults)
  | checked =>
      let findings := match checked with Some (Some finding) => [finding] | _ => [] end in
      match option_map check_second second with
      | Some None => inl (snd faults)
      | Some bounded => inr (Proved findings bounded)
      | None => inr (Proved findings None)
      end
  end.

(** A cover costs at least this rate for each unit of its total + weight × its depots' cost. *)
Definition rate length_cost weight := if length_cost * weight <=? 1 then length_cost else / weight.

(** Of two bounds on the cost, the greater is kept. *)
Definition with_one_more findings cost :=
  match findings with
  | [NeedsCost other] => [NeedsCost (Qmax cost other)]
  | _ => findings ++ [NeedsCost cost]
  end.

(** For the objective cost, a bound on every cover's total bounds the cost too. *)
Definition with_cost i aim p :=
  match aim, bounded p with
  | Cost, Some (Bound (Scope None None None None) weight least) =>
      let findings := with_one_more (needed p) (rate (in_length_cost i) weight * least) in
      (* A rate of 0 bounds nothing. *)
      match Qnum (rate (in_length_cost i) weight) with Z0 => p | _ => Proved findings (bounded p) end
  | _, _ => p
  end.

Definition check_parts i c (one_lap : line) :=
  let unit := unit_size c in
  match proofs c with
  | Equal chain total =>
      both (check_chain i (aim c) unit one_lap) (check_total i (aim c) unit one_lap) chain total (BadChain, BadTotal)
  | Differing cost_unit offers frontier ledger =>
      if offers_hold i unit one_lap cost_unit offers
      then both (check_frontier i (aim c) unit one_lap cost_unit offers)
             (check_ledger i (aim c) unit one_lap cost_unit offers) frontier ledger (BadFrontier, BadLedger)
      else inl BadOffers
  end.

Definition check_certificate i c : fault + proved :=
  if 0 <? unit_size c then
    let one_lap := line_of (unit_size c) (in_path i) in
    if negb (is_before_end one_lap 0) then inl NoLength
    else if negb (eqb (is_for_ring c) (in_ring i)) then inl OtherRule
    else match check_parts i c one_lap with inr p => inr (with_cost i (aim c) p) | refused => refused end
  else inl BadUnit.
