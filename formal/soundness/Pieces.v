(** The function P that a list of pieces stands for. Where two pieces meet, the later one counts. *)

From Coq Require Import Bool List Lra Psatz Reals ZArith.
From BarrierCover Require Import Potential CheckBound Reflect Square.
Import ListNotations.
Open Scope R_scope.

(** The point t with the value v lies on the piece, at the fraction s. *)
Definition at_fraction p s t v :=
  0 <= s <= 1 /\ t = between (first p) (last p) s /\ v = between (at_first p) (at_last p) s.

Definition lies_on p t v := IZR (first p) <= t <= IZR (last p) /\ exists s, at_fraction p s t v.

Definition fraction p t :=
  if Rlt_dec t (IZR (last p)) then (t - IZR (first p)) / (IZR (last p) - IZR (first p)) else 1.

Definition value p t := between (at_first p) (at_last p) (fraction p t).

Fixpoint P p ps t :=
  match ps with
  | [] => value p t
  | next :: ps => if Rlt_dec t (IZR (last p)) then value p t else P next ps t
  end.

Lemma fraction_spec p t : IZR (first p) <= t <= IZR (last p) ->
  at_fraction p (fraction p t) t (value p t) /\ (t = IZR (last p) -> fraction p t = 1).
Proof.
  intros. unfold at_fraction, value, between. set (s := fraction p t).
  assert (t = IZR (first p) + s * (IZR (last p) - IZR (first p)) /\ (t = IZR (last p) -> s = 1)) as [? Hend].
  { unfold s, fraction. destruct Rlt_dec; split; try lra. field. lra. }
  clearbody s. destruct (Req_dec t (IZR (last p))) as [?%Hend |]; repeat split; trivial; nra.
Qed.

Lemma value_lies_on p t : IZR (first p) <= t <= IZR (last p) -> lies_on p t (value p t).
Proof. split; trivial. eexists. now apply fraction_spec. Qed.

Lemma joined_inv p next ps : are_joined p (next :: ps) = true ->
  IZR (first p) <= IZR (last p) /\ IZR (last p) = IZR (first next) /\ are_joined next ps = true.
Proof. cbn [are_joined]. intros. now reflect. Qed.

Lemma joined_bounds ps : forall p, are_joined p ps = true ->
  IZR (first p) <= IZR (last p) <= IZR (last (final p ps)).
Proof.
  induction ps as [| next ps IH]; intros p; [simpl; intros; reflect; lra |].
  intros (? & ? & ?%IH)%joined_inv. simpl. lra.
Qed.

Lemma P_lies_on t ps : forall p, are_joined p ps = true ->
  IZR (first p) <= t <= IZR (last (final p ps)) -> exists p', In p' (p :: ps) /\ lies_on p' t (P p ps t).
Proof.
  induction ps as [| next ps IH]; intros p Hjoined Ht; cbn [P final] in *.
  - exists p. split; [now left | now apply value_lies_on].
  - apply joined_inv in Hjoined as (? & ? & Hjoined). destruct Rlt_dec.
    + exists p. split; [now left | apply value_lies_on; lra].
    + destruct (IH next Hjoined) as (p' & ? & ?); [lra |]. exists p'. split; [now right | easy].
Qed.

Lemma P_at_the_end ps : forall p, are_joined p ps = true ->
  P p ps (IZR (last (final p ps))) = IZR (at_last (final p ps)).
Proof.
  induction ps as [| next ps IH]; intros p Hjoined; cbn [P final].
  - unfold value, fraction, between. destruct Rlt_dec; lra.
  - pose proof (joined_bounds _ _ Hjoined). apply joined_inv in Hjoined as (_ & _ & ?%IH).
    destruct Rlt_dec; [simpl in *; lra | easy].
Qed.

Lemma origin_spec : lies_on origin 0 0.
Proof. split; [simpl; lra |]. exists 0. unfold at_fraction, between. simpl. lra. Qed.

Lemma joined_pieces ps : forall p, are_joined p ps = true ->
  forall p', In p' (p :: ps) -> IZR (first p') <= IZR (last p').
Proof.
  induction ps as [| next ps IH]; intros p Hjoined p' [<- | Hin]; try easy;
    try apply (joined_bounds _ _ Hjoined).
  apply joined_inv in Hjoined as (_ & _ & ?). eauto.
Qed.
