(** If one depot's checks pass, none of its tours raises P by more than its length and the price. *)

From Coq Require Import Bool Lia List Lra Psatz Reals ZArith.
From BarrierCover Require Import Legs Potential CheckBound Reflect Square Pieces.
Import ListNotations.
Open Scope R_scope.

Section Depot.
Variables (site : Z * Z) (range price : Z).

(** The true leg, in units. Of it we need only the triangle inequality, and that [site] is near the depot. *)
Variable r : R -> R.
Hypothesis r_pos : forall t, 0 <= r t.
Hypothesis r_slope : forall a b, a <= b -> r a <= r b + (b - a) /\ r b <= r a + (b - a).
Hypothesis r_near : forall t, norm (t - IZR (fst site)) (IZR (snd site)) <= r t + 8.

(** ** Tangents *)

Lemma tangent_spec p : exists w h, w * w + h * h <= 1 /\
  forall t, IZR (tangent site p t) <= w * (IZR t - IZR (fst site)) + h * IZR (snd site) - 8.
Proof.
  clear r_near. unfold tangent. destruct site as [x y]. set (w := (touch p - x)%Z).
  destruct (Z.sqrt_spec (w * w + y * y)) as [_ Hroot%IZR_lt]; [nia |].
  pose proof (Z.sqrt_nonneg (w * w + y * y)). unfold Z.succ in Hroot. set (n := (Z.sqrt _ + 1)%Z) in *.
  assert (Hn : (0 < n)%Z) by lia. pose proof (IZR_lt _ _ Hn). clearbody n w.
  exists (IZR w / IZR n), (IZR y / IZR n). reflect. split.
  - apply (Rmult_le_reg_r (IZR n * IZR n)); [nra |]. field_simplify; lra.
  - intros t. pose proof (IZR_le _ _ (Z.mul_div_le (w * (t - x) + y * y) n Hn)). simpl. reflect.
    apply (Rmult_le_reg_r (IZR n)); trivial. field_simplify; lra.
Qed.

Definition leg_bound p s := between (fst (legs site p)) (snd (legs site p)) s.

Lemma leg_bound_spec {p s t v} : at_fraction p s t v -> leg_bound p s <= r t.
Proof.
  intros (Hs & Ht & _). destruct (tangent_spec p) as (w & h & Hunit & Hbelow).
  pose proof (cauchy_schwarz w h (t - IZR (fst site)) (IZR (snd site))).
  assert (w * (t - IZR (fst site)) + h * IZR (snd site) <= r t + 8).
  { destruct (norm_spec w h), (norm_spec (t - IZR (fst site)) (IZR (snd site))) as [? _].
    assert (norm w h <= 1) by (apply le_by_squares; lra). specialize (r_near t). nra. }
  pose proof (Rmult_le_compat_l (1 - s) _ _ ltac:(lra) (Hbelow (first p))).
  pose proof (Rmult_le_compat_l s _ _ ltac:(lra) (Hbelow (last p))).
  unfold leg_bound, between in *. cbn [legs fst snd]. subst t. lra.
Qed.

Lemma tangent_at_ends p :
  IZR (tangent site p (first p)) <= r (IZR (first p)) /\ IZR (tangent site p (last p)) <= r (IZR (last p)).
Proof.
  pose proof (@leg_bound_spec p 0 (IZR (first p)) (IZR (at_first p))).
  pose proof (@leg_bound_spec p 1 (IZR (last p)) (IZR (at_last p))).
  unfold at_fraction, leg_bound, between in *. cbn [legs fst snd] in *. lra.
Qed.

(** ** Tours *)

Definition cost a b := r a + (b - a) + r b.
Definition is_tour a b := a <= b /\ cost a b <= IZR range.

Lemma out_of_reach_sound {p t v} :
  is_out_of_reach range (legs site p) = true -> lies_on p t v -> IZR range < 2 * r t.
Proof.
  unfold is_out_of_reach. intros H (_ & s & Hs). reflect. pose proof (leg_bound_spec Hs).
  pose proof (between_min (fst (legs site p)) (snd (legs site p)) s (proj1 Hs)). unfold leg_bound in *. lra.
Qed.

Lemma tour_in_reach {a b} : is_tour a b -> 2 * r a <= IZR range /\ 2 * r b <= IZR range.
Proof. intros [Hab ?]. destruct (r_slope a b Hab). unfold cost in *. lra. Qed.

(** ** The list of starts *)

(** Some point of the start e is as good as the point a with the value v, in length and in margin. *)
Definition stands_for e a v := a <= IZR (until e) /\ IZR (length1 e) <= r a - a /\
  exists s, 0 <= s <= 1 /\ between (length0 e) (length1 e) s <= r a - a /\
    between (margin0 e) (margin1 e) s <= v + r a - a.

(** The tours from a to z or beyond are all taken care of. *)
Definition is_kept starts z a v :=
  (exists e, In e starts /\ stands_for e a v) \/ (forall b, z <= b -> ~ is_tour a b).

Lemma kept_later starts z z' a v : z <= z' -> is_kept starts z a v -> is_kept starts z' a v.
Proof. intros ? [? | H]; [now left | right]. intros; apply H; lra. Qed.

Lemma add_start_new starts p z a v : lies_on p a v -> is_kept (add_start site range starts p) z a v.
Proof.
  intros Hon. unfold add_start. destruct is_out_of_reach eqn:Hreach; [right | left].
  - intros b _ ?%tour_in_reach. pose proof (out_of_reach_sound Hreach Hon). lra.
  - eexists. split; [now left |]. destruct Hon as ([_ Hlast] & s & Hs).
    pose proof (leg_bound_spec Hs). destruct (tangent_at_ends p), (r_slope _ _ Hlast), Hs as (? & ? & ?).
    repeat split; [easy | | exists s]; unfold leg_bound, between in *; simpl in *; reflect; lra.
Qed.

Lemma add_start_old starts p z a v : IZR (first p) <= IZR (last p) ->
  is_kept starts z a v -> is_kept (add_start site range starts p) z a v.
Proof.
  intros Hp [(e & He & Hstands) | ?]; [left | now right]. unfold add_start.
  destruct is_out_of_reach; [eauto |]. set (new := as_start p _).
  destruct ((until e <=? first p)%Z && (worth new <=? worth e)%Z) eqn:Hreplaced.
  - exists new. split; [now left |]. destruct Hstands as (? & _ & s & Hs & _ & ?).
    pose proof (between_min (margin0 e) (margin1 e) s Hs). unfold worth in *. reflect.
    destruct (tangent_at_ends p), (r_slope a (IZR (first p))), (r_slope a (IZR (last p))); try lra.
    assert (IZR (length0 new) <= r a - a /\ IZR (length1 new) <= r a - a) by (simpl; reflect; lra).
    repeat split; [simpl; lra | lra |]. set (least := Rmin (IZR (margin0 e)) _) in *.
    unfold Rmin in * |-. destruct (Rle_dec (IZR (margin0 new)) _); [exists 0 | exists 1];
      unfold between at 1 2; lra.
  - exists e. split; [right | easy]. apply filter_In. now rewrite Hreplaced.
Qed.

Lemma in_range_keeps starts p z a v : IZR (first p) <= z ->
  is_kept starts z a v -> is_kept (in_range site range starts p) z a v.
Proof.
  intros Hz [(e & He & Hstands) | ?]; [| now right].
  destruct (range <? length1 e + (tangent site p (first p) + first p))%Z eqn:Hdropped; [right | left].
  - intros b ? []. destruct Hstands as (_ & ? & _), (tangent_at_ends p), (r_slope (IZR (first p)) b); [lra |].
    unfold cost in *. reflect. lra.
  - exists e. split; trivial. apply filter_In. now rewrite Hdropped.
Qed.

Lemma finish_sound starts p z a v b w : finish_holds site range price starts p = true ->
  is_kept starts z a v -> z <= b -> lies_on p b w -> is_tour a b -> w <= v + cost a b + IZR price.
Proof.
  intros Hfinish [(e & He & _ & _ & s & Hs & ? & ?) | Hnone] Hz Hon Htour; [| now destruct (Hnone b)].
  apply orb_prop in Hfinish as [Hreach | Hall].
  - pose proof (out_of_reach_sound Hreach Hon). destruct (tour_in_reach Htour). lra.
  - rewrite forallb_forall in Hall. destruct Hon as (_ & t & Ht).
    pose proof (leg_bound_spec Ht). destruct Ht as (Ht & ? & ?), Htour.
    pose proof (pair_sound _ _ _ s t (Hall e He) Hs Ht). clear Hall.
    unfold cost, leg_bound, between in *. simpl in *. reflect. lra.
Qed.

(** ** A priced potential *)

Lemma alone_sound p a b : 0 <= IZR price -> holds_alone site range price p = true ->
  IZR (first p) <= a -> b <= IZR (last p) -> is_tour a b -> value p b <= value p a + cost a b + IZR price.
Proof.
  intros Hprice Halone Ha Hb Htour. pose proof Htour as [Hab _].
  destruct (fraction_spec p a) as [Hs Hs_end], (fraction_spec p b) as [Ht Ht_end]; try lra.
  unfold holds_alone in Halone. rewrite <- orb_assoc in Halone. apply orb_prop in Halone as [Hreach | Halone].
  { pose proof (out_of_reach_sound Hreach (value_lies_on p a ltac:(lra))). destruct (tour_in_reach Htour). lra. }
  pose proof (leg_bound_spec Hs). pose proof (leg_bound_spec Ht). pose proof (r_pos a). pose proof (r_pos b).
  destruct Hs as (Hs & Ea & ->), Ht as (Ht & Eb & ->). set (s := fraction p a) in *. set (t := fraction p b) in *.
  unfold cost, leg_bound, between in *.
  assert (Hst : 0 <= t - s).
  { destruct (Req_dec b (IZR (last p))) as [?%Ht_end |]; [lra |].
    assert (Hwide : 0 < IZR (last p) - IZR (first p)) by lra. clear - Ea Eb Hab Hwide. nra. }
  assert (0 <= (1 - (t - s)) * IZR price) by (apply Rmult_le_pos; lra).
  set (l0 := fst (legs site p)) in *. set (l1 := snd (legs site p)) in *. reflect.
  - apply (Rmult_le_compat_l _ _ _ Hst) in Halone. lra.
  - pose proof (Rmin_l (IZR l0) (IZR l1)). pose proof (Rmin_r (IZR l0) (IZR l1)).
    match goal with H : _ <= IZR l0 + IZR l1 |- _ => apply (Rmult_le_compat_l _ _ _ Hst) in H end.
    assert (0 <= (1 - t) * IZR l0 /\ 0 <= s * IZR l1) by (split; apply Rmult_le_pos; lra). lra.
Qed.

(** Both for the tours from points that were kept before these pieces, and for those among them. *)
Lemma priced_sound b ps : forall p starts, 0 <= IZR price -> are_joined p ps = true ->
  priced_holds site range price starts (p :: ps) = true -> IZR (first p) <= b <= IZR (last (final p ps)) ->
  forall a v, is_tour a b -> is_kept starts (IZR (first p)) a v \/ IZR (first p) <= a /\ v = P p ps a ->
  P p ps b <= v + cost a b + IZR price.
Proof.
  induction ps as [| next ps IH]; intros p starts Hprice Hjoined Hholds Hb a v Htour Ha;
    apply andb_prop in Hholds as [[Hfinish Halone]%andb_prop Hrest]; pose proof (proj1 Htour).
  all: assert (Hhere : b <= IZR (last p) ->
         is_kept starts (IZR (first p)) a v \/ IZR (first p) <= a /\ v = value p a ->
         value p b <= v + cost a b + IZR price) by
       (intros ? [Hkept%(in_range_keeps _ p _ _ _ (Rle_refl _)) | [? ->]];
        [apply (finish_sound _ _ _ _ _ _ _ Hfinish Hkept); try apply value_lies_on | apply alone_sound];
        trivial; lra).
  - now apply Hhere.
  - apply joined_inv in Hjoined as (Hp & Hmeet & Hjoined). cbn [P final] in *.
    destruct (Rlt_dec b (IZR (last p))); [apply Hhere; [| destruct Rlt_dec]; trivial; lra |].
    apply (IH _ _ Hprice Hjoined Hrest); [lra | trivial |]. destruct Ha as [Hkept | [? ->]].
    + left. apply add_start_old, in_range_keeps; [lra .. |]. revert Hkept. apply kept_later. lra.
    + destruct Rlt_dec; [left; apply add_start_new, value_lies_on | right]; lra.
Qed.

(** ** A layer *)

Definition is_forward_piece p := IZR (first p) <= IZR (last p).

Lemma add_starts z a v due : forall starts, (forall p, In p due -> is_forward_piece p) ->
  is_kept starts z a v \/ (exists p, In p due /\ lies_on p a v) ->
  is_kept (fold_left (add_start site range) due starts) z a v.
Proof.
  induction due as [| p due IH]; intros starts Hforward [Hkept | (p' & Hin & Hon)]; try easy;
    (apply IH; [auto with datatypes |]).
  - left. apply add_start_old; [apply Hforward; now left | easy].
  - destruct Hin as [-> |]; [left; now apply add_start_new | eauto].
Qed.

(** The point is kept, or its piece is still waiting. *)
Definition is_pending starts waiting z a v :=
  is_kept starts z a v \/ exists s, In s waiting /\ lies_on s a v.

Lemma layer_step p ps starts waiting a v : layer_holds site range price starts waiting (p :: ps) = true ->
  (forall s, In s waiting -> is_forward_piece s) -> is_pending starts waiting (IZR (first p)) a v ->
  (forall b, IZR (first p) <= b <= IZR (last p) -> is_tour a b -> value p b <= v + cost a b + IZR price) /\
  exists starts' waiting', layer_holds site range price starts' waiting' ps = true /\
    incl waiting' waiting /\ is_pending starts' waiting' (IZR (first p)) a v.
Proof.
  intros [Hfinish Hrest]%andb_prop Hforward Ha. set (starts' := in_range _ _ _ _) in *.
  set (waiting' := filter (fun s => (last p <? first s)%Z) waiting) in *.
  assert (Hpending : is_pending starts' waiting' (IZR (first p)) a v).
  { destruct Ha as [? | (s & ? & ?)]; [| destruct (last p <? first s)%Z eqn:Hlater].
    2: right; exists s; split; [now apply filter_In | easy].
    all: left; apply in_range_keeps, add_starts; [lra | now intros ? [?%Hforward _]%filter_In |].
    - now left.
    - right. exists s. now rewrite filter_In, Hlater. }
  split; [| exists starts', waiting'; repeat split; trivial; apply incl_filter].
  intros b Hb Htour. destruct Hpending as [Hkept | (s & [_ Hlater]%filter_In & [? _] & _)].
  - apply (finish_sound _ _ _ _ _ _ _ Hfinish Hkept); [easy | now apply value_lies_on | easy].
  - destruct Htour. apply Z.ltb_lt, IZR_lt in Hlater. lra.
Qed.

Lemma layer_sound a v b ps : forall p starts waiting, are_joined p ps = true ->
  layer_holds site range price starts waiting (p :: ps) = true ->
  (forall s, In s waiting -> is_forward_piece s) -> is_pending starts waiting (IZR (first p)) a v ->
  IZR (first p) <= b <= IZR (last (final p ps)) -> is_tour a b -> P p ps b <= v + cost a b + IZR price.
Proof.
  induction ps as [| next ps IH]; intros p starts waiting Hjoined Hholds Hforward Ha Hb Htour;
    destruct (layer_step _ _ _ _ _ _ Hholds Hforward Ha) as (Hhere & starts' & waiting' & Hrest & ? & Hpending).
  - now apply Hhere.
  - apply joined_inv in Hjoined as (? & ? & Hjoined). cbn [P final] in *.
    destruct Rlt_dec; [apply Hhere; trivial; lra |].
    apply (IH _ _ _ Hjoined Hrest); [auto | | lra | easy].
    destruct Hpending as [Hkept |]; [left | now right]. revert Hkept. apply kept_later. lra.
Qed.

End Depot.
