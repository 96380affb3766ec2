(** The exact line gives true lengths and legs, and a tie that it decides is blocked. *)

From Coq Require Import Bool List Lra Psatz QArith Qabs Qreals Reals.
From BarrierCover Require Import Wider Verdict Paths Numbers Reflect Roots RootsSound EdgeTree EdgeTreeSound Ties.
Open Scope R_scope.

Lemma leg_along_slope V D a b : a <= b ->
  distance D (along V a) <= distance D (along V b) + (b - a) /\
  distance D (along V b) <= distance D (along V a) + (b - a).
Proof.
  intros H%(along_slope_forward V). pose proof (distance_sym (along V a) (along V b)).
  pose proof (distance_triangle D (along V a) (along V b)). pose proof (distance_triangle D (along V b) (along V a)).
  lra.
Qed.

(** Stewart's theorem, for three points of one edge. *)
Lemma stewart V T T' p p' D z z' s : is_edge V T T' p p' -> T <= z <= T' -> T <= z' <= T' -> 0 <= s <= 1 ->
  let square t := distance D (along V t) * distance D (along V t) in
  square (z + s * (z' - z)) = (1 - s) * square z + s * square z' - s * (1 - s) * ((z' - z) * (z' - z)).
Proof.
  intros [Hlength Hedge] (a & Ha & ->)%fraction_between (b & Hb & ->)%fraction_between Hs. cbv beta zeta.
  replace (T + b * (T' - T) - (T + a * (T' - T))) with ((b - a) * (T' - T)) by ring.
  replace (T + a * (T' - T) + _) with (T + (a + s * (b - a)) * (T' - T)) by ring.
  rewrite !Hedge by (clear - Ha Hb Hs; nra).
  replace (_ * (T' - T) * _) with ((b - a) * (b - a) * (distance p p' * distance p p')) by (rewrite Hlength; ring).
  rewrite !distance_squared. simpl. ring.
Qed.

(** A step that does not run straight at the depot shortens the leg by less than its own length. *)
Lemma detour_on_edge leg leg' gap dot s : 0 <= leg' -> 0 < gap -> 0 < s ->
  leg' * leg' = leg * leg - s * dot + s * s * (gap * gap) ->
  dot <= 0 \/ dot * dot < 4 * (gap * gap) * (leg * leg) -> leg < s * gap + leg'.
Proof.
  intros Hleg' Hgap Hs Hsquare Hturns. apply Rnot_le_lt. intros Hstraight.
  pose proof (Rmult_lt_0_compat _ _ Hs Hgap).
  assert (leg' * leg' <= (leg - s * gap) * (leg - s * gap)) by (apply Rmult_le_compat; lra).
  assert (2 * gap * leg <= dot) by (apply (Rmult_le_reg_l s); lra).
  assert (0 < gap * leg) by (apply Rmult_lt_0_compat; lra).
  assert (2 * gap * leg * (2 * gap * leg) <= dot * dot) by (apply Rmult_le_compat; lra). lra.
Qed.

Lemma times_y_sound s y product : times_y s y = Some product -> Q2R product = Q2R y * signed_root (Q2R (site_yy s)).
Proof.
  unfold times_y. destruct (y =? 0)%Q eqn:Hy; [intros [= <-]; reflect; rewrite Hy; ring |].
  destruct (rational_root _) eqn:Hroot; [intros [= <-] | discriminate].
  destruct (signed_root_sound (site_yy s)) as (_ & -> & _).
  now rewrite !Q2R_mult, Q2R_inject, (rational_root_sound _ _ Hroot).
Qed.

Section ExactLine.
Variable path : list (Q * Q).
Notation V := (map point_of path).
Notation the_line := (exact_line_of path).
Notation leg s t := (distance (place_of s) (along V t)).

Definition is_exact_edge e :=
  is_edge V (Q2R (edge_start e)) (Q2R (edge_stop e)) (point_of (exact_tail e)) (point_of (exact_head e)).

Definition is_exact_line line := (exists stop, spans edge_start edge_stop is_exact_edge (exact_edges line) 0%Q stop) /\
  forall length, exact_length line = Some length -> Q2R length = path_length V.

Lemma exact_line_from_true rest : forall count tree p walked, goes_on V (Q2R walked) (map point_of (p :: rest)) ->
  spans edge_start edge_stop is_exact_edge tree 0%Q walked -> is_exact_line (exact_line_from count tree p walked rest).
Proof.
  induction rest as [| p' rest IH]; intros count tree p walked Hon Htree; cbn [exact_line_from].
  - split; [eauto |]. intros ? [= <-]. rewrite (proj1 Hon). simpl. ring.
  - destruct (plus_root _ _) as [further |] eqn:H; [| split; [eauto | discriminate]].
    apply plus_root_sound in H. rewrite (proj2 (apart_squared_sound _ _)) in H.
    apply IH; [rewrite H; apply goes_on_next, Hon |].
    apply (extended_spans edge_start edge_stop _ (ExactEdge _ _ _ _)); trivial.
    unfold is_exact_edge. cbn [edge_stop]. rewrite H. apply (goes_on_edge _ _ _ _ _ Hon).
Qed.

Lemma exact_line_of_true : is_exact_line the_line.
Proof.
  destruct (walk_starts path) as [Hon Hedge]. rewrite <- (Q2R_whole 0) in Hon, Hedge.
  apply exact_line_from_true; [trivial | split; [exact Hedge | easy]].
Qed.

Lemma exact_length_sound length : exact_length the_line = Some length -> Q2R length = path_length V.
Proof. apply exact_line_of_true. Qed.

Lemma edge_from_exact forward t : is_exact_edge (edge_from the_line forward t).
Proof. destruct exact_line_of_true as [[stop H] _]. apply (edge_in_spans _ _ _ _ _ _ _ H). Qed.

Lemma holds_point_sound e t : holds_point e t = true -> Q2R (edge_start e) <= Q2R t <= Q2R (edge_stop e).
Proof. now intros [?%Qle_real ?%Qle_real]%andb_prop. Qed.

Lemma exact_point_sound e t : is_exact_edge e -> holds_point e t = true -> along V (Q2R t) = point_of (exact_point e t).
Proof.
  intros [Hlength Hedge] (s & Hs & Ht)%holds_point_sound%fraction_between. rewrite Ht, Hedge by trivial.
  unfold exact_point. set (share := (_ / _)%Q).
  transitivity (towards (point_of (exact_tail e)) (point_of (exact_head e)) (Q2R share)).
  - destruct (distance_pos (point_of (exact_tail e)) (point_of (exact_head e))); [| now rewrite !towards_nowhere].
    f_equal. unfold share. rewrite Q2R_quotient; rewrite !Q2R_minus, ?Ht; [field |]; lra.
  - unfold towards, point_of. cbn [fst snd]. now rewrite !Q2R_plus, !Q2R_mult, !Q2R_minus.
Qed.

Lemma exact_leg_squared_sound s t A : exact_leg_squared the_line s t = Some A -> Q2R A = leg s (Q2R t) * leg s (Q2R t).
Proof.
  unfold exact_leg_squared. destruct (holds_point _ t) eqn:Hholds; [| discriminate].
  rewrite (exact_point_sound _ _ (edge_from_exact _ _) Hholds). destruct (exact_point _ t) as [x y].
  destruct (times_y s y) eqn:Hproduct; [intros [= <-] | discriminate].
  destruct (signed_root_sound (site_yy s)) as (_ & _ & Hsquare). apply times_y_sound in Hproduct.
  rewrite in_lowest_terms_sound, distance_squared. cbn [place_of point_of fst snd]. autorewrite with real.
  rewrite Hproduct, <- Hsquare. ring.
Qed.

Lemma grows_sound s forward z t : grows the_line s forward z = true ->
  let step := if forward then t - Q2R z else Q2R z - t in 0 < step -> leg s (Q2R z) < step + leg s t.
Proof.
  unfold grows. pose proof (edge_from_exact forward z) as He. set (e := edge_from _ _ _) in *. clearbody e.
  set (z' := if forward then edge_stop e else _). set (gap := if forward then (z' - z)%Q else _).
  destruct (exact_leg_squared _ s z) as [Z |] eqn:HZ; [apply exact_leg_squared_sound in HZ | discriminate].
  destruct (exact_leg_squared _ s z') as [Z' |] eqn:HZ'; [apply exact_leg_squared_sound in HZ' | discriminate].
  intros [[Hz%holds_point_sound Hgap%Qlt_real]%andb_prop Hturns]%andb_prop Hstep. rewrite Q2R_whole in Hgap.
  set (step := if forward then t - Q2R z else _) in *.
  assert (Hz' : Q2R (edge_start e) <= Q2R z' <= Q2R (edge_stop e)) by (destruct forward; unfold z'; lra).
  assert (Hway : Q2R z' - Q2R z = if forward then Q2R gap else - Q2R gap)
    by (destruct forward; unfold gap; rewrite Q2R_minus; lra).
  clearbody gap z'.
  (* It is enough to look at the part of the step that stays on the edge. *)
  destruct (fraction_between 0 (Q2R gap) (Rmin step (Q2R gap))) as (share & Hshare & Hpart).
  { split; [apply Rmin_glb; lra | apply Rmin_r]. }
  pose proof (Rmin_l step (Q2R gap)). pose proof (Rmin_pos _ _ Hstep Hgap).
  pose proof (stewart _ _ _ _ _ (place_of s) _ _ _ He Hz Hz' Hshare) as Hsquare. cbv beta zeta in Hsquare.
  set (t' := Q2R z + share * _) in *. apply (Rlt_le_trans _ (share * Q2R gap + leg s t')).
  - apply (detour_on_edge _ _ _ (Q2R (Z + gap * gap - Z'))); trivial using distance_pos.
    + apply (Rmult_lt_reg_r (Q2R gap)); lra.
    + rewrite Hsquare, Hway, Q2R_minus, Q2R_plus, Q2R_mult, HZ, HZ'. destruct forward; ring.
    + rewrite <- HZ. clear - Hturns. reflect; auto.
  - clear Hsquare HZ HZ'.
    pose proof (leg_along_slope V (place_of s) t t'). pose proof (leg_along_slope V (place_of s) t' t).
    assert (t' = Q2R z + share * (if forward then Q2R gap else - Q2R gap)) by now rewrite <- Hway.
    clearbody t'. unfold step in *. destruct forward; lra.
Qed.

Lemma exactly_blocked_sound s range forward a b from to :
  is_exactly_blocked the_line s range forward a b = true -> leg s from + (to - from) + leg s to <= Q2R range ->
  from <= Q2R a -> Q2R b <= to -> if forward then to <= Q2R b else Q2R a <= from.
Proof.
  unfold is_exactly_blocked.
  destruct (exact_leg_squared _ s a) as [A |] eqn:HA; [apply exact_leg_squared_sound in HA | discriminate].
  destruct (exact_leg_squared _ s b) as [B |] eqn:HB; [apply exact_leg_squared_sound in HB | discriminate].
  intros H Htour [_ Hout]%(leg_along_slope V (place_of s)) [Hback _]%(leg_along_slope V (place_of s)).
  apply orb_prop in H as [H | [H Hgrows]%andb_prop].
  - apply (roots_above_sound _ _ _ _ _ (distance_pos _ _) (distance_pos _ _) HA HB) in H.
    rewrite !Q2R_minus in H. exfalso. lra.
  - apply (roots_at_least_sound _ _ _ _ _ (distance_pos _ _) (distance_pos _ _) HA HB) in H. rewrite !Q2R_minus in H.
    pose proof (grows_sound _ _ _ (if forward then to else from) Hgrows). destruct forward; cbv zeta in *; lra.
Qed.

End ExactLine.
