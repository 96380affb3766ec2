(** Any cover on the grid shrinks to segments with integer ends, each of which is a relay of one depot. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Problem Algorithms Legs Relay.
Import ListNotations.
Open Scope R_scope.

(** The depot's own tours in C fly over all of [a, b]. *)
Definition covered_by d C a b := forall t, a <= t <= b -> exists T, In T C /\ home T = d /\ flies_over T t.

(** Each step of the grid from [first] to [last] is covered by one depot. *)
Definition covers_steps C first last :=
  forall j, (first <= j < last)%nat -> exists d, covered_by d C (INR j) (INR j + 1).

Lemma split_tours (P : tour -> Prop) : (forall T, P T \/ ~ P T) -> forall C, exists With Without,
  total C = total With + total Without /\ length C = (length With + length Without)%nat /\
  (forall T, In T With <-> In T C /\ P T) /\ (forall T, In T Without <-> In T C /\ ~ P T).
Proof.
  intros Hdecide. induction C as [| U C (With & Without & ? & ? & HWith & HWithout)].
  - exists [], []. simpl. split; [lra | tauto].
  - destruct (Hdecide U); [exists (U :: With), Without | exists With, (U :: Without)]; simpl;
      (split; [lra | split; [lia |]]); split; intros T; rewrite ?HWith, ?HWithout;
      clear HWith HWithout; intuition (subst; tauto).
Qed.

Section Segments.
Variables (D : list depot) (range : R).

(** The tours go from 0 to l in segments. The depots come in any order. *)
Inductive segments : nat -> list tour -> Prop :=
| no_segment : segments 0 []
| next_segment z l d Earlier Own : segments z Earlier -> (z < l)%nat -> In d D ->
    relay [d] range (INR z) Own (INR l) -> segments l (Earlier ++ Own).

Let can_fly C := forall T, In T C -> In (home T) D /\ from T <= to T /\ tour_length T <= range.

(** Make the segment [z, l] from the depot's tours that start by l, and keep the others. *)
Lemma close_segment z l d Earlier C :
  segments z Earlier -> (z < l)%nat -> can_fly C -> covered_by d C (INR z) (INR l) ->
  exists Done Others, segments l Done /\
    (length Done + length Others <= length Earlier + length C)%nat /\
    total Done + total Others <= total Earlier + total C /\
    forall T, In T Others <-> In T C /\ ~ (home T = d /\ from T <= INR l).
Proof.
  intros HEarlier Hzl Hfly Hcovered. pose proof (lt_INR _ _ Hzl).
  destruct (split_tours (fun T => home T = d /\ from T <= INR l)) with (C := C)
    as (Own & Others & ? & ? & HOwn & HOthers).
  { intros T. destruct (same_depot (home T) d), (Rle_dec (from T) (INR l)); tauto. }
  destruct (shrinks_to_relay [d] range 0 (INR l) Own (INR z)) as (Short & Hrelay & ? & ?); [lra | ..].
  - intros T ((_ & Hordered & ?)%Hfly & <- & _)%HOwn. pose proof (tour_length_ge T Hordered).
    split; [now left | lra].
  - intros t Ht. destruct (Hcovered t) as (T & ? & ? & HT); [lra |]. exists T. split; trivial.
    apply HOwn. destruct HT. repeat split; trivial. lra.
  - exists (Earlier ++ Short), Others. rewrite app_length, total_app.
    split; [| split; [lia | split; [lra | trivial]]].
    apply (next_segment z l d); trivial.
    destruct (Hcovered (INR z)) as (T & HT%Hfly & <- & _); [lra | apply HT].
Qed.

(** The depot d covers the next step too, or else no later step needs a tour of d that starts by l. *)
Lemma goes_on_or_ends d C l last : (l < last)%nat -> covers_steps C l last ->
  covered_by d C (INR l) (INR l + 1) \/
  forall Others, (forall T, In T Others <-> In T C /\ ~ (home T = d /\ from T <= INR l)) ->
    covers_steps Others l last.
Proof.
  intros Hl Hsteps. destruct (Hsteps l) as (e & He); [lia |].
  destruct (same_depot e d) as [<- | Hother]; [now left |].
  destruct (Exists_dec (fun T => home T = d /\ from T <= INR l /\ INR l + 1 <= to T) C) as [Hlong | Hshort].
  - intros T. destruct (same_depot (home T) d), (Rle_dec (from T) (INR l)), (Rle_dec (INR l + 1) (to T));
      (left; tauto) || (right; tauto).
  - left. apply Exists_exists in Hlong as (T & ? & ? & ?). intros t Ht. exists T. repeat split; trivial; lra.
  - right. intros Others HOthers j Hj. destruct (Nat.eq_dec j l) as [-> | ?].
    + exists e. intros t (T & ? & ? & ?)%He. exists T. split; [| easy]. apply HOthers. split; trivial.
      intros []. congruence.
    + destruct (Hsteps j Hj) as (owner & Howner). exists owner. intros t Ht.
      destruct (Howner t Ht) as (T & ? & ? & HT). exists T. split; [| easy]. apply HOthers. split; trivial.
      intros []. apply Hshort, Exists_exists. exists T. repeat split; trivial.
      assert (INR l + 1 <= INR j) by (rewrite <- S_INR; apply le_INR; lia). destruct HT. lra.
Qed.

(** The segments reach z, and the depot d covers the barrier from there to l. Go on step by step. *)
Lemma finish_segments last remaining : forall z l d Earlier C, last = (l + remaining)%nat -> (z < l)%nat ->
  segments z Earlier -> can_fly C -> covered_by d C (INR z) (INR l) -> covers_steps C l last ->
  exists C', segments last C' /\ (length C' <= length Earlier + length C)%nat /\ total C' <= total Earlier + total C.
Proof.
  induction remaining as [| remaining IH]; intros z l d Earlier C Hlast Hzl HEarlier Hfly Hcovered Hsteps;
    destruct (close_segment z l d Earlier C) as (Done & Others & HDone & ? & ? & HOthers); trivial;
    assert (HflyOthers : can_fly Others) by (intros T [? _]%HOthers; auto).
  - exists Done. replace last with l by lia. destruct (total_ge Others) as [? _]; [apply HflyOthers |].
    split; [trivial | split; [lia | lra]].
  - destruct (goes_on_or_ends d C l last) as [Hnext | Hends]; [lia | trivial | ..].
    + apply (IH z (S l) d); trivial; [lia | lia | | intros j ?; apply Hsteps; lia].
      rewrite S_INR. intros t Ht. destruct (Rle_dec t (INR l)); [apply Hcovered | apply Hnext]; lra.
    + specialize (Hends Others HOthers). destruct (Hends l) as (e & He); [lia |]. rewrite <- S_INR in He.
      destruct (IH l (S l) e Done Others) as (C' & ? & ? & ?); trivial; [lia | lia | intros j ?; apply Hends; lia |].
      exists C'. split; [trivial | split; [lia | lra]].
Qed.

Lemma grid_cover_to_segments l fleet C : (0 < l)%nat -> grid_cover (Instance (INR l) range D fleet) C ->
  exists C', segments l C' /\ (length C' <= length C)%nat /\ total C' <= total C.
Proof.
  intros Hl [[[Htours _] _] Hgrid]. simpl in *.
  assert (Hsteps : covers_steps C 0 l) by (intros j ?; apply Hgrid; rewrite <- S_INR; apply le_INR; lia).
  destruct (Hsteps 0%nat) as (d & Hd); [lia |]. rewrite <- S_INR in Hd.
  destruct (finish_segments l (l - 1) 0 1 d [] C) as (C' & ? & ? & ?); trivial;
    [lia | lia | constructor | now intros T ?%Htours | intros j ?; apply Hsteps; lia |].
  exists C'. simpl in *. split; [trivial | split; [trivial | lra]].
Qed.

End Segments.
