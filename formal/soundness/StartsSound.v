(** A queue stands in for each point of each piece that has joined it, as long as a tour from that point can
    get any further. If it allows a finish, then so does each of those points. *)

From Coq Require Import List Lra Reals ZArith.
From BarrierCover Require Import Certificate Frame Pair Starts Reflect World PairSound.
From BarrierCover Require Export StartsInOrder.
Open Scope R_scope.

Section Depot.
Context {F : frame} {W : world} (HF : is_true_frame F W) {d : Z}.

Lemma below_at_ends {p l} : is_below W d p l ->
  IZR (fst l) <= r W d (IZR (first p)) /\ IZR (snd l) <= r W d (IZR (last p)).
Proof.
  intros H. pose proof (H 0) as H0. pose proof (H 1) as H1.
  replace (between (first p) (last p) 0) with (IZR (first p)) in H0 by (unfold between; lra).
  replace (between (first p) (last p) 1) with (IZR (last p)) in H1 by (unfold between; lra).
  unfold between in *. lra.
Qed.

(** Some point of the start e is as good as the point a with the value v, in length and in margin. *)
Definition stands_for e a v := let u := r W d a - a in
  a <= IZR (ends_at e) /\ IZR (length1 e) <= u /\ IZR (worth e) <= v + u /\
  exists s, 0 <= s <= 1 /\ between (length0 e) (length1 e) s <= u /\ between (margin0 e) (margin1 e) s <= v + u.

Lemma stands_for_own p l a v : is_below W d p l -> lies_on p a v -> stands_for (as_start p l) a v.
Proof.
  intros Hbelow ([_ Hlast] & s & Hs & Ha & Hv). pose proof (Hbelow s Hs) as Hleg. rewrite <- Ha in Hleg.
  destruct (below_at_ends Hbelow) as [_ ?], (r_slope _ _ HF d _ _ Hlast) as [_ ?].
  pose proof (between_min (margin0 (as_start p l)) (margin1 (as_start p l)) s Hs) as Hworth.
  rewrite <- IZR_min in Hworth. change (Z.min _ _) with (worth (as_start p l)) in Hworth.
  unfold stands_for. set (least := worth _) in *. clearbody least.
  repeat split; [easy | | | exists s]; unfold between in *; simpl in *; reflect; lra.
Qed.

(** A start stands for the points before it that are worth no less. *)
Lemma stands_for_earlier p l a v : is_below W d p l -> a <= IZR (first p) <= IZR (last p) ->
  IZR (worth (as_start p l)) <= v + (r W d a - a) -> stands_for (as_start p l) a v.
Proof.
  intros []%below_at_ends Ha Hworth. set (new := as_start p l) in *.
  destruct (r_slope _ _ HF d a (IZR (first p))) as [_ ?], (r_slope _ _ HF d a (IZR (last p))) as [_ ?]; try lra.
  assert (IZR (length0 new) <= r W d a - a /\ IZR (length1 new) <= r W d a - a) by (simpl; rewrite !minus_IZR; lra).
  repeat split; [simpl; lra | lra | easy |]. change (worth new) with (Z.min (margin0 new) (margin1 new)) in Hworth.
  destruct (Z.min_dec (margin0 new) (margin1 new)) as [Hend | Hend]; rewrite Hend in Hworth;
    [exists 0 | exists 1]; unfold between; lra.
Qed.

(** The queue takes care of the depot's tours from the point a with the value v. *)
Definition stands_in q a v := exists e, In e (starts_in q) /\ stands_for e a v.

Lemma stands_in_not_empty q a v : stands_in q a v -> is_empty q = false.
Proof. intros (e & H & _). now destruct q as [[] []]. Qed.

Lemma add_start_has p l q : In (as_start p l) (starts_in (add_start p l q)).
Proof. rewrite starts_in_add, <- in_rev. apply insert_new. Qed.

Lemma add_start_new p l q a v : is_below W d p l -> lies_on p a v -> stands_in (add_start p l q) a v.
Proof. intros. eexists. split; [apply add_start_has | now apply stands_for_own]. Qed.

Lemma add_start_old p l q a v : is_below W d p l -> (first p <= last p)%Z ->
  stands_in q a v -> stands_in (add_start p l q) a v.
Proof.
  intros Hbelow ?%IZR_le (e & He%in_rev & Hstands).
  destruct (insert_old (first p) (as_start p l) _ _ He) as [? | [?%IZR_le ?%IZR_le]].
  - exists e. now rewrite starts_in_add, <- in_rev.
  - eexists. split; [apply add_start_has |]. destruct Hstands as (? & _ & ? & _).
    apply stands_for_earlier; trivial; lra.
Qed.

Lemma advance_keeps range p l q a v b : is_below W d p l -> IZR (first p) <= b -> hop_length W d a b <= IZR range ->
  stands_in q a v -> stands_in (advance range p l q) a v.
Proof.
  intros [? _]%below_at_ends [? _]%(r_slope _ _ HF d) Hrange (e & He & Hstands). exists e. split; trivial.
  rewrite starts_in_advance. apply drop_far_keeps, le_IZR; trivial. destruct Hstands as (_ & ? & _).
  unfold hop_length in Hrange. rewrite !minus_IZR. lra.
Qed.

Lemma allows_sound range price p l q a v b w : is_ordered q -> allows range price p l q = true ->
  is_below W d p l -> stands_in q a v -> lies_on p b w -> hop_length W d a b <= IZR range ->
  w <= v + hop_length W d a b + IZR price.
Proof.
  intros Hordered Hallows Hbelow (e & He & _ & _ & Hworth & s & Hs & Hlength & Hmargin) (_ & t & Ht & Hb & Hw) Hrange.
  pose proof (Hbelow t Ht) as Hleg. rewrite <- Hb in Hleg. unfold hop_length in *.
  pose proof (allows_each _ _ _ _ _ _ Hordered Hallows He) as Hchecked. set (f := as_finish price p l) in *.
  assert (between (length0 f) (length1 f) t <= r W d b + b /\
          between (margin0 f) (margin1 f) t <= r W d b + b + IZR price - w) as [].
  { clear - Hleg Hb Hw. unfold between in *. simpl. rewrite !minus_IZR, !plus_IZR. lra. }
  destruct Hchecked as [Hclear%IZR_le | Hpair].
  - pose proof (between_min (margin0 f) (margin1 f) t Ht) as Hleast. rewrite <- IZR_min in Hleast.
    change (Z.min _ _) with (worth f) in Hleast. rewrite opp_IZR in Hclear. lra.
  - pose proof (pair_sound _ _ _ s t Hpair Hs Ht). lra.
Qed.

End Depot.

Arguments stands_in : clear implicits.
