(** Runs of the checker that accept, on small certificates. The last two are the examples of
    docs/methods/certificate-format.md for depots that differ. *)

From Coq Require Import Bool List QArith.
From BarrierCover Require Import Verdict Numbers Certificate Verify.
Import ListNotations.

(** One drone flies once round a triangle with the sides 4, 3 and 5, from its first vertex. *)
Definition triangle := Input [(0, 0); (4, 0); (4, 3); (0, 0)]%Q true [Site 0 0 30 (Some 1%Z) 1] (Some 1%Z) None 1.
Definition once_round asked := Plan [Claim 0 0 12 None] [] asked true.

Open Scope Z_scope.

(** The potential on an edge of the unrolled ring is the distance flown, less 20 units for each edge so far. *)
Definition on_edge k :=
  let mark k := 1000000 * (12 * (k / 3) + nth (Z.to_nat (k mod 3)) [0; 4; 7] 0) in
  Piece (mark k) (mark (k + 1)) (mark k + 1000000) (mark k - 20 * k) (mark (k + 1) - 20 * k).

Definition for_the_triangle asked :=
  let cut start others := Cut (map on_edge start) (Priced 0 (map on_edge others)) in
  let total := TotalPart 30000000 None 11999900 [cut [0; 1; 2] [3; 4; 5]; cut [3] [4; 5; 6]] in
  (* No tour of 9.99 gets to the vertex that is 5 away. *)
  let chain := match asked with Longest => Some (Chain 9990000 true [7000000; 7000000]) | _ => None end in
  Certificate asked 1e-6 true (Equal chain (Some total)).

Definition one_costly_depot := Input [(0, 0); (100, 0)]%Q false [Site 0 (109 * 109) 700 (Some 1) 30] None None 1.

Definition a_ledger :=
  let run := LedgerRun [100] [origin] [State None None [(0, 1)]] [Cell 0 100 100 [Label 0 [(100, 202, 369)]]] in
  let ledger := Ledger (Limits 700 None None) 1 0 0 369 [run] in
  Certificate Cost 1 false (Differing 1 [Offer (Some 1) 700 30] None (Some ledger)).

Definition one_drone_each :=
  Input [(0, 0); (1000, 0)]%Q false [Site 300 0 784 (Some 1) 0; Site 800 0 984 (Some 1) 0] None None 0.

Definition a_frontier :=
  let run := FrontierRun [0; 0] [Reach 0 0 0 0 []; Reach 401 0 0 0 [(0, 1)]; Reach 902 0 0 0 [(1, 1)]] in
  let offers := [Offer (Some 1) 784 0; Offer (Some 1) 984 0] in
  Certificate Total 1 false (Differing 1 offers (Some (Frontier (Limits 984 None None) None [run])) None).

Lemma found (answer : verdict Faults.fault) wanted :
  match answer with Accepted _ findings => existsb wanted findings | _ => false end = true ->
  exists finding, wanted finding = true /\ exists moved findings, answer = Accepted moved findings /\
    In finding findings.
Proof. destruct answer; [easy |]. intros (finding & ? & ?)%existsb_exists. eauto 6. Qed.

Lemma is_below a b : (a <? b)%Q = true -> (a < b)%Q.
Proof. intros H%negb_true_iff. apply Qnot_le_lt. intros ?%Qle_bool_iff. congruence. Qed.

Theorem accepts : verify_is_not_vacuous verify.
Proof.
  split; [| split].
  - intros asked. exists triangle, (once_round asked).
    destruct (found (verify triangle (Some (once_round asked)) (for_the_triangle asked))
      (fun f => match f with Gap gap => (gap <? 1e-4)%Q | _ => false end)) as ([] & Hgap & H);
      [destruct asked; vm_compute; reflexivity | try discriminate Hgap ..].
    exists gap. split; [reflexivity | split; [reflexivity | split; [eexists; exact H | exact (is_below _ _ Hgap)]]].
  - set (plan := Plan [Claim 0 0 100 None] [] Cost true). exists one_costly_depot, plan.
    destruct (found (verify one_costly_depot (Some plan) a_ledger)
      (fun f => match f with CostGap gap => (gap <? 0.05)%Q | _ => false end)) as ([] & Hgap & H);
      [vm_compute; reflexivity | try discriminate Hgap ..].
    exists gap. split; [reflexivity | split; [eexists; exact H | exact (is_below _ _ Hgap)]].
  - exists one_drone_each. split; [reflexivity |]. exists a_frontier, 0%Q, [NoCover].
    split; [vm_compute; reflexivity | now left].
Qed.
