(** The charges that a relay has yet to meet, less its credits, are no more than its depots weigh. *)

From Coq Require Import Bool Lia List ZArith.
From BarrierCover Require Import Certificate Usage Tariff World UsageSound.
Import ListNotations.
Open Scope Z_scope.

(** * The drones or the depots, of which [coming] more may yet be added *)

Definition tally_fits most (count : option Z) coming :=
  match count with Some k => within most (k + coming) | None => True end.

Definition tally_debt (most : option Z) price (count : option Z) coming :=
  match most, count with Some _, None => price * coming | _, _ => 0 end.

Section Tally.
Variables (most : option Z) (price : Z).
Hypothesis Hprice : 0 <= price.

Lemma tally_less count coming less : tally_fits most count coming -> less <= coming ->
  tally_fits most count less /\ tally_debt most price count less <= tally_debt most price count coming.
Proof.
  intros Hfits ?. destruct count; simpl in *; (split; [try easy | destruct most; simpl; nia]).
  apply (within_less _ _ _ Hfits). lia.
Qed.

Lemma tally_step_sound count coming more left : tally_fits most count coming -> 0 <= left -> more + left <= coming ->
  exists next charge, tally_step most price count more = Some (next, charge) /\ tally_fits most next left /\
    charge + tally_debt most price next left <= tally_debt most price count coming.
Proof.
  intros Hfits ? ?. destruct most as [m |], count as [k |]; simpl.
  1: specialize (Hfits m eq_refl); destruct (Z.ltb_spec m (k + more)); [lia |].
  all: eexists _, _; repeat split; simpl; try easy; try nia. intros ? [= <-]. lia.
Qed.

Lemma tally_credit_sound count own lost credit coming anew : tally_credit most price count own lost = Some credit ->
  tally_fits most count coming -> anew <= coming + lost ->
  tally_fits most own anew /\ tally_debt most price own anew <= tally_debt most price count coming + credit.
Proof.
  intros Hcredit Hfits ?. destruct most as [m |]; [| injection Hcredit as <-; now destruct own].
  destruct count as [k |], own as [j |]; simpl in *; try specialize (Hfits m eq_refl); try easy.
  1: destruct (Z.leb_spec (j + lost) k); [| easy].
  all: injection Hcredit as <-; split; try easy; try nia. intros ? [= <-]. lia.
Qed.

End Tally.

(** * States *)

Section Tariff.
Variables (offer_of : Z -> offer) (weight_of : Z -> Z) (l : ledger).

Definition is_tariff := is_weight weight_of /\ 0 <= drone_price l /\ 0 <= depot_price l.

(** The limits let the hops follow the state x, and what they may be charged is within the budget. *)
Definition affords is_live x hops budget :=
  let drones := Z.of_nat (length hops) in
  let depots := owed one_each is_live (state_usage x) hops in
  has_drones_for offer_of (state_usage x) hops /\
  tally_fits (most_drones (ledger_limits l)) (state_drones x) drones /\
  tally_fits (most_depots (ledger_limits l)) (state_depots x) depots /\
  owed weight_of is_live (state_usage x) hops
  + tally_debt (most_drones (ledger_limits l)) (drone_price l) (state_drones x) drones
  + tally_debt (most_depots (ledger_limits l)) (depot_price l) (state_depots x) depots <= budget.

Lemma affords_at_last is_live x budget : affords is_live x [] budget -> 0 <= budget.
Proof.
  intros (_ & _ & _ & H). revert H.
  destruct most_drones, most_depots, state_drones, state_depots; cbn; lia.
Qed.

Hypothesis Htariff : is_tariff.

Lemma affords_at_first is_live hops :
  keeps_to offer_of (ledger_limits l) hops -> affords is_live fresh hops (paid weight_of hops).
Proof.
  destruct Htariff as [Hweight _]. intros (? & ? & Hdepots). repeat split; trivial.
  - apply (within_less _ _ _ Hdepots). rewrite <- sum_over_one_each. apply owed_paid, one_each_is_weight.
  - pose proof (owed_paid _ Hweight is_live [] hops). destruct most_drones, most_depots; simpl; lia.
Qed.

Lemma affords_later is_live is_live_later x hops budget : (forall d, is_live_later d = true -> is_live d = true) ->
  affords is_live x hops budget -> affords is_live_later x hops budget.
Proof.
  destruct Htariff as (Hweight & _ & Hprice). intros Hlater (? & ? & Hdepots & ?).
  pose proof (owed_later _ Hweight _ _ (state_usage x) hops Hlater).
  destruct (tally_less _ _ Hprice _ _ _ Hdepots (owed_later _ one_each_is_weight _ _ _ _ Hlater)).
  repeat split; trivial. lia.
Qed.

Lemma affords_step is_live x h hops budget : affords is_live x (h :: hops) budget ->
  exists step charge, step_of offer_of weight_of l is_live x (sender h) = Some (step, charge) /\
    affords is_live step hops (budget - charge).
Proof.
  destruct Htariff as (Hweight & Hdrone & Hdepot). intros (Husage & Hdrones & Hdepots & ?).
  unfold step_of. rewrite (sender_available _ _ _ _ Husage (or_introl eq_refl)).
  destruct (tally_step_sound _ _ Hdrone _ _ 1 (Z.of_nat (length hops)) Hdrones) as (? & ? & -> & ? & ?);
    [cbn [length]; lia .. |].
  destruct (tally_step_sound _ _ Hdepot _ _ _ _ Hdepots (owed_pos _ one_each_is_weight _ _ _)
    (owed_step _ one_each_is_weight _ _ _ _)) as (? & ? & -> & ? & ?).
  pose proof (owed_step _ Hweight is_live (state_usage x) h hops). apply has_drones_step in Husage.
  eexists _, _. repeat split; trivial. cbn [state_usage state_drones state_depots]. lia.
Qed.

Lemma affords_credit is_live step y credit hops budget : credit_of offer_of weight_of l is_live step y = Some credit ->
  affords is_live step hops budget -> affords is_live y hops (budget + credit).
Proof.
  destruct Htariff as (Hweight & Hdrone & Hdepot). unfold credit_of. intros Hcredit (Husage & Hdrones & Hdepots & ?).
  destruct is_within eqn:Hwithin; [| easy]. destruct tally_credit eqn:Hfor_drones in Hcredit; [| easy].
  destruct tally_credit eqn:Hfor_depots in Hcredit; [| easy]. injection Hcredit as <-.
  destruct (tally_credit_sound _ _ Hdrone _ _ _ _ _ (Z.of_nat (length hops)) Hfor_drones Hdrones); [lia |].
  destruct (tally_credit_sound _ _ Hdepot _ _ _ _ _ _ Hfor_depots Hdepots
    (owed_forgotten _ _ one_each_is_weight _ _ (state_usage y) _ Husage)).
  pose proof (owed_forgotten _ _ Hweight is_live _ (state_usage y) _ Husage).
  apply (has_drones_within _ _ _ _ Hwithin) in Husage. repeat split; trivial. lia.
Qed.

End Tariff.
