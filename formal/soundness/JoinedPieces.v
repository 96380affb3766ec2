(** Pieces that follow one another hold every point from the start of the first to the end of the last. *)

From Coq Require Import Bool Lia List Lra Psatz Reals ZArith.
From BarrierCover Require Import Certificate World.
Import ListNotations.
Open Scope R_scope.

Lemma joined_cons t p ps : are_joined t (p :: ps) = true ->
  first p = t /\ (first p <= last p)%Z /\ are_joined (last p) ps = true.
Proof. now intros [[?%Z.eqb_eq ?%Z.leb_le]%andb_prop ?]%andb_prop. Qed.

Lemma end_of_cons p ps : ps <> [] -> end_of (p :: ps) = end_of ps.
Proof. now destruct ps. Qed.

Lemma joined_holds ps : forall t p, are_joined t ps = true -> In p ps ->
  (t <= first p <= last p /\ last p <= end_of ps)%Z.
Proof.
  induction ps as [| q ps IH]; [easy |]. intros t p (? & ? & Hjoined)%joined_cons Hin. destruct ps as [| next ps].
  - destruct Hin as [<- | []]. unfold end_of. simpl. lia.
  - rewrite end_of_cons by easy. destruct Hin as [<- | Hin].
    + specialize (IH _ next Hjoined (or_introl eq_refl)). lia.
    + specialize (IH _ _ Hjoined Hin). lia.
Qed.

Lemma joined_point {ps t p a v} : are_joined t ps = true -> In p ps -> lies_on p a v -> IZR t <= a <= IZR (end_of ps).
Proof. intros Hjoined [[?%IZR_le _] ?%IZR_le]%(joined_holds _ _ _ Hjoined) [? _]. lra. Qed.

Lemma under_joined {ps t a v} : are_joined t ps = true -> is_under ps a v -> IZR t <= a <= IZR (end_of ps).
Proof. intros Hjoined (p & w & Hin & Hon & _). apply (joined_point Hjoined Hin Hon). Qed.

(** The point t has the value w on the piece. A piece of no width has its last value. *)
Definition lies_at p t w := lies_on p t w /\ (t = IZR (last p) -> w = IZR (at_last p)).

Lemma has_value p t : IZR (first p) <= t <= IZR (last p) -> exists w, lies_at p t w.
Proof.
  intros Ht. destruct (Req_dec t (IZR (last p))).
  - exists (IZR (at_last p)). repeat split; try easy. exists 1. unfold between. lra.
  - set (s := (t - IZR (first p)) / (IZR (last p) - IZR (first p))).
    assert (t = between (first p) (last p) s) by (unfold between, s; field; lra). clearbody s.
    exists (between (at_first p) (at_last p) s). repeat split; try easy. exists s. unfold between in *.
    repeat split; nra.
Qed.

(** The pieces are at most v at the point t, and so is their last value if they end there. *)
Definition is_settled ps t v :=
  is_under ps t v /\ (t = IZR (end_of ps) -> IZR (at_last (List.last ps origin)) <= v).

Lemma settled_higher ps t v v' : v <= v' -> is_settled ps t v -> is_settled ps t v'.
Proof. intros ? [(p & w & ? & ? & ?) Hend]. split; [exists p, w; split; [| split] | intros ?%Hend]; trivial; lra. Qed.

(** A point belongs to the last piece that holds it. *)
Lemma settled_cons p ps t v : are_joined (last p) ps = true -> IZR (first p) <= t <= IZR (end_of (p :: ps)) ->
  (forall w, lies_at p t w -> ps = [] \/ t < IZR (last p) -> w <= v) ->
  (ps <> [] -> IZR (last p) <= t <= IZR (end_of ps) -> is_settled ps t v) -> is_settled (p :: ps) t v.
Proof.
  intros Hjoined Ht Hhere Hlater. destruct ps as [| next ps].
  - destruct (has_value p t Ht) as [w Hw]. specialize (Hhere w Hw (or_introl eq_refl)). destruct Hw as [? Hend].
    split; [exists p, w; auto with datatypes | intros ?%Hend; simpl; lra].
  - rewrite end_of_cons in Ht by easy. destruct (Rlt_dec t (IZR (last p))) as [Hshort |].
    + destruct (has_value p t) as [w Hw]; [lra |]. specialize (Hhere w Hw (or_intror Hshort)). destruct Hw.
      split; [exists p, w; auto with datatypes |]. rewrite end_of_cons by easy.
      destruct (joined_holds _ _ next Hjoined (or_introl eq_refl)) as [[?%IZR_le ?%IZR_le] ?%IZR_le]. lra.
    + destruct Hlater as [(q & w & ? & ?) Hend]; [easy | lra |]. split; [exists q, w; split; [now right |] |]; easy.
Qed.
