(** The greedy cover has the fewest drones, because it is never behind any relay. *)

From Coq Require Import Lia List Lra Reals.
From BarrierCover Require Import Problem Greedy OneDepot Legs Relay LongestTour.
Import ListNotations.
Open Scope R_scope.

Section Instance.
Variable P : instance.

(** The best tour from a of one depot. *)
Let best_of d a := Tour d a (Rmin (furthest_end d (q P) a) (L P)).

Lemma best_of_depot a d : a <= L P -> In d (depots P) -> 2 * leg d a <= q P ->
  is_tour_from P a (best_of d a).
Proof.
  intros Ha Hd Hvisit%can_visit. destruct (furthest_end_spec Hvisit) as [[Hfly _] _].
  destruct (can_fly_part a (to (best_of d a)) Hfly);
    [lra | apply Rmin_glb; [apply Hfly | trivial] | apply Rmin_l |].
  repeat split; trivial. apply Rmin_r.
Qed.

Lemma best_of_depot_leads a S : is_tour_from P a S ->
  2 * leg (home S) a <= q P /\ to S <= to (best_of (home S) a).
Proof.
  destruct S as [d s t]. intros (_ & <- & [] & ?). simpl in *.
  assert (Hfly : can_fly d (q P) s t) by now split.
  split; [apply can_visit, (can_fly_part _ _ Hfly); lra |].
  apply Rmin_glb; [now apply (furthest_end_spec Hfly) | trivial].
Qed.

(** Try the depots D in turn, and keep the tour that gets furthest. *)
Lemma furthest_exists a First : is_tour_from P a First -> exists T, is_furthest P a T.
Proof.
  intros HFirst. assert (Ha : a <= L P) by (destruct HFirst as (_ & _ & ? & _); lra).
  assert (H : forall D, incl D (depots P) -> exists T, is_tour_from P a T /\
            forall S, is_tour_from P a S -> In (home S) D -> to S <= to T).
  { induction D as [| d D IH]; [now exists First |]. intros [Hd (T & HT & Hleads)%IH]%incl_cons_inv.
    destruct (Rle_dec (2 * leg d a) (q P)), (Rle_dec (to T) (to (best_of d a)));
      [exists (best_of d a) | exists T ..]; (split; [auto using best_of_depot |]);
      intros S HS [-> | Hin%(Hleads S HS)]; apply best_of_depot_leads in HS; lra. }
  destruct (H _ (incl_refl _)) as (T & HT & Hleads). exists T. split; trivial.
  intros S HS. apply Hleads; apply HS.
Qed.

(** What is left of a relay's first tour, from a point a on it. *)
Lemma rest_of_first_tour {s S C a} : relay (depots P) (q P) s (S :: C) (L P) -> s <= a <= to S ->
  is_tour_from P a (Tour (home S) a (to S)).
Proof.
  intros (? & ? & <- & _ & [? _]%relay_bounds) [Ha ?]. pose proof (shrink_tour S a (to S) Ha (Rle_refl _)).
  repeat split; simpl; trivial. lra.
Qed.

Lemma furthest_leads {s S C a T} : relay (depots P) (q P) s (S :: C) (L P) -> s <= a ->
  is_furthest P a T -> to S <= to T.
Proof.
  intros HC Ha [(_ & _ & ? & _) Hleads]. destruct (Rle_dec a (to S)) as [Hon |]; [| lra].
  apply (Hleads _ (rest_of_first_tour HC (conj Ha Hon))).
Qed.

Lemma greedy_is_a_relay {a G z} : greedy P a G z -> relay (depots P) (q P) a G z.
Proof. induction 1 as [| a T G z _ [(? & ? & [] & ?) _]]; simpl; auto. Qed.

Lemma greedy_keeps_ahead {a G z} : greedy P a G z -> forall s C,
  relay (depots P) (q P) s C (L P) -> s <= a -> (length G <= length C)%nat.
Proof.
  induction 1 as [| a T G z Ha HT _ IH]; intros s C HC Hs; [simpl; lia |].
  destruct C as [| S C]; [simpl in HC; lra |].
  apply le_n_S, (IH (to S)); [apply HC | exact (furthest_leads HC Hs HT)].
Qed.

Lemma greedy_finishes C : forall s a, relay (depots P) (q P) s C (L P) -> s <= a <= L P ->
  exists G, greedy P a G (L P).
Proof.
  induction C as [| S C IH]; intros s a HC [Hs [Ha | ->]]; try (exists []; constructor); [simpl in HC; lra |].
  destruct (Rle_dec a (to S)) as [Hon |]; [| apply (IH (to S)); [apply HC | lra]].
  destruct (furthest_exists _ _ (rest_of_first_tour HC (conj Hs Hon))) as [T HT].
  destruct (IH (to S) (to T)) as [G HG]; [apply HC | split; [exact (furthest_leads HC Hs HT) | apply HT] |].
  exists (T :: G). now constructor.
Qed.

Lemma greedy_goes_on {a G z} : greedy P a G z -> a <= L P ->
  a <= z <= L P /\ forall G', greedy P z G' (L P) -> greedy P a (G ++ G') (L P).
Proof.
  induction 1 as [| a T G z Ha HT _ IH]; intros ?; [split; [lra | trivial] |].
  pose proof HT as [(_ & _ & ? & _) _]. destruct IH; [lra |]. split; [lra |]. intros. constructor; auto.
Qed.

End Instance.

Theorem a_furthest_tour_exists : greedy_step_exists.
Proof. intros P a d Ha Hd Hvisit. eapply furthest_exists, best_of_depot; eassumption. Qed.

Theorem greedy_is_fewest : greedy_has_fewest_drones.
Proof.
  intros P G HL HG. split.
  - apply (relay_covers (greedy_is_a_relay P HG)). intros ->. apply greedy_is_a_relay in HG. simpl in HG. lra.
  - intros C HC. destruct (cover_to_relay (L P) HC) as (C' & HC' & ? & _); [lra |].
    pose proof (greedy_keeps_ahead P HG _ _ HC' (Rle_refl _)). lia.
Qed.

Theorem greedy_arrives : greedy_gets_to_the_end.
Proof.
  intros P C G z HL HC HG. destruct (cover_to_relay (L P) HC) as (C' & HC' & _); [lra |].
  destruct (greedy_goes_on P HG) as [Hz Hon]; [lra |].
  destruct (greedy_finishes P C' 0 z HC' Hz) as [G' HG'%Hon].
  exists G'. split; [trivial | now apply (greedy_is_fewest P)].
Qed.

Theorem greedy_decides : greedy_decides_existence.
Proof.
  intros P HL. split.
  - intros (C & HC & Hfleet). destruct (greedy_arrives P C [] 0 HL HC (no_step P 0)) as (G & HG & Hcount).
    exists G. split; [exact HG |]. intros n Hn%Hfleet. simpl in Hcount. lia.
  - intros (G & HG & Hfleet). exists G. split; [now apply greedy_is_fewest | trivial].
Qed.
