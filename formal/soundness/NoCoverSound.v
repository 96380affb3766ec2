(** If [check_no_cover] accepts a chain, there is no cover. *)

From Coq Require Import Bool Lia List Lra Psatz QArith Qreals Reals.
From BarrierCover Require Import Problem Legs Relay Numbers CheckNoCover Reflect.
Import ListNotations.
Open Scope R_scope.

(** The triangle inequality is strict, unless the way from s to t runs straight at the depot. *)
Lemma detour d s t gap : 0 < gap -> gap * gap = (t - s) * (t - s) ->
  0 < y d * y d \/ (x d - s) * (t - s) <= 0 -> leg d s < gap + leg d t.
Proof.
  intros Hgap Hsquare Hturns. destruct (leg_spec d s) as [? Hs], (leg_spec d t) as [? Ht].
  apply Rnot_le_lt. intros Hstraight.
  assert (Hdot : gap * leg d s <= (x d - s) * (t - s)).
  { assert (leg d t * leg d t <= (leg d s - gap) * (leg d s - gap)) by (clear Hs Ht Hsquare; nra). lra. }
  assert (Hpos : 0 < gap * leg d s) by (apply Rmult_lt_0_compat; lra).
  destruct Hturns as [Hy |]; [| lra].
  assert (Hle : (gap * gap) * (leg d s * leg d s) <= ((x d - s) * (t - s)) * ((x d - s) * (t - s)))
    by (clear - Hdot Hpos; nra).
  assert (Hoff : 0 < (gap * gap) * (y d * y d)) by (clear - Hgap Hy; apply Rmult_lt_0_compat; nra).
  rewrite Hs, Hsquare in Hle. rewrite Hsquare in Hoff. lra.
Qed.

Definition is_within ds range T := In (home T) (map depot_of ds) /\ tour_length T <= Q2R range.

Lemma blocked_sound ds range forward a b T :
  are_depots ds = true -> blocked ds range forward a b = true -> is_within ds range T ->
  if forward then from T <= Q2R a -> to T <= Q2R b else Q2R b <= to T -> Q2R a <= from T.
Proof.
  intros Hdepots [_ Hall]%andb_prop [(d & Hhome & Hd)%in_map_iff Hrange].
  rewrite forallb_forall in Hall. specialize (Hall d Hd). apply (is_depot Hdepots) in Hd.
  destruct (tour_is_sound d a b range Hd) as (_ & Hat_least & Habove). rewrite Hhome in *.
  assert (Hy : y (home T) * y (home T) = Q2R (snd d)) by (rewrite <- Hhome; now apply sqrt_sqrt).
  assert (Hx : x (home T) = Q2R (fst d)) by now rewrite <- Hhome.
  pose proof (shrink_tour T (Q2R a) (Q2R b)).
  pose proof (leg_slope (home T) (from T) (Q2R a)). pose proof (leg_slope (home T) (Q2R b) (to T)).
  destruct forward; intros Hcovers; apply Rnot_lt_le; intros Hmore;
    (apply orb_prop in Hall as [?%Habove | [?%Hat_least Hgrows]%andb_prop]; [lra |]);
    unfold tour_length in *; cbn [home from to] in *.
  - enough (leg (home T) (Q2R b) < to T - Q2R b + leg (home T) (to T)) by lra.
    apply detour; [lra .. |]. clear - Hgrows Hx Hy Hmore. reflect; [left | right]; nra.
  - enough (leg (home T) (Q2R a) < Q2R a - from T + leg (home T) (from T)) by lra.
    apply detour; [lra .. |]. clear - Hgrows Hx Hy Hmore. reflect; [left | right]; nra.
Qed.

Section Chain.
Variables (ds : list (Q * Q)) (range : Q) (forward : bool).
Hypothesis Hdepots : are_depots ds = true.

Definition are_apart ts := forall a b, In (a, b) (neighbours ts) -> blocked ds range forward a b = true.

Lemma not_both a b t T : blocked ds range forward a b = true -> is_within ds range T ->
  serves forward T (Q2R a) -> Q2R b <= t -> ~ serves forward T t.
Proof.
  intros Hblocked HT. pose proof (blocked_sound _ _ _ _ _ _ Hdepots Hblocked HT).
  destruct forward; simpl; lra.
Qed.

Lemma rising ts : forall a, are_apart (a :: ts) -> forall t, In t (a :: ts) -> Q2R a <= Q2R t.
Proof.
  induction ts as [| b ts IH]; intros a H t [<- | Ht]; try easy; try lra.
  apply IH in Ht; [| intros ? ? ?; apply H; now right].
  destruct (andb_prop _ _ (H a b (or_introl eq_refl))) as [?%Qle_real _]. lra.
Qed.

Lemma a_tour_for_each ts : forall C, are_apart ts -> (forall T, In T C -> is_within ds range T) ->
  (forall t, In t ts -> exists T, In T C /\ serves forward T (Q2R t)) -> (length ts <= length C)%nat.
Proof.
  induction ts as [| a ts IH]; intros C Hapart Hwithin Hserved; [simpl; lia |].
  destruct (Hserved a) as (T & HT & Ha); [now left |]. destruct (in_split _ _ HT) as (C1 & C2 & ->).
  enough (length ts <= length (C1 ++ C2))%nat by (rewrite app_length in *; simpl; lia).
  destruct ts as [| b ts]; [simpl; lia |].
  assert (Hrest : are_apart (b :: ts)) by (intros ? ? ?; apply Hapart; now right).
  apply IH; trivial.
  - intros S HS. apply Hwithin. rewrite in_app_iff in *. simpl. tauto.
  - intros t Ht. destruct (Hserved t) as (S & [-> | ?]%in_elt_inv & HS); [now right | | eauto].
    destruct (not_both a b (Q2R t) T); eauto using rising. apply Hapart. now left.
Qed.

End Chain.

Theorem no_cover_sound : check_no_cover_is_sound check_no_cover.
Proof.
  intros i [range forward ts]. unfold check_no_cover. cbn [chain_range is_forward points].
  rewrite !andb_true_iff, !forallb_forall.
  intros ((((Hdepots & Hrange%Qle_real) & Hbeyond) & Hblocked) & Htoo_many) C [[Htours Hcovered] Hfleet].
  cbn [instance_of L q depots fleet] in *.
  assert (Hwithin : forall T, In T C -> is_within (in_depots i) range T).
  { intros T HT%Htours. split; intuition lra. }
  assert (Hserved : forall t, In t ts -> exists T, In T C /\ serves forward T (Q2R t)).
  { intros t Ht%Hbeyond. apply (served _ _ _ (if forward then Q2R (in_L i) - Q2R t else Q2R t));
      [| intros; apply Hcovered]; destruct forward; simpl; reflect; lra. }
  apply orb_prop in Htoo_many as [Hcount | ([a b] & Hpair & Htwice%Qle_real)%existsb_exists].
  - destruct (in_fleet i); [apply Z.ltb_lt in Hcount | easy]. specialize (Hfleet _ eq_refl).
    pose proof (a_tour_for_each _ _ _ Hdepots ts C (fun a b => Hblocked (a, b)) Hwithin Hserved). lia.
  - destruct (Hserved a (in_combine_l _ _ _ _ Hpair)) as (T & HT & Ha).
    now apply (not_both _ _ _ Hdepots a b (Q2R a) T (Hblocked _ Hpair) (Hwithin T HT)).
Qed.
