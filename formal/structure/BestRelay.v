(** Among the relays with a bounded number of tours, one has the least total.

    Take relays whose totals come ever nearer to the infimum. Their first hand-overs cluster at a point.
    Fly to that point from the cheapest depot, and go on in the same way from there. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Problem Structure Legs Relay Exchange Limits.
Import ListNotations.
Open Scope R_scope.

Lemma leg_moved d s t e : s - e <= t <= s + e -> leg d s <= leg d t + e.
Proof.
  intros. destruct (Rle_dec s t); [pose proof (leg_slope d s t) | pose proof (leg_slope d t s)]; lra.
Qed.

Lemma tour_moved T a z e : a - e <= from T <= a + e -> z - e <= to T <= z + e ->
  tour_length (Tour (home T) a z) <= tour_length T + 4 * e.
Proof.
  intros Ha Hz. pose proof (leg_moved (home T) _ _ _ Ha). pose proof (leg_moved (home T) _ _ _ Hz).
  unfold tour_length; simpl. lra.
Qed.

Lemma relay_total_ge {D range a C b} : relay D range a C b -> 0 <= total C.
Proof. intros H. apply total_ge. intros T HT. now apply (relay_bounds H). Qed.

Section BestRelay.
Variables (D : list depot) (range b : R).

(** A relay from a to b whose number of tours lies between two limits. *)
Definition counted_relay fewest most a C := relay D range a C b /\ (fewest <= length C <= most)%nat.

(** To within e, C is a relay from a with a total of at most v. *)
Definition nearly fewest most a v e C :=
  exists a', a - e <= a' <= a + e /\ counted_relay fewest most a' C /\ total C <= v + e.

(** Relays come as near as we like to starting at a with a total of at most v. *)
Definition is_approached fewest most a v := forall e, 0 < e -> surely_some (nearly fewest most a v e).

Lemma nearly_looser fewest most a v e e' C : e <= e' -> nearly fewest most a v e C -> nearly fewest most a v e' C.
Proof. intros ? (a' & ? & ? & ?). exists a'. split; [lra |]. split; [trivial | lra]. Qed.

(** Unless the empty relay will do, relays that are near enough have a first tour, and its ends cluster. *)
Lemma first_hand_over {fewest most a v} : is_approached fewest most a v -> fewest <> 0%nat \/ a <> b ->
  exists z, forall e, 0 < e ->
    surely_some (fun '(T, C) => nearly fewest most a v e (T :: C) /\ z - e <= to T <= z + e).
Proof.
  intros Happroached Hneeded.
  assert (exists room, 0 < room /\ ~ nearly fewest most a v room []) as (room & Hroom & Hnot_empty).
  { destruct Hneeded as [? | [? | ?]%Rdichotomy]; [exists 1 | exists ((b - a) / 2) | exists ((a - b) / 2)];
      (split; [lra |]); intros (a' & ? & [? ?] & _); simpl in *; (lia || lra). }
  destruct (cluster_point (fun e TC => nearly fewest most a v e (fst TC :: snd TC)) (fun TC => to (fst TC))
    (a - room) b) as (z & Hz); [eauto using nearly_looser | |].
  - intros e He. apply (surely_some_map _ (Happroached _ (Rmin_pos _ _ He Hroom))). intros C HC.
    pose proof (nearly_looser _ _ _ _ _ _ _ (Rmin_r e room) HC) as Hin_room. destruct C as [| T C]; [easy |].
    exists (T, C). split; [exact (nearly_looser _ _ _ _ _ _ _ (Rmin_l e room) HC) |].
    destruct Hin_room as (a' & ? & [(_ & _ & _ & ? & [? _]%relay_bounds) _] & _). simpl. lra.
  - exists z. intros e He. apply (surely_some_map _ (Hz e He)). intros [T C] ?. now exists (T, C).
Qed.

(** The limit of those first tours is allowed, and what remains of the total is approached from its end. *)
Lemma first_tour_in_the_limit {fewest most a v} : is_approached fewest most a v -> fewest <> 0%nat \/ a <> b ->
  exists d z, let first := tour_length (Tour d a z) in
    most <> 0%nat /\ In d D /\ first <= range /\ a <= z /\ is_approached (pred fewest) (pred most) z (v - first).
Proof.
  intros Happroached Hneeded. destruct (first_hand_over Happroached Hneeded) as (z & Hz).
  destruct (least_member (fun d => tour_length (Tour d a z)) D) as (d & Hd & Hcheapest).
  { intros HD. apply (Hz 1 Rlt_0_1). intros [T C] [(a' & _ & [[Hhome _] _] & _) _]. now rewrite HD in Hhome. }
  assert (Hclose : forall e T C, nearly fewest most a v e (T :: C) /\ z - e <= to T <= z + e ->
    tour_length (Tour d a z) <= tour_length T + 4 * e).
  { intros e T C [(a' & Ha & [(Hhome & _ & <- & _) _] & _) Hend].
    exact (Rle_trans _ _ _ (Hcheapest _ Hhome) (tour_moved T _ _ _ Ha Hend)). }
  exists d, z. repeat apply conj; trivial.
  - intros ->. apply (Hz 1 Rlt_0_1). intros [T C] [(a' & _ & [_ ?] & _) _]. simpl in *. lia.
  - apply (le_in_the_limit _ 4) with (2 := Hz); [lra |]. intros e [T C] H. pose proof (Hclose _ _ _ H).
    destruct H as [(a' & _ & [(_ & ? & _) _] & _) _]. lra.
  - apply (le_in_the_limit _ 2) with (2 := Hz); [lra |].
    intros e [T C] [(a' & ? & [(_ & _ & _ & ? & _) _] & _) ?]. lra.
  - intros e He. apply (surely_some_map _ (Hz (e / 5) ltac:(lra))). intros [T C] H. pose proof (Hclose _ _ _ H).
    destruct H as [(a' & _ & [(_ & _ & _ & _ & ?) ?] & ?) ?]. exists C, (to T). simpl in *.
    repeat apply conj; trivial; (lia || lra).
Qed.

Lemma approached_is_reached most : forall fewest a v, is_approached fewest most a v ->
  exists C, counted_relay fewest most a C /\ total C <= v.
Proof.
  induction most as [most IH] using Wf_nat.lt_wf_ind. intros fewest a v Happroached.
  assert (fewest = 0%nat /\ a = b \/ fewest <> 0%nat \/ a <> b) as [[-> Hab] | Hneeded]
    by (destruct (Nat.eq_dec fewest 0), (Req_dec a b); auto).
  - exists []. split; [split; [exact Hab | simpl; lia] |].
    apply (le_in_the_limit _ 1) with (2 := Happroached); [lra |].
    intros e C (a' & _ & [?%relay_total_ge _] & ?). simpl. lra.
  - destruct (first_tour_in_the_limit Happroached Hneeded) as (d & z & ? & ? & ? & ? & Hrest).
    apply IH in Hrest as (C & [? ?] & ?); [| lia].
    exists (Tour d a z :: C). unfold counted_relay. simpl. repeat apply conj; trivial; (lia || lra).
Qed.

Lemma best_relay fewest most a C : counted_relay fewest most a C ->
  exists Best, is_best (counted_relay fewest most a) Best.
Proof.
  intros HC. destruct (infimum (counted_relay fewest most a) total C HC) as (least & Hleast & Hnear).
  { now intros C' [?%relay_total_ge _]. }
  destruct (approached_is_reached most fewest a least) as (Best & HBest & ?).
  - intros e He. apply (surely_some_map _ (Hnear e He)). intros C' ?. exists C', a. split; [lra | trivial].
  - exists Best. split; [trivial |]. intros C' ?%Hleast. lra.
Qed.

End BestRelay.
