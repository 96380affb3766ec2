(** The truth that a frame speaks of, in units. The checks on a certificate are sound in any such world:
    they need only that no leg is negative, and the triangle inequality. *)

From Coq Require Import List Lra Reals ZArith.
From BarrierCover Require Import Certificate Frame Usage.
Import ListNotations.
Open Scope R_scope.

(** The value at the fraction s of the way from a to b. *)
Definition between a b s := IZR a + s * (IZR b - IZR a).

(** The point t with the value v lies on the piece. One of no width has every value between its two. *)
Definition lies_on p t v := IZR (first p) <= t <= IZR (last p) /\
  exists s, 0 <= s <= 1 /\ t = between (first p) (last p) s /\ v = between (at_first p) (at_last p) s.

(** [r d t] is the distance from the depot d to the point t of the barrier. *)
Record world := World { r : Z -> R -> R; may_fly : Z -> Prop }.

(** A tour of the depot [sender], from where the one before it ended to [stop]. *)
Record hop := Hop { sender : Z; stop : R }.

Section World.
Variables (F : frame) (W : world).

Definition hop_length d a b := r W d a + (b - a) + r W d b.
Definition is_tour d a b := may_fly W d /\ a <= b /\ hop_length d a b <= IZR (range_of F d).

Definition is_below d p (l : legs) :=
  forall s, 0 <= s <= 1 -> between (fst l) (snd l) s <= r W d (between (first p) (last p) s).

Record is_true_frame := {
  r_pos : forall d t, 0 <= r W d t;
  r_slope : forall d a b, a <= b -> r W d a <= r W d b + (b - a) /\ r W d b <= r W d a + (b - a);
  tangents_below : forall p d l, In (d, l) (tangents F p) -> is_below d p l;
  tangents_complete : forall p d t, may_fly W d -> IZR (first p) <= t <= IZR (last p) ->
    2 * r W d t <= IZR (range_of F d) -> exists l, In (d, l) (tangents F p);
  reaching_complete : forall d t, may_fly W d -> 2 * r W d (IZR t) <= IZR (range_of F d) -> In d (reaching F t);
  too_long_sound : forall d a b, is_too_long F d a b = true -> ~ is_tour d (IZR a) (IZR b);
  blocked_in_order : forall forward a b, is_blocked F forward a b = true -> IZR a <= IZR b;
  blocked_forward : forall a b d s t, is_blocked F true a b = true -> is_tour d s t -> s <= IZR a -> t <= IZR b;
  blocked_backward : forall a b d s t, is_blocked F false a b = true -> is_tour d s t -> IZR b <= t -> IZR a <= s }.

(** * Relays *)

(** The hops go from a to b, end to end, and each is within its depot's range. *)
Fixpoint relay a hops b :=
  match hops with
  | [] => a = b
  | h :: hops => is_tour (sender h) a (stop h) /\ relay (stop h) hops b
  end.

Fixpoint relay_length a hops :=
  match hops with
  | [] => 0
  | h :: hops => hop_length (sender h) a (stop h) + relay_length (stop h) hops
  end.

Definition sent d hops := Z.of_nat (count_occ Z.eq_dec (map sender hops) d).
Definition senders hops := nodup Z.eq_dec (map sender hops).
Definition within (most : option Z) count := forall n, most = Some n -> (count <= n)%Z.

(** The hops keep to each depot's limit, and to those on the drones and the depots. *)
Definition keeps_to (offer_of : Z -> offer) (most : limits) hops :=
  (forall d, In d (map sender hops) -> within (offer_limit (offer_of d)) (sent d hops)) /\
  within (most_drones most) (Z.of_nat (length hops)) /\
  within (most_depots most) (Z.of_nat (length (senders hops))).

(** The sum of a figure over the depots that send any hop. *)
Definition paid (figure : Z -> Z) hops := sum_over figure (senders hops).

Lemma relay_forward hops : forall a b, relay a hops b -> a <= b.
Proof. induction hops as [| h hops IH]; simpl; [intros; lra |]. intros a b [(_ & ? & _) ?%IH]. lra. Qed.

Lemma relay_app hops more : forall a c, relay a (hops ++ more) c <-> exists b, relay a hops b /\ relay b more c.
Proof.
  induction hops as [| h hops IH]; simpl; intros a c.
  - split; [eauto | now intros (b & -> & ?)].
  - rewrite IH. split; [intros (? & b & ? & ?) | intros (b & [] & ?)]; eauto.
Qed.

Lemma relay_length_app hops more : forall a b, relay a hops b ->
  relay_length a (hops ++ more) = relay_length a hops + relay_length b more.
Proof.
  induction hops as [| h hops IH]; simpl; intros a b; [intros ->; lra |]. intros [_ H]. rewrite (IH _ _ H). lra.
Qed.

Hypothesis HF : is_true_frame.

(** A tour is at least twice as long as the leg to any point of its stretch. *)
Lemma tour_in_reach d a b t : is_tour d a b -> a <= t <= b -> 2 * r W d t <= IZR (range_of F d).
Proof.
  intros (_ & _ & H) [Ha Hb]. destruct (r_slope HF d a t Ha), (r_slope HF d t b Hb). unfold hop_length in H. lra.
Qed.

(** Shrinking a stretch never lengthens its tour. *)
Lemma shrunk_length d a b a' b' : a <= a' -> b' <= b -> hop_length d a' b' <= hop_length d a b.
Proof. intros Ha Hb. destruct (r_slope HF d a a' Ha), (r_slope HF d b' b Hb). unfold hop_length. lra. Qed.

Lemma shrunk_tour d a b a' b' : is_tour d a b -> a <= a' -> a' <= b' -> b' <= b -> is_tour d a' b'.
Proof. intros (? & _ & ?) Ha ? Hb. pose proof (shrunk_length d a b a' b' Ha Hb). repeat split; trivial. lra. Qed.

End World.

(** One of these pieces holds the point t, with a value of at most v. *)
Definition is_under (pieces : list piece) t v := exists p w, In p pieces /\ lies_on p t w /\ w <= v.
