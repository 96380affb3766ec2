(** Relays that take no more than a cover does: making one from its tours, cutting one short, and
    on a ring starting one at a later hand-over. *)

From Coq Require Import Lia List Lra Permutation Reals Wf_nat ZArith.
From BarrierCover Require Problem Relay.
From BarrierCover Require Import Wider Covers Certificate Frame World.
Import ListNotations.
Open Scope R_scope.

(** The first list has no item more often than the second. *)
Definition among {A} (some all : list A) := exists rest, Permutation (some ++ rest) all.

Lemma among_trans {A} (a b c : list A) : among a b -> among b c -> among a c.
Proof. intros [x Hx] [y Hy]. exists (x ++ y). now rewrite app_assoc, Hx. Qed.

Lemma among_cons {A} (x : A) a b : among a b -> among (x :: a) (x :: b).
Proof. intros [rest H]. exists rest. now apply perm_skip. Qed.

Lemma among_nil {A} (a : list A) : among [] a.
Proof. now exists a. Qed.

Lemma among_length {A} (a b : list A) : among a b -> (length a <= length b)%nat.
Proof. intros [rest <-%Permutation_length]. rewrite app_length. lia. Qed.

Lemma among_incl {A} (a b : list A) : among a b -> incl a b.
Proof. intros [rest H] x Hx. rewrite <- H. auto with datatypes. Qed.

(** A tour in units. *)
Record span := Span { owner : Z; left_end : R; right_end : R }.

Section Relays.
Variables (F : frame) (W : world).
Hypothesis HF : is_true_frame F W.

Definition is_allowed T := is_tour F W (owner T) (left_end T) (right_end T).
Definition span_length T := hop_length W (owner T) (left_end T) (right_end T).

Lemma tour_pos d a b : is_tour F W d a b -> 0 <= hop_length W d a b.
Proof. intros (_ & ? & _). pose proof (r_pos F W HF d a). pose proof (r_pos F W HF d b). unfold hop_length. lra. Qed.

Lemma relay_pos hops : forall a b, relay F W a hops b -> 0 <= relay_length W a hops.
Proof. induction hops as [| h hops IH]; simpl; [intros; lra |]. intros a b [?%tour_pos ?%IH]. lra. Qed.

(** The hops go from a to b, from among these depots and with at most this total. *)
Definition fits homes total a hops b :=
  relay F W a hops b /\ among (map sender hops) homes /\ relay_length W a hops <= total.

Lemma some_span_goes_on spans a b : a < b ->
  (forall t, a < t <= b -> exists T, In T spans /\ left_end T <= t <= right_end T) ->
  exists T, In T spans /\ left_end T <= a < right_end T.
Proof.
  intros Hab Hcovered. set (stretch T := Problem.Tour (Problem.Depot 0 0) (left_end T) (right_end T)).
  destruct (Relay.served true a (map stretch spans) (b - a)) as (? & (T & <- & ?)%in_map_iff & ?); [lra | | eauto].
  intros e He. destruct (Hcovered (a + e)) as (T & ? & ?); [lra |]. exists (stretch T). auto using in_map.
Qed.

(** Take a tour that goes on from a, cut it to start there, and carry on from its end. *)
Lemma spans_to_relay b spans : forall a, a <= b -> (forall T, In T spans -> is_allowed T) ->
  (forall t, a < t <= b -> exists T, In T spans /\ left_end T <= t <= right_end T) ->
  exists hops, fits (map owner spans) (sum span_length spans) a hops b.
Proof.
  induction spans as [spans IH] using (induction_ltof1 _ (@length span)). intros a [Hab | ->] Hallowed Hcovered.
  2: { exists []. repeat split; [apply among_nil |]. apply sum_pos. intros T ?%Hallowed. now apply tour_pos. }
  destruct (some_span_goes_on spans a b Hab Hcovered) as (T & HT & Ha).
  pose proof (Hallowed T HT) as Htour. destruct (in_split _ _ HT) as (before & after & ->).
  set (z := Rmin (right_end T) b).
  assert (a <= z /\ z <= right_end T /\ z <= b /\ (z = right_end T \/ z = b)) as (? & ? & ? & ?)
    by (unfold z, Rmin; destruct Rle_dec; lra).
  destruct (IH (before ++ after)) with (a := z) as (hops & Hrelay & [rest Hrest] & Hlength); trivial.
  - unfold ltof. rewrite !app_length. simpl. lia.
  - intros S HS. apply Hallowed. rewrite in_app_iff in *. simpl. tauto.
  - intros t Ht. destruct (Hcovered t) as (S & [<- | ?]%in_elt_inv & HS); [lra | lra | eauto].
  - exists (Hop (owner T) z :: hops). split; [| split].
    + split; trivial. apply (shrunk_tour F W HF _ _ _ _ _ Htour); simpl; lra.
    + exists rest. rewrite map_app in *. now apply Permutation_cons_app.
    + assert (hop_length W (owner T) a z <= span_length T) by (apply (shrunk_length F W HF); lra).
      rewrite sum_app in *. simpl. lra.
Qed.

(** A relay can be stopped at any of its points. If its first hop got to z, it still does. *)
Lemma cut_short c hops : forall h a b, relay F W a (h :: hops) b -> a <= c <= b ->
  exists h' hops', fits (map sender (h :: hops)) (relay_length W a (h :: hops)) a (h' :: hops') c /\
    forall z, z <= stop h -> z <= c -> z <= stop h'.
Proof.
  induction hops as [| next hops IH]; intros h a b [Htour Hrest] Hc; destruct (Rle_dec c (stop h)) as [Hin | Hpast].
  2: simpl in Hrest; lra.
  3: { destruct (IH next _ _ Hrest) as (h' & hops' & (? & ? & ?) & _); [lra |].
       exists h, (h' :: hops'). split; [| easy]. split; [easy |]. split; [now apply among_cons |]. simpl in *. lra. }
  all: exists (Hop (sender h) c), []; split; [| easy]; split; [| split; [apply among_cons, among_nil |]];
    [ split; [apply (shrunk_tour F W HF _ _ _ _ _ Htour); simpl; lra | easy]
    | pose proof (shrunk_length F W HF (sender h) a (stop h) a c (Rle_refl a) Hin);
      apply relay_pos in Hrest; simpl in *; lra ].
Qed.

Lemma fits_short homes total a h hops b c : fits homes total a (h :: hops) b -> a <= c <= b ->
  exists h' hops', fits homes total a (h' :: hops') c /\ forall z, z <= stop h -> z <= c -> z <= stop h'.
Proof.
  intros (Hrelay & Hamong & ?) Hc. destruct (cut_short c _ _ _ _ Hrelay Hc) as (h' & hops' & (? & ? & ?) & ?).
  exists h', hops'. repeat (split; trivial); [eapply among_trans; eauto | lra].
Qed.

(** * On a ring *)

Variable length : R.
Hypothesis r_periodic : forall d t, 0 <= t <= 2 * length -> r W d (t + length) = r W d t.

Lemma a_lap_later d a b : 0 <= a -> b <= 2 * length -> is_tour F W d a b ->
  is_tour F W d (a + length) (b + length) /\ hop_length W d (a + length) (b + length) = hop_length W d a b.
Proof.
  intros Ha Hb (? & ? & ?). unfold is_tour, hop_length in *. rewrite !r_periodic by lra. repeat split; trivial; lra.
Qed.

(** The hops that end before z are flown last, a lap later. *)
Lemma cut_later homes total z hops : forall later a b, 0 <= a <= z -> z <= b -> z <= 2 * length ->
  hops <> [] -> relay F W a hops b -> fits homes total a (hops ++ later) (a + length) ->
  exists s h others, a <= s <= z /\ z <= stop h /\ fits homes total s (h :: others) (s + length).
Proof.
  induction hops as [| h hops IH]; [easy |]. intros later a b Ha Hz Hfar _ [Htour Hrest] Hfits.
  destruct (Rle_dec z (stop h)); [exists a, h, (hops ++ later); split; [lra | easy] |].
  destruct Hfits as ([_ Hlap] & Hamong & Htotal). pose proof Htour as (_ & ? & _).
  destruct (a_lap_later (sender h) a (stop h)) as [Hagain Hsame]; [lra | lra | easy |].
  destruct (IH (later ++ [Hop (sender h) (stop h + length)]) (stop h) b) as (s & h' & others & ? & ?);
    trivial; [lra | intros ->; simpl in Hrest; lra | | exists s, h', others; split; [lra | easy]].
  rewrite app_assoc. split; [| split].
  - apply relay_app. exists (a + length). now repeat (split; trivial).
  - destruct Hamong as [rest Hamong]. exists rest. rewrite <- Hamong. apply Permutation_app_tail.
    rewrite (map_app _ _ [_]). symmetry. apply Permutation_cons_append.
  - rewrite (relay_length_app F W _ _ _ _ Hlap). simpl in *. lra.
Qed.

End Relays.
