(** What a usage means for the hops that are still to come: they have the drones, and may open some depots. *)

From Coq Require Import Bool Lia List ZArith.
From BarrierCover Require Import Certificate Usage World.
Import ListNotations.
Open Scope Z_scope.

(** * Limits *)

Lemma within_less most count less : within most count -> less <= count -> within most less.
Proof. intros H ? m ?%H. lia. Qed.

Lemma within_not_past most count less : within most count -> less <= count -> is_past most less = false.
Proof. intros H ?. destruct most as [m |]; trivial. specialize (H m eq_refl). apply Z.ltb_ge. lia. Qed.

Lemma within_no_more most count other total less : is_no_more most count other = true ->
  within most total -> less - count <= total - other -> within most less.
Proof. intros Hle H ? m ->. specialize (H m eq_refl). apply Z.leb_le in Hle. lia. Qed.

(** * Sums *)

Lemma sum_over_app figure some more : sum_over figure (some ++ more) = sum_over figure some + sum_over figure more.
Proof. induction some; simpl; lia. Qed.

Lemma sum_over_one_each depots : sum_over one_each depots = Z.of_nat (length depots).
Proof. unfold sum_over, one_each. induction depots; cbn [fold_right length]; lia. Qed.

Definition is_weight (figure : Z -> Z) := forall d, 0 <= figure d.

Lemma one_each_is_weight : is_weight one_each.
Proof. easy. Qed.

Lemma sum_over_pos figure depots : is_weight figure -> 0 <= sum_over figure depots.
Proof. intros H. induction depots as [| d]; simpl; [| specialize (H d)]; lia. Qed.

Lemma sum_over_incl figure some : is_weight figure -> NoDup some ->
  forall all, incl some all -> sum_over figure some <= sum_over figure all.
Proof.
  intros Hfigure. induction 1 as [| d some Hnew _ IH]; intros all Hall; [now apply sum_over_pos |].
  apply incl_cons_inv in Hall as [(before & after & ->)%in_split Hall].
  enough (sum_over figure some <= sum_over figure (before ++ after)) by (rewrite sum_over_app in *; simpl; lia).
  apply IH. intros e He. destruct (in_elt_inv _ _ _ _ (Hall e He)) as [-> |]; easy.
Qed.

(** * Usages *)

Lemma listed_iff used d : is_listed used d = true <-> In d (map fst used).
Proof.
  unfold is_listed. rewrite existsb_exists, in_map_iff. setoid_rewrite Z.eqb_eq. split; intros (? & ? & ?); eauto.
Qed.

Lemma drones_of_pos used d : 0 <= drones_of used d.
Proof. induction used as [| [own count]]; simpl; [| destruct (own =? d)]; lia. Qed.

Lemma drones_of_one_more used d e : drones_of (one_more used d) e = drones_of used e + if Z.eq_dec d e then 1 else 0.
Proof.
  assert (H : drones_of (filter (fun entry => negb (fst entry =? d)) used) e = if d =? e then 0 else drones_of used e).
  { induction used as [| [own count] used IH]; simpl; [now destruct (d =? e) |].
    destruct (Z.eqb_spec own d); simpl; rewrite IH; destruct (Z.eqb_spec own e), (Z.eqb_spec d e); congruence. }
  cbn [one_more drones_of]. rewrite H. pose proof (drones_of_pos used d).
  destruct (Z.eqb_spec d e), Z.eq_dec; subst; lia.
Qed.

Lemma listed_one_more used d e : is_listed (one_more used d) e = false -> d <> e /\ is_listed used e = false.
Proof.
  rewrite <- !not_true_iff_false, !listed_iff. simpl. intros H. split; [tauto |].
  intros (entry & <- & ?)%in_map_iff. apply H. destruct (Z.eqb_spec (fst entry) d) as [| Hother]; auto.
  right. apply in_map, filter_In. apply Z.eqb_neq in Hother. now rewrite Hother.
Qed.

Lemma sent_cons d h hops : sent d (h :: hops) = sent d hops + if Z.eq_dec (sender h) d then 1 else 0.
Proof. unfold sent. cbn [map count_occ]. destruct Z.eq_dec; lia. Qed.

Section Usage.
Variable offer_of : Z -> offer.

(** After this usage, each depot still has the drones for its hops. *)
Definition has_drones_for used hops :=
  forall d, In d (map sender hops) -> within (offer_limit (offer_of d)) (drones_of used d + sent d hops).

Lemma sender_available used hops d :
  has_drones_for used hops -> In d (map sender hops) -> is_available offer_of used d = true.
Proof.
  intros H Hd. apply negb_true_iff, (within_not_past _ _ _ (H d Hd)).
  apply (count_occ_In Z.eq_dec) in Hd. unfold sent. lia.
Qed.

Lemma has_drones_skip used h hops : has_drones_for used (h :: hops) -> has_drones_for used hops.
Proof. intros H d Hd. apply (within_less _ _ _ (H d (or_intror Hd))). rewrite sent_cons. destruct Z.eq_dec; lia. Qed.

Lemma has_drones_step used h hops : has_drones_for used (h :: hops) -> has_drones_for (one_more used (sender h)) hops.
Proof. intros H d Hd. apply (within_less _ _ _ (H d (or_intror Hd))). rewrite sent_cons, drones_of_one_more. lia. Qed.

Lemma has_drones_within used other hops :
  is_within offer_of used other = true -> has_drones_for other hops -> has_drones_for used hops.
Proof.
  intros Hwithin H d Hd m Hm. specialize (H d Hd m Hm). enough (drones_of used d <= drones_of other d) by lia.
  induction used as [| [own count] used IH]; [apply drones_of_pos |].
  apply andb_prop in Hwithin as [Hcount ?%IH]. simpl. destruct (Z.eqb_spec own d) as [-> |]; trivial.
  rewrite Hm in Hcount. apply Z.leb_le in Hcount. lia.
Qed.

(** * What the hops may still be charged *)

(** The sum of a figure over those depots of the hops that would open after this usage. *)
Definition owed figure is_live used hops := sum_over figure (filter (opens is_live used) (senders hops)).

Lemma in_opening is_live used hops d : In d (filter (opens is_live used) (senders hops)) <->
  In d (map sender hops) /\ is_listed used d = false /\ is_live d = true.
Proof. unfold senders, opens. now rewrite filter_In, nodup_In, andb_true_iff, negb_true_iff. Qed.

Variable figure : Z -> Z.
Hypothesis Hfigure : is_weight figure.

Lemma owed_pos is_live used hops : 0 <= owed figure is_live used hops.
Proof. now apply sum_over_pos. Qed.

Lemma owed_at_most is_live used hops depots :
  (forall d, In d (map sender hops) -> is_listed used d = false -> is_live d = true -> In d depots) ->
  owed figure is_live used hops <= sum_over figure depots.
Proof.
  intros H. apply sum_over_incl; [easy | apply NoDup_filter, NoDup_nodup |]. intros d (? & ? & ?)%in_opening. auto.
Qed.

Lemma owed_paid is_live used hops : owed figure is_live used hops <= paid figure hops.
Proof. apply owed_at_most. intros. now apply nodup_In. Qed.

Lemma owed_skip is_live used h hops : owed figure is_live used hops <= owed figure is_live used (h :: hops).
Proof. apply owed_at_most. intros. apply in_opening. simpl. auto. Qed.

Lemma owed_later is_live is_live_later used hops : (forall d, is_live_later d = true -> is_live d = true) ->
  owed figure is_live_later used hops <= owed figure is_live used hops.
Proof. intros. apply owed_at_most. intros. apply in_opening. auto. Qed.

(** A depot that opens is listed from then on, so it is owed no longer. *)
Lemma owed_step is_live used h hops :
  sum_over figure (opened is_live used (sender h)) + owed figure is_live (one_more used (sender h)) hops
  <= owed figure is_live used (h :: hops).
Proof.
  unfold owed. rewrite <- sum_over_app. apply sum_over_incl; trivial.
  - unfold opened. cbn [filter]. destruct opens; [constructor |]; try apply NoDup_filter, NoDup_nodup.
    now intros (_ & [? _]%listed_one_more & _)%in_opening.
  - intros d [[[<- | []] ?]%filter_In | (? & [_ ?]%listed_one_more & ?)%in_opening]%in_app_or.
    + apply filter_In. split; [apply nodup_In; now left | easy].
    + apply in_opening. simpl. auto.
Qed.

(** Only a forgotten depot is owed anew, since one that is to fly again has a drone left. *)
Lemma owed_forgotten is_live step next hops : has_drones_for step hops ->
  owed figure is_live next hops
  <= owed figure is_live step hops + sum_over figure (forgotten offer_of is_live step next).
Proof.
  intros Hdrones. unfold owed at 2. rewrite <- sum_over_app. apply owed_at_most. intros d Hd Hnext Hlive.
  apply in_or_app. destruct (is_listed step d) eqn:Hstep; [right | left; now apply in_opening].
  apply filter_In. unfold opens. now rewrite <- listed_iff, Hnext, Hlive, (sender_available _ _ _ Hdrones Hd).
Qed.

End Usage.
