(** A flight with no fault is a tour on the barrier and within its range, with the length that the plan states. *)

From Coq Require Import Bool Lia List Lra QArith Qminmax Qreals Reals.
From BarrierCover Require Import Wider Verdict Numbers Table Faults Measured Line Positions Ends Gauge Tours.
From BarrierCover Require Import Reflect TableSound MeasuredTruly PositionsSound GaugeSound CountsSound.
Import ListNotations.
Open Scope R_scope.

Lemma Q2R_max a b : Q2R (Qmax a b) = Rmax (Q2R a) (Q2R b).
Proof.
  destruct (Q.max_spec a b) as [[?%Qlt_Rlt ->%Qeq_eqR] | [?%Qle_Rle ->%Qeq_eqR]];
    [rewrite Rmax_right | rewrite Rmax_left]; lra.
Qed.

Lemma tolerance_real : Q2R tolerance = 1e-9.
Proof. unfold tolerance, Q2R. cbn [Qnum Qden]. lra. Qed.

Lemma share_real : Q2R share_of_barrier = 1e-15.
Proof. unfold share_of_barrier, Q2R. cbn [Qnum Qden]. lra. Qed.

Lemma close_to_sound P barrier moved stated truth x : encloses barrier (L P) -> encloses truth x ->
  is_close_to barrier moved stated truth = true -> is_close P (Q2R moved) stated x.
Proof.
  unfold encloses, is_close_to, is_close. intros. reflect.
  rewrite tolerance_real, share_real in *. apply Rabs_le. lra.
Qed.

(** The flight has its claim's depot, and the length that the gauge gives it. *)
Definition is_gauged g f := let found := base_of g (in_home (claimed f)) in
  base f = fst found /\ flown f = tour_grains g (snd found) (sets_out f) (turns_back f).

Lemma flight_of_sound g rounded c : claimed (flight_of g rounded c) = c /\ is_gauged g (flight_of g rounded c).
Proof.
  unfold is_gauged, flight_of. destruct (base_of g (in_home c)) eqn:Hbase, (read_ends _ _ _).
  cbn [claimed base flown sets_out turns_back]. rewrite Hbase. cbn [fst snd]. auto.
Qed.

Lemma no_tour_faults g is_ring is_strict moved number f : tour_faults g is_ring is_strict moved number f = [] ->
  get (bases g) (in_home (claimed f)) = Some (base_of g (in_home (claimed f))) /\
  is_no_later (lap g) (sets_out f) (turns_back f) = true /\
  stays_on_barrier g is_ring (sets_out f) (turns_back f) = true /\
  is_no_longer g (if is_strict then site_range (base f) else site_range (base f) * (1 + tolerance)) f = true /\
  is_stated_truly g moved f = true.
Proof.
  unfold tour_faults, base_of. cbv zeta.
  destruct (get _ _), (is_no_later _ _ _), (stays_on_barrier _ _ _ _), (is_no_longer _ _ _), (is_stated_truly _ _ _);
    try discriminate. auto.
Qed.

Lemma no_longer_cases g limit f : is_no_longer g limit f = true ->
  Q2R (snd (length_of g f)) <= Q2R limit \/ fits_exactly g (base f) (sets_out f) (turns_back f) limit = true.
Proof. unfold is_no_longer. intros [?%Qle_real | ?]%orb_prop; auto. Qed.

Section Tours.
Variable i : input.
Notation P := (instance_of i).
Notation g := (gauge_of i).
Notation real := (distance_of (L P)).

(** The tour that a flight stands for. *)
Definition tour_of f := Tour (Z.to_nat (in_home (claimed f))) (real (sets_out f)) (real (turns_back f)).

Lemma base_sound home s spot : get (bases g) home = Some (s, spot) ->
  (0 <= home)%Z /\ (Z.to_nat home < length (depots P))%nat /\
  depot_at P (Z.to_nat home) = depot_of s /\ spot = spot_of (grain g) s.
Proof.
  intros [? H]%get_some. rewrite nth_error_map in H. destruct (nth_error _ _) eqn:Hs; [| easy]. injection H as -> <-.
  apply (map_nth_error depot_of) in Hs. repeat split; trivial; [| now apply nth_error_nth].
  apply nth_error_Some. cbn [depots instance_of]. congruence.
Qed.

Lemma stays_on_barrier_sound home from to :
  is_no_later (lap g) from to = true -> stays_on_barrier g (in_ring i) from to = true ->
  is_placed i from /\ is_placed i to /\ is_on_barrier P (Tour home (real from) (real to)).
Proof.
  unfold stays_on_barrier, is_placed, is_on_barrier. rewrite !andb_true_iff, orb_true_iff, !andb_true_iff.
  intros Hforward [[Hstart Hfrom] Hto]. split; [now left |]. split; [clear - Hto; tauto |].
  cbn [Wider.from Wider.to is_ring instance_of]. apply (no_later_sound _ (lap_sound i)) in Hforward, Hstart, Hfrom.
  destruct Hto as [Hto | [[-> _] Hto]]; apply (no_later_sound _ (lap_sound i)) in Hto;
    autorewrite with position in *; [destruct (in_ring i) |]; lra.
Qed.

Lemma moved_by_sound f moved : Q2R (moved_by g f) <= moved ->
  Rabs (from (tour_of f) - Q2R (in_from (claimed f))) <= moved /\
  Rabs (to (tour_of f) - Q2R (in_to (claimed f))) <= moved.
Proof.
  assert (Hmiss : forall p t,
    Q2R (Qmax (upper (lap g) (apart p (fraction t))) (upper (lap g) (apart (fraction t) p))) <= moved ->
    Rabs (real p - Q2R t) <= moved).
  { intros p t H. rewrite Q2R_max in H.
    pose proof (Rle_trans _ _ _ (upper_sound _ (lap_sound i) _) (Rle_trans _ _ _ (Rmax_l _ _) H)) as Hback.
    pose proof (Rle_trans _ _ _ (upper_sound _ (lap_sound i) _) (Rle_trans _ _ _ (Rmax_r _ _) H)) as Hon.
    autorewrite with position in Hback, Hon. apply Rabs_le. lra. }
  unfold moved_by. rewrite Q2R_max. intros H.
  split; apply Hmiss; refine (Rle_trans _ _ _ _ H); [apply Rmax_l | apply Rmax_r].
Qed.

(** All that is known of a flight with no fault. *)
Record is_sound_flight moved f : Prop := {
  home_known : Z.of_nat (home (tour_of f)) = in_home (claimed f) /\ (home (tour_of f) < length (depots P))%nat;
  base_known : depot_at P (home (tour_of f)) = depot_of (base f) /\ base f = fst (base_of g (in_home (claimed f)));
  on_barrier : is_on_barrier P (tour_of f);
  flown_enclosed : encloses (length_of g f) (tour_length P (tour_of f));
  no_longer_sound : forall limit, is_no_longer g limit f = true -> tour_length P (tour_of f) <= Q2R limit;
  within_tolerance : tour_length P (tour_of f) <= Q2R (site_range (base f)) * (1 + 1e-9);
  stated_truly : forall stated, stated_length (claimed f) = Some stated ->
    is_close P (Q2R moved) stated (tour_length P (tour_of f)) }.

Lemma flight_sound is_strict moved number f :
  is_gauged g f -> tour_faults g (in_ring i) is_strict moved number f = [] -> is_sound_flight moved f.
Proof.
  intros [Hbase Hflown] (Hget & Hforward & Hon & Hrange & Hstated)%no_tour_faults.
  rewrite (surjective_pairing (base_of _ _)), <- Hbase in Hget.
  destruct (base_sound _ _ _ Hget) as (Hhome & Hindex & Hdepot & Hspot).
  destruct (stays_on_barrier_sound (home (tour_of f)) _ _ Hforward Hon) as (Hfrom & Hto & Hbarrier).
  assert (Hlength : tour_length P (tour_of f) = length_over i (base f) (sets_out f) (turns_back f)).
  { unfold tour_length, leg, tour_of. cbn [home]. rewrite Hdepot. reflexivity. }
  assert (Henclosed : encloses (length_of g f) (tour_length P (tour_of f))).
  { unfold length_of. rewrite Hlength, Hflown, Hspot. now apply tour_grains_sound. }
  assert (Hfits : forall limit, is_no_longer g limit f = true -> tour_length P (tour_of f) <= Q2R limit).
  { intros limit [H | H]%no_longer_cases; [destruct Henclosed; lra |]. rewrite Hlength. now apply fits_exactly_sound. }
  split; auto.
  - split; [now apply Z2Nat.id | trivial].
  - apply Hfits in Hrange. destruct is_strict; [| now rewrite Q2R_mult, Q2R_plus, Q2R_whole, tolerance_real in Hrange].
    apply (no_later_sound _ (lap_sound i)) in Hforward. rewrite Hlength in Hrange |- *. unfold length_over in *.
    assert (0 <= leg_to i (base f) (sets_out f) /\ 0 <= leg_to i (base f) (turns_back f)) by (split; apply sqrt_pos).
    lra.
  - intros stated H. unfold is_stated_truly in Hstated. rewrite H in Hstated.
    exact (close_to_sound _ _ _ _ _ _ (lap_sound i) Henclosed Hstated).
Qed.

End Tours.
