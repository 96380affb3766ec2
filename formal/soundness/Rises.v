(** If [rises_by] accepts two pieces, the one is that much above the other, a lap earlier. *)

From Coq Require Import Bool Lia Lra Psatz Reals ZArith.
From BarrierCover Require Import Certificate Laps Reflect World.
Open Scope R_scope.

Definition real_height p t := IZR (at_first p) * IZR (width p) + (IZR (at_last p) - IZR (at_first p)) * (t - IZR
  (first p)).

Lemma width_cases p : IZR (first p) <= IZR (last p) -> 0 < IZR (width p) /\
  (IZR (first p) = IZR (last p) \/ IZR (width p) = IZR (last p) - IZR (first p)).
Proof.
  intros ?%le_IZR. unfold width. split; [apply IZR_lt; lia |]. rewrite <- minus_IZR.
  destruct (Z.eq_dec (first p) (last p)); [left | right]; f_equal; lia.
Qed.

Lemma height_lies_on p t : IZR (first p) <= t <= IZR (last p) ->
  exists v, lies_on p t v /\ v * IZR (width p) = real_height p t.
Proof.
  intros Ht. destruct (width_cases p) as [Hpos Hcases]; [lra |].
  set (s := (t - IZR (first p)) / IZR (width p)).
  assert (Hs : s * IZR (width p) = t - IZR (first p)) by (unfold s; field; lra). clearbody s.
  exists (between (at_first p) (at_last p) s). split; [| unfold between, real_height; rewrite <- Hs; ring].
  split; trivial. exists s. unfold between. destruct Hcases as [Hpoint | Hwidth]; [| rewrite <- Hwidth];
    repeat split; nra.
Qed.

Lemma height_is_least p t w : lies_on p t w ->
  IZR (first p) < IZR (last p) \/ IZR (at_first p) <= IZR (at_last p) -> real_height p t <= w * IZR (width p).
Proof.
  intros (Ht & s & Hs & -> & ->) Hshape. destruct (width_cases p) as [Hpos [Hpoint | Hwidth]]; [lra | |];
    unfold real_height, between; [| rewrite Hwidth; lra].
  assert (0 <= s * (IZR (at_last p) - IZR (at_first p)) * IZR (width p)) by (repeat apply Rmult_le_pos; lra).
  rewrite Hpoint. lra.
Qed.

Lemma linear_between slope offset a b t : a <= t <= b ->
  0 <= slope * a + offset -> 0 <= slope * b + offset -> 0 <= slope * t + offset.
Proof. intros. destruct (Rle_dec 0 slope); nra. Qed.

Lemma rises_sound K least finish start s v w : rises_by K least finish start = true ->
  IZR (first start) <= s <= IZR (last start) -> v * IZR (width start) = real_height start s ->
  lies_on finish (s + IZR (lap K)) w -> IZR least + v <= w.
Proof.
  unfold rises_by. set (from := Z.max _ _). set (until := Z.min _ _). intros Hrises Hs Hv Hon.
  assert (Hin : IZR from <= s + IZR (lap K) <= IZR until).
  { destruct Hon as [? _]. unfold from, until. split; [apply Z.max_case | apply Z.min_case]; rewrite ?plus_IZR; lra. }
  clearbody from until. apply orb_prop in Hrises as [? | [[Hshape Hfrom]%andb_prop Huntil]%andb_prop]; [reflect; lra |].
  assert (Hw : real_height finish (s + IZR (lap K)) <= w * IZR (width finish))
    by (apply height_is_least; trivial; clear - Hshape; reflect; lra).
  destruct (width_cases start) as [Hstart _], (width_cases finish) as [Hfinish _]; try (destruct Hon; lra).
  set (margin t := real_height finish t * IZR (width start)
    - (IZR least * IZR (width start) + real_height start (t - IZR (lap K))) * IZR (width finish)).
  assert (Hmargin : 0 <= margin (s + IZR (lap K))).
  { pose proof (linear_between (margin 1 - margin 0) (margin 0) _ _ _ Hin) as Hlinear. clear - Hlinear Hfrom Huntil.
    unfold margin, real_height, height in *. reflect. lra. }
  unfold margin in Hmargin. replace (s + _ - _) with s in Hmargin by ring. rewrite <- Hv in Hmargin.
  apply (Rmult_le_compat_r _ _ _ (Rlt_le _ _ Hstart)) in Hw.
  apply (Rmult_le_reg_r (IZR (width start) * IZR (width finish))); [now apply Rmult_lt_0_compat | lra].
Qed.
