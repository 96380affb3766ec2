(** Section 4's construction gives fᵢ(a, b).

    The total of a given number of tours varies only with the legs to their hand-overs. Each hand-over of the
    construction is as near to the foot as the same hand-over of any other cover. *)

From Coq Require Import Lia List Lra Psatz Reals.
From BarrierCover Require Import Problem OneDepot Legs LongestTour DepotCount.
Import ListNotations.
Open Scope R_scope.

Section Depot.
Context {p : depot} {q : R}.

Local Notation rightwards := (end_to_end p (longest_from p q)).
Local Notation leftwards := (end_to_end p (longest_to p q)).

(** * No cover by as many drones is shorter *)

Lemma nearer_the_foot s t : t <= s <= x p \/ x p <= s <= t -> leg p s <= leg p t.
Proof. intros H. apply leg_le. destruct H; nra. Qed.

(** What the tours C from s to t fly to their hand-overs and back. *)
Definition inner_legs s C t := total C - leg p s - (t - s) - leg p t.

Lemma inner_legs_cons s t C u : inner_legs s (Tour p s t :: C) u = 2 * leg p t + inner_legs t C u.
Proof. unfold inner_legs. simpl. unfold tour_length. simpl. ring. Qed.

Lemma inner_legs_nil s : inner_legs s [] s = - 2 * leg p s.
Proof. unfold inner_legs. simpl. ring. Qed.

Lemma rightwards_is_best {a Left c} : rightwards a Left c ->
  forall a' Other c', flown p q a' Other c' -> a' <= a -> length Other = length Left ->
  c' <= c /\ (Left = [] \/ c <= x p -> inner_legs a Left c + 2 * leg p c <= inner_legs a' Other c' + 2 * leg p c').
Proof.
  induction 1 as [| s t C c Hlongest HC IH]; intros ? ? ? [| s' t' C' c' Hfly HC'] Hs Hcount;
    [rewrite !inner_legs_nil; lra | discriminate .. | injection Hcount as Hcount].
  pose proof (longest_from_leads Hlongest Hfly Hs) as Ht. destruct (IH _ _ _ HC' Ht Hcount) as [? Hrest].
  split; trivial. intros [| Hfoot]; [easy |]. specialize (Hrest (or_intror Hfoot)).
  apply longest_from_flown, flown_in_order in HC. pose proof (nearer_the_foot t t' ltac:(lra)).
  rewrite !inner_legs_cons. lra.
Qed.

Lemma leftwards_is_best {d Right b} : leftwards d Right b ->
  forall d' Other, flown p q d' Other b -> length Other = length Right ->
  d <= d' /\ (Right = [] \/ x p <= d -> 2 * leg p d + inner_legs d Right b <= 2 * leg p d' + inner_legs d' Other b).
Proof.
  induction 1 as [| s t C b Hlongest HC IH]; intros ? ? HOther Hcount;
    destruct HOther as [| s' t' C' b Hfly HC']; [lra | discriminate .. | injection Hcount as Hcount].
  destruct (IH _ _ HC' Hcount) as [Ht Hrest]. pose proof (longest_to_leads Hlongest Hfly Ht).
  split; trivial. intros [| Hfoot]; [easy |]. destruct Hlongest as [[? _] _].
  specialize (Hrest ltac:(right; lra)). pose proof (nearer_the_foot s s' ltac:(lra)).
  rewrite !inner_legs_cons. lra.
Qed.

(** If as many tours cover [c, d] or more, then M covers [c, d], and its hand-overs cost no more. *)
Definition is_best_between c M d := forall c' Other d',
  flown p q c' Other d' -> c' <= c -> d <= d' -> length Other = length M ->
  flown p q c M d /\ inner_legs c M d <= inner_legs c' Other d'.

Lemma flown_by_one {s C t} : flown p q s C t -> length C = 1%nat -> C = [Tour p s t] /\ can_fly p q s t.
Proof. destruct 1 as [| ? ? ? ? ? Hrest]; [discriminate |]. destruct Hrest; [auto | discriminate]. Qed.

Lemma one_tour_is_best c d : c <= d -> is_best_between c [Tour p c d] d.
Proof.
  intros Hcd c' Other d' HOther Hc Hd [-> Hfly]%(flown_by_one HOther).
  split; [exact (single_tour (can_fly_part _ _ Hfly Hc Hcd Hd)) | rewrite !inner_legs_cons, !inner_legs_nil; lra].
Qed.

Lemma two_tours_are_best c h d :
  (forall c' h' d', can_fly p q c' h' -> can_fly p q h' d' -> c' <= c -> d <= d' ->
     can_fly p q c h /\ can_fly p q h d /\ leg p h <= leg p h') ->
  is_best_between c [Tour p c h; Tour p h d] d.
Proof.
  intros H ? ? ? [| c' h' Other d' Hfirst HOther] Hc Hd; [discriminate |].
  intros [= [-> Hsecond]%(flown_by_one HOther)].
  destruct (H _ _ _ Hfirst Hsecond Hc Hd) as (? & ? & ?).
  split; [auto using one_tour, no_tour | rewrite !inner_legs_cons, !inner_legs_nil; lra].
Qed.

Lemma middle_is_best {c d M} : c <= x p <= d -> middle p q c d M -> is_best_between c M d.
Proof.
  intros Hfoot [_ | _ Hleft Hright | h _ Hfar Hlongest | h _ Hfar Hlongest];
    [apply one_tour_is_best; lra | apply two_tours_are_best; intros c' h' d' Hfirst Hsecond Hc Hd ..].
  - split; [| split]; trivial. apply nearer_the_foot. lra.
  - pose proof (longest_to_leads Hlongest Hsecond Hd). destruct Hlongest as [Hfly _].
    assert (x p <= h) by (apply Rnot_lt_le; intros ?; apply Hfar, (can_fly_part _ _ Hfly); lra).
    split; [apply (can_fly_part _ _ Hfirst); lra | split; [trivial | apply nearer_the_foot; lra]].
  - pose proof (longest_from_leads Hlongest Hfirst Hc). destruct Hlongest as [Hfly _].
    assert (h <= x p) by (apply Rnot_lt_le; intros ?; apply Hfar, (can_fly_part _ _ Hfly); lra).
    split; [trivial | split; [apply (can_fly_part _ _ Hsecond); lra | apply nearer_the_foot; lra]].
Qed.

Lemma flown_split {k u} j : forall {s C}, flown p q s C u -> length C = (j + k)%nat -> exists C1 t C2,
  flown p q s C1 t /\ flown p q t C2 u /\ length C1 = j /\ length C2 = k /\ C = C1 ++ C2.
Proof.
  induction j as [| j IH]; intros s C HC; [exists [], s, C; auto using no_tour |].
  destruct HC as [| s s' C u ? HC]; [discriminate |].
  intros [= (C1 & t & C2 & ? & ? & <- & ? & ->)%(IH _ _ HC)].
  exists (Tour p s s' :: C1), t, C2. auto 6 using one_tour.
Qed.

(** If as many tours go from a to b, then so do the tours C, and they are no longer. *)
Definition is_best a C b := forall Other, flown p q a Other b -> length Other = length C ->
  flown p q a C b /\ total C <= total Other.

Lemma three_parts_are_best {a Left c M d Right b} : rightwards a Left c -> leftwards d Right b ->
  Left = [] \/ c <= x p -> Right = [] \/ x p <= d -> is_best_between c M d -> is_best a (Left ++ M ++ Right) b.
Proof.
  intros HLeft HRight Hc Hd HM Other HOther. rewrite !app_length.
  intros (Left' & c' & Rest & HLeft' & HRest & Hj & Hcount & ->)%(flown_split _ HOther).
  destruct (flown_split _ HRest Hcount) as (M' & d' & Right' & HM' & HRight' & Hm & Hk & ->).
  destruct (rightwards_is_best HLeft _ _ _ HLeft' (Rle_refl a) Hj) as [Hc' Hleft%(fun H => H Hc)].
  destruct (leftwards_is_best HRight _ _ HRight' Hk) as [Hd' Hright%(fun H => H Hd)].
  destruct (HM _ _ _ HM' Hc' Hd' Hm) as [Hflown Hmiddle]. split.
  - exact (end_to_end_app (longest_from_flown HLeft) (end_to_end_app Hflown (longest_to_flown HRight))).
  - rewrite !total_app. unfold inner_legs in *. clear Hc Hd. lra.
Qed.

Section Segment.
Context {a b : R} {n : nat}.
Hypotheses (Hab : a < b) (Hfewest : fewest_drones_are p q a b n).

(** Fewer than n tours cannot span [a, b], even if they may pass its ends. *)
Lemma fewer_fall_short {s C t} : flown p q s C t -> s <= a -> b <= t -> (n <= length C)%nat.
Proof. intros HC Hs Ht. destruct (cut_to_cover HC Hs Hab Ht) as (C' & ?%Hfewest & ?). lia. Qed.

Lemma fewest_are_flown {C} : covers [p] q a b C -> length C = n ->
  exists C', flown p q a C' b /\ length C' = n /\ total C' <= total C.
Proof.
  intros (C' & HC' & ? & ?)%(cover_to_flown Hab) ?. exists C'.
  pose proof (fewer_fall_short HC' (Rle_refl a) (Rle_refl b)). repeat split; trivial. lia.
Qed.

Lemma some_drone_flies : (1 <= n)%nat.
Proof.
  destruct Hfewest as [(C & [_ H] & <-) _]. destruct (H a) as (T & HT & _); [lra |].
  destruct C; [easy | simpl; lia].
Qed.

Lemma no_tours {kind s C t} : end_to_end p kind s C t -> length C = O -> s = t.
Proof. now intros []. Qed.

(** One drone is enough for the middle only if it is the only drone. *)
Lemma middle_count {Left c M d Right} : rightwards a Left c -> leftwards d Right b ->
  (length Left + length Right = n - 2)%nat -> middle p q c d M -> length (Left ++ M ++ Right) = n.
Proof.
  intros HLeft%longest_from_flown HRight%longest_to_flown Hcount HM. pose proof some_drone_flies.
  assert (Hone : can_fly p q c d <-> n = 1%nat).
  { split; intros E.
    - pose proof (end_to_end_app HLeft (end_to_end_app (single_tour E) HRight)) as Hn.
      apply fewer_fall_short in Hn; [| lra ..]. rewrite app_length in Hn. simpl in Hn. lia.
    - rewrite <- (no_tours HLeft), (no_tours HRight) by lia. destruct (proj1 Hfewest) as (C & HC & Hn).
      destruct (fewest_are_flown HC Hn) as (C' & HC' & ? & _). apply (flown_by_one HC'). lia. }
  rewrite !app_length. destruct HM as [E | E | ? E | ? E]; rewrite Hone in E; clear Hone; simpl; lia.
Qed.

Lemma construction_is_best {C} : construction p q a b n C -> length C = n /\ is_best a C b.
Proof.
  pose proof some_drone_flies.
  intros [h Right Hx HRight Hcount | Left c M d Right _ HLeft HRight Hcount Hfoot HM | Left h Hx HLeft Hcount].
  - assert (a <= h).
    { apply Rnot_lt_le. intros Hh%Rlt_le.
      pose proof (fewer_fall_short (longest_to_flown HRight) Hh (Rle_refl b)). lia. }
    split; [simpl; lia |].
    apply (three_parts_are_best (M := [Tour p a h]) (no_tour _ _ a) HRight); auto using one_tour_is_best. right. lra.
  - split; [exact (middle_count HLeft HRight Hcount HM) |].
    apply (three_parts_are_best HLeft HRight); [right; lra .. | now apply middle_is_best].
  - assert (h <= b).
    { apply Rnot_lt_le. intros Hh%Rlt_le.
      pose proof (fewer_fall_short (longest_from_flown HLeft) (Rle_refl a) Hh). lia. }
    split; [rewrite app_length; simpl; lia |].
    apply (three_parts_are_best (M := [Tour p h b]) HLeft (no_tour _ _ b)); auto using one_tour_is_best. right. lra.
Qed.

End Segment.
End Depot.

Theorem the_construction_is_least : construction_gives_f.
Proof.
  intros p q a b n C Hab Hfewest [Hcount Hbest]%(construction_is_best Hab Hfewest).
  assert (H : forall C', covers [p] q a b C' -> length C' = n -> covers [p] q a b C /\ total C <= total C').
  { intros C' HC' Hn. destruct (fewest_are_flown Hab Hfewest HC' Hn) as (Other & HOther & ? & ?).
    destruct (Hbest Other HOther) as [?%(flown_covers Hab) ?]; [lia | split; [trivial | lra]]. }
  destruct Hfewest as [(C' & HC' & Hn) _]. destruct (H C' HC' Hn) as [HC _].
  split; [trivial | split; [trivial | split; [eauto |]]]. intros Other []. now apply H.
Qed.
