(** What Monge's inequality does for relays: two relays exchange their tails, and a relay takes in an idle tour. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Problem Structure Legs Relay Monge.
Import ListNotations.
Open Scope R_scope.

(** Some member of a list has the least value. *)
Lemma least_member {A} (value : A -> R) l : l <> [] -> exists m, In m l /\ forall i, In i l -> value m <= value i.
Proof.
  induction l as [| first [| second l] IH]; [easy | |]; intros _.
  - exists first. split; [now left | intros i [<- | []]; lra].
  - destruct IH as (m & ? & Hleast); [easy |].
    destruct (Rle_dec (value first) (value m)); [exists first | exists m];
      (split; [auto with datatypes | intros i [<- | ?%Hleast]; lra]).
Qed.

Section Relays.
Context {D : list depot} {range b : R}.

(** Monge's inequality, for two tours from depots in D. *)
Lemma exchange_ends Outer Inner : In (home Outer) D -> In (home Inner) D ->
  tour_length Outer <= range -> tour_length Inner <= range ->
  from Outer <= from Inner -> from Inner <= to Inner -> to Inner <= to Outer ->
  exists d e, let early := Tour d (from Outer) (to Inner) in let late := Tour e (from Inner) (to Outer) in
    In d D /\ In e D /\ tour_length early <= range /\ tour_length late <= range /\
    tour_length early + tour_length late <= tour_length Outer + tour_length Inner.
Proof.
  destruct Outer as [p a z'], Inner as [s a' z]. simpl. intros.
  destruct (ends_can_be_exchanged range p s a a' z z') as (d & e & Hd & He & ?); trivial.
  exists d, e. split; [now destruct Hd as [<- | [<- | []]] |]. split; [now destruct He as [<- | [<- | []]] | easy].
Qed.

(** Many starts no earlier than Few, and has at least as many tours after the first [skipped]. So one of those
    lies inside a tour of Few, and there the two relays change places. *)
Lemma exchange_tails Many : forall skipped Few a a', a <= a' -> relay D range a Few b -> relay D range a' Many b ->
  Few <> [] -> (skipped + length Few <= length Many)%nat ->
  exists Spliced Other, relay D range a' Spliced b /\ relay D range a Other b /\ is_splice Many Few Spliced /\
    length Spliced = (skipped + length Few)%nat /\ (skipped + length Other)%nat = length Many /\
    total Spliced + total Other <= total Few + total Many.
Proof.
  induction Many as [| T Many IH]; intros skipped Few a a' Ha HFew HMany Hsome Hcount;
    [destruct Few; [easy | simpl in Hcount; lia] |].
  destruct HMany as (? & ? & <- & ? & HMany). destruct skipped as [| skipped].
  - destruct Few as [| U Few]; [easy |]. destruct HFew as (? & ? & <- & ? & HFew).
    destruct (Rle_dec (to T) (to U)).
    + destruct (exchange_ends U T) as (d & e & ? & ? & ? & ? & ?); trivial.
      exists (Tour e (from T) (to U) :: Few), (Tour d (from U) (to T) :: Many).
      simpl. repeat apply conj; trivial; try lra. now exists 0%nat, (Tour e (from T) (to U)), 1%nat.
    + destruct (IH 0%nat Few (to U) (to T)) as (Spliced & Other & ? & ? & (i & V & j & Hsplice) & ? & ? & ?);
        trivial; [lra | | simpl in *; lia |].
      { intros ->. apply relay_bounds in HMany as [? _]. simpl in HFew. lra. }
      exists (T :: Spliced), (U :: Other). simpl in *. repeat apply conj; auto; [| lra].
      exists (S i), V, (S j). now rewrite Hsplice.
  - destruct (IH skipped Few a (to T)) as (Spliced & Other & ? & ? & (i & V & j & Hsplice) & ? & ? & ?);
      trivial; [lra | simpl in *; lia |].
    exists (T :: Spliced), Other. simpl. repeat apply conj; auto; [| lra].
    exists (S i), V, j. now rewrite Hsplice.
Qed.

(** Two relays share out their tours anew, in any way that is no less even. *)
Lemma share_out {a Few Many} n : a < b -> relay D range a Few b -> relay D range a Many b ->
  (length Few <= n <= length Many)%nat ->
  exists Spliced Other, relay D range a Spliced b /\ relay D range a Other b /\ is_splice Many Few Spliced /\
    length Spliced = n /\ (n + length Other = length Few + length Many)%nat /\
    total Spliced + total Other <= total Few + total Many.
Proof.
  intros Hab HFew HMany Hn.
  destruct (exchange_tails Many (n - length Few) Few a a) as (Spliced & Other & ? & ? & ? & ? & ? & ?);
    trivial; [lra | intros ->; simpl in HFew; lra | lia |].
  exists Spliced, Other. repeat apply conj; trivial; lia.
Qed.

(** A tour that only visits t splits the tour of the relay that passes t. *)
Lemma take_in_idle d t C : forall a, In d D -> tour_length (Tour d t t) <= range -> a <= t <= b ->
  relay D range a C b ->
  exists C', relay D range a C' b /\ length C' = S (length C) /\ total C' <= total C + tour_length (Tour d t t).
Proof.
  induction C as [| T C IH]; intros a Hd Hidle Ht.
  - simpl. intros ->. exists [Tour d t t]. simpl. repeat apply conj; trivial; lra.
  - intros (? & ? & <- & ? & HC). destruct (Rle_dec t (to T)).
    + destruct (exchange_ends T (Tour d t t)) as (e & f & ? & ? & ? & ? & ?); simpl; trivial; try lra.
      exists (Tour e (from T) t :: Tour f t (to T) :: C). simpl in *. repeat apply conj; trivial; lra.
    + destruct (IH (to T)) as (C' & ? & ? & ?); trivial; [lra |].
      exists (T :: C'). simpl. repeat apply conj; auto. lra.
Qed.

(** Any cover gives a relay of just as many tours: idle copies of its shortest tour make up the count. *)
Lemma cover_to_full_relay {a C} : a < b -> covers D range a b C ->
  exists C', relay D range a C' b /\ length C' = length C /\ total C' <= total C.
Proof.
  intros Hab [Hallowed Hcovered]. destruct (least_member tour_length C) as (T & HT & Hshortest).
  { intros ->. destruct (Hcovered a) as (? & [] & _). lra. }
  destruct (shrinks_to_relay D range (tour_length T) b C a) as (C' & Hrelay & Hcount & Htotal);
    [lra | | intros; apply Hcovered; lra |].
  { intros U HU. destruct (Hallowed U HU) as (? & _ & _ & _ & ?). auto. }
  destruct (Hallowed T HT) as (? & ? & Hordered & ? & ?).
  pose proof (shrink_tour T _ _ (Rle_refl _) Hordered) as Hidle.
  rewrite <- minus_INR in Htotal by trivial.
  replace (length C) with (length C - length C' + length C')%nat by lia.
  revert Htotal. generalize (length C - length C')%nat, (total C). clear Hcount.
  intros missing. induction missing as [| missing IH]; intros most Htotal.
  - exists C'. simpl in Htotal. repeat apply conj; trivial. lra.
  - rewrite S_INR in Htotal. destruct (IH (most - tour_length T)) as (C1 & ? & ? & ?); [lra |].
    destruct (take_in_idle (home T) (from T) C1 a) as (C2 & ? & ? & ?); trivial; try lra.
    exists C2. repeat apply conj; [trivial | lia | lra].
Qed.

End Relays.
