(** What the runs of a proof show of every relay, they show of a cover of the whole path or ring. *)

From Coq Require Import Bool Lia List Lra Reals ZArith.
From BarrierCover Require Import Certificate Frame Laps Reflect World Relays Rises.
Import ListNotations.
Open Scope R_scope.

(** A cover, in units, of a barrier of this [length]: a relay from its cut once round. The tour that
    ends at the cut also covers all from 0 to there. *)
Record is_round F W K length homes total cut := {
  frame_is_true : is_true_frame F W;
  lap_is_floor : IZR (lap K) <= length < IZR (lap K) + 2;
  more_after : forall t, has_more_after K t = true -> IZR t < length;
  periodic : is_closed K = true -> forall d t, 0 <= t <= 2 * length -> r W d (t + length) = r W d t;
  cut_in_first_lap : 0 <= cut <= length;
  way_to_cut : cut = 0 \/ is_closed K = true /\ exists d, is_tour F W d 0 cut;
  once_round : exists h hops, fits F W homes total cut (h :: hops) (cut + length) }.

Lemma joined_hold_all pieces t : forall p from, are_joined from (p :: pieces) = true ->
  IZR from <= t <= IZR (end_of (p :: pieces)) -> exists own, In own (p :: pieces) /\
    IZR (first own) <= t <= IZR (last own).
Proof.
  induction pieces as [| next pieces IH]; intros p from [Hp Hrest]%andb_prop Ht.
  - exists p. split; [now left |]. unfold end_of in Ht. simpl in Ht. clear Hrest. reflect. lra.
  - destruct (Rle_dec t (IZR (last p))) as [Hin |]; [exists p; split; [now left | clear - Hp Ht Hin; reflect; lra] |].
    destruct (IH next _ Hrest) as (own & ? & ?); [split; [lra | apply Ht] |]. exists own. split; [now right | easy].
Qed.

(** The run has a value of at most v at the point t. *)
Definition is_shown run goal t v :=
  is_under (ends_on run) t v /\ (goal = own_goal run -> t = IZR goal -> IZR (at_own_goal run) <= v).

Lemma shown_higher run goal t v v' : v <= v' -> is_shown run goal t v -> is_shown run goal t v'.
Proof.
  intros ? [(p & w & ? & ? & ?) Hend]. split; [exists p, w; split; [| split] | intros Hgoal ?%(Hend Hgoal)];
    trivial; lra.
Qed.

Section Round.
Variables (F : frame) (W : world) (K : course) (length : R) (homes : list Z) (total cut : R).
Hypothesis Hround : is_round F W K length homes total cut.

Let HF := frame_is_true _ _ _ _ _ _ _ Hround.
Let Hlap := lap_is_floor _ _ _ _ _ _ _ Hround.
Let Hcut := cut_in_first_lap _ _ _ _ _ _ _ Hround.

Lemma path_is_cut_at_0 : is_closed K = false -> cut = 0.
Proof. pose proof Hround as [_ _ _ _ _ [? | [? _]] _]; congruence. Qed.

Lemma window_sound c : is_window F K c = true -> cut <= IZR c.
Proof.
  intros [H | H]%orb_prop; [reflect; lra |].
  pose proof Hround as [_ _ _ _ _ [-> | (_ & d & Htour)] _]; [apply (blocked_in_order _ _ HF _ _ _ H) |].
  apply (blocked_forward _ _ HF _ _ _ _ _ H Htour). lra.
Qed.

(** * No cover *)

Definition is_stop (stop : Z * Z) := forall a hops b, fits F W homes total a hops b ->
  a <= IZR (fst stop) -> b <= IZR (snd stop).

Lemma cut_stays_open stops : (forall stop, In stop stops -> is_stop stop) ->
  forall c, cut <= IZR c -> cut <= IZR (fold_left (last_open_cut K) stops c).
Proof.
  induction stops as [| stop stops IH]; intros Hstops c Hc; trivial.
  apply IH; [auto with datatypes |]. unfold last_open_cut. destruct (_ <=? _)%Z eqn:Hbefore; trivial.
  pose proof Hround as [_ _ _ _ _ _ (h & hops & Hfits)].
  pose proof (Hstops stop (or_introl eq_refl) _ _ _ Hfits). apply Z.min_case; reflect; lra.
Qed.

Lemma no_cover_sound stops : (forall stop, In stop stops -> is_stop stop) -> leaves_no_cover F K stops = false.
Proof.
  intros Hstops. apply not_true_is_false. unfold leaves_no_cover. destruct stops as [| [c furthest] others]; [easy |].
  destruct (is_closed K) eqn:Hclosed; intros [Hstart Hend]%andb_prop.
  - pose proof (cut_stays_open _ Hstops c (window_sound c Hstart)). reflect. lra.
  - apply path_is_cut_at_0 in Hclosed. pose proof Hround as [_ _ Hmore _ _ _ (h & hops & Hfits)]. apply Hmore in Hend.
    pose proof (Hstops _ (or_introl eq_refl) _ _ _ Hfits). simpl in *. reflect. lra.
Qed.

(** * A bound *)

(** Each relay of the cover ends on the run no higher than it started, plus [worth]. *)
Definition is_true_run worth run := forall earliest goal a v h hops b, holds_between run earliest goal = true ->
  is_under (starts_on run) a v -> fits F W homes total a (h :: hops) b ->
  IZR (end_of (starts_on run)) <= stop h -> IZR earliest <= b <= IZR goal ->
  is_shown run goal b (v + worth + IZR (surcharge run)).

Lemma path_sound worth least run : is_closed K = false -> is_true_run worth run ->
  shows_on_path K least run = true -> IZR least <= worth.
Proof.
  intros Hzero%path_is_cut_at_0 Hrun. unfold shows_on_path, is_true_run in *.
  destruct (starts_on run) as [| [[] [] touched [] []] []]; try easy.
  intros [[Hgoal Hholds]%andb_prop Hleast]%andb_prop.
  pose proof Hround as [_ _ _ _ _ _ (h0 & hops0 & Hwhole)]. rewrite Hzero in Hwhole. reflect.
  destruct (fits_short F W HF _ _ _ _ _ _ (IZR (own_goal run)) Hwhole) as (h & hops & Hfits & _); [lra |].
  destruct (Hrun _ _ 0 0 h hops (IZR (own_goal run)) Hholds) as [_ Hend]; [| easy | apply Hfits | lra |].
  - eexists _, 0. split; [now left |]. split; [| lra]. split; [| exists 0; unfold between]; simpl; lra.
  - specialize (Hend eq_refl eq_refl). lra.
Qed.

(** The cover is cut anew at its last hand-over on the run's start. *)
Lemma ring_run_sound worth least from run p pieces : is_closed K = true -> is_true_run worth run ->
  starts_on run = p :: pieces -> are_joined from (p :: pieces) = true -> let until := end_of (p :: pieces) in
  IZR from <= cut <= IZR until -> IZR until <= IZR from + IZR (lap K) ->
  holds_between run (from + lap K) (until + lap K) = true ->
  (forall finish, In finish (ends_on run) ->
     (last finish <? from + lap K)%Z || forallb (rises_by K (least + surcharge run) finish) (p :: pieces) = true) ->
  IZR least <= worth.
Proof.
  intros Hclosed Hrun Hstart Hjoined until Hin Hshort Hholds Hrises.
  pose proof Hround as [_ _ _ Hperiodic _ _ (h0 & hops0 & Hwhole)].
  destruct (cut_later F W length (Hperiodic Hclosed) homes total (IZR until) (h0 :: hops0) [] cut (cut + length))
    as (s & h1 & hops1 & Hs & Hpast & Hlater); [lra | lra | lra | easy | apply Hwhole | now rewrite app_nil_r |].
  destruct (fits_short F W HF _ _ _ _ _ _ (s + IZR (lap K)) Hlater) as (h & hops & Hfits & Hstill); [lra |].
  destruct (joined_hold_all pieces s p from Hjoined) as (start & Hown & Hon); [fold until; lra |].
  destruct (height_lies_on start s Hon) as (v & Hlies & Hv).
  destruct (Hrun _ _ s v h hops (s + IZR (lap K)) Hholds) as [(finish & w & Hfinish & Hw & Hle) _];
    rewrite ?Hstart, ?plus_IZR; [exists start, v; auto with real | easy | apply Hstill; fold until; lra | lra |].
  apply Hrises, orb_prop in Hfinish as [Hearly | Hall]; [destruct Hw as [? _]; clear - Hearly Hs Hin H; reflect; lra |].
  rewrite forallb_forall in Hall. pose proof (rises_sound _ _ _ _ _ _ _ (Hall _ Hown) Hon Hv Hw) as Hrise.
  rewrite plus_IZR in Hrise. lra.
Qed.

Lemma ring_sound worth least runs : is_closed K = true -> (forall run, In run runs -> is_true_run worth run) ->
  forall from, show_on_ring F K least from runs = true -> IZR from <= cut -> IZR least <= worth.
Proof.
  intros Hclosed. induction runs as [| run runs IH]; [easy |]. intros Hruns from. cbn [show_on_ring].
  destruct (starts_on run) as [| p pieces] eqn:Hstart; [easy |]. rewrite !andb_true_iff, forallb_forall.
  intros ((((Hjoined & Hshort%Z.leb_le%IZR_le) & Hholds) & Hrises) & Hrest) Hfrom. rewrite plus_IZR in Hshort.
  destruct (Rle_dec cut (IZR (end_of (p :: pieces)))).
  - apply (ring_run_sound worth least from run p pieces); auto with datatypes.
  - destruct runs; [now apply window_sound in Hrest |]. apply IH in Hrest; auto with datatypes. lra.
Qed.

Theorem show_sound worth least runs : (forall run, In run runs -> is_true_run worth run) ->
  show F K least runs = true -> IZR least <= worth.
Proof.
  intros Hruns. unfold show. destruct (is_closed K) eqn:Hclosed.
  - intros H. now apply (ring_sound worth least runs Hclosed Hruns 0%Z).
  - destruct runs as [| run []]; try easy. apply path_sound; auto with datatypes.
Qed.

End Round.
