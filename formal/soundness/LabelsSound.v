(** A leg inside a cell is nowhere above the true one, and a label has a value at each point up to its end. *)

From Coq Require Import Bool Lia List Lra Psatz Reals ZArith.
From BarrierCover Require Import Certificate Frame Labels World JoinedPieces PairSound.
Import ListNotations.
Open Scope R_scope.

(** * Legs *)

Section Legs.
Context {W : world} {d : Z} {c : cell} {l : legs}.
Hypotheses (Hwide : (cell_from c < cell_to c)%Z) (Hbelow : is_below W d (span c) l).

Let width := IZR (cell_to c) - IZR (cell_from c).
Let share t := (t - IZR (cell_from c)) / width.
Let line t := between (fst l) (snd l) (share t).

Let width_pos : 0 < width.
Proof. apply Rlt_Rminus, IZR_lt, Hwide. Qed.

Lemma line_below t : IZR (cell_from c) <= t <= IZR (cell_to c) -> 0 <= share t <= 1 /\ line t <= r W d t.
Proof.
  intros Ht. assert (Hat : t = between (cell_from c) (cell_to c) (share t)).
  { unfold between, share. fold width. field. lra. }
  assert (Hshare : 0 <= share t <= 1) by (unfold between, width in *; nra).
  split; trivial. rewrite Hat at 2. now apply Hbelow.
Qed.

Lemma leg_at_line t : IZR (leg_at c l t) <= line (IZR t).
Proof.
  pose proof (Z.mul_div_le ((snd l - fst l) * (t - cell_from c)) (cell_to c - cell_from c) ltac:(lia)) as H%IZR_le.
  rewrite !mult_IZR, !minus_IZR in H. fold width in H. unfold leg_at, line, between, share. rewrite plus_IZR.
  apply Rplus_le_compat_l, (Rmult_le_reg_l width); trivial. apply (Rle_trans _ _ _ H), Req_le. field. lra.
Qed.

Lemma leg_at_below t : (cell_from c <= t <= cell_to c)%Z -> IZR (leg_at c l t) <= r W d (IZR t).
Proof. intros [?%IZR_le ?%IZR_le]. now apply (Rle_trans _ _ _ (leg_at_line t)), line_below. Qed.

Lemma least_leg_below t : IZR (cell_from c) <= t <= IZR (cell_to c) -> Rmin (IZR (fst l)) (IZR (snd l)) <= r W d t.
Proof. intros [Hshare Hline]%line_below. apply (Rle_trans _ _ _ (between_min _ _ _ Hshare) Hline). Qed.

Lemma legs_on_below p : (cell_from c <= first p <= last p /\ last p <= cell_to c)%Z -> is_below W d p (legs_on c l p).
Proof.
  intros [[?%IZR_le ?%IZR_le] ?%IZR_le] s Hs. set (t := between (first p) (last p) s).
  apply Rle_trans with (line t); [| apply line_below; unfold t, between; nra].
  replace (line t) with ((1 - s) * line (IZR (first p)) + s * line (IZR (last p)))
    by (unfold line, share, t, between; field; lra).
  pose proof (Rmult_le_compat_l (1 - s) _ _ ltac:(lra) (leg_at_line (first p))).
  pose proof (Rmult_le_compat_l s _ _ ltac:(lra) (leg_at_line (last p))). unfold between, legs_on. simpl. lra.
Qed.

End Legs.

(** * Labels *)

Lemma extremes_bound pieces p t w : In p pieces -> lies_on p t w ->
  IZR (extreme Z.min pieces) <= w <= IZR (extreme Z.max pieces).
Proof.
  intros Hin (_ & s & Hs & _ & ->).
  assert (extreme Z.min pieces <= Z.min (at_first p) (at_last p) /\
          Z.max (at_first p) (at_last p) <= extreme Z.max pieces)%Z
    as [[?%IZR_le ?%IZR_le]%Z.min_glb_iff [?%IZR_le ?%IZR_le]%Z.max_lub_iff].
  { unfold extreme. generalize (at_first (hd origin pieces)). intros seed.
    induction pieces as [| q pieces IH]; [easy |]. destruct Hin as [-> | ?%IH]; simpl; [clear IH |]; lia. }
  unfold between. nra.
Qed.

(** If no value of joined pieces at one of their points is above v, they are settled there. *)
Lemma settled_everywhere t v pieces : forall from, pieces <> [] -> are_joined from pieces = true ->
  IZR from <= t <= IZR (end_of pieces) -> (forall p w, In p pieces -> lies_on p t w -> w <= v) -> is_settled pieces t v.
Proof.
  induction pieces as [| p pieces IH]; [easy |]. intros from _ (<- & _ & Hjoined)%joined_cons Ht Hall.
  apply settled_cons; trivial.
  - intros w [? _] _. apply (Hall p); auto with datatypes.
  - intros. apply (IH (last p)); eauto with datatypes.
Qed.

Lemma lies_in_spec c pieces : lies_in c pieces = true ->
  pieces <> [] /\ are_joined (cell_from c) pieces = true /\ (cell_from c <= end_of pieces <= cell_to c)%Z.
Proof.
  destruct pieces as [| p pieces]; [easy |]. intros [Hjoined ?%Z.leb_le]%andb_prop.
  pose proof (joined_holds _ _ p Hjoined (or_introl eq_refl)). repeat split; easy || lia.
Qed.

Lemma piece_in_cell c pieces p : lies_in c pieces = true -> In p pieces ->
  (cell_from c <= first p <= last p /\ last p <= cell_to c)%Z.
Proof. intros (_ & Hjoined & ?)%lies_in_spec ?%(joined_holds _ _ _ Hjoined). lia. Qed.

Lemma label_settled c pieces t v : lies_in c pieces = true -> IZR (cell_from c) <= t <= IZR (end_of pieces) ->
  (forall p w, In p pieces -> lies_on p t w -> w <= v) -> is_settled pieces t v.
Proof. intros (? & ? & _)%lies_in_spec. now apply settled_everywhere. Qed.
