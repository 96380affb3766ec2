(** Limits on the real line without the law of the excluded middle.

    A least upper bound does not hand us members near it. It only refutes that there are none. That is
    enough, because an inequality between reals holds as soon as its opposite is refuted. *)

From Coq Require Import Lra Reals.
Open Scope R_scope.

(** It cannot be that no value has the property. *)
Definition surely_some {A} (property : A -> Prop) := ~ forall v, ~ property v.

Lemma surely_some_map {A B} {P : A -> Prop} (Q : B -> Prop) :
  surely_some P -> (forall v, P v -> exists w, Q w) -> surely_some Q.
Proof. intros HP H Hnone. apply HP. intros v [w Hw]%H. exact (Hnone w Hw). Qed.

(** An inequality that holds to within every error holds exactly. *)
Lemma le_in_the_limit {A} (P : R -> A -> Prop) factor u v : 0 < factor ->
  (forall e, 0 < e -> surely_some (P e)) -> (forall e w, P e w -> u <= v + factor * e) -> u <= v.
Proof.
  intros ? HP Hclose. apply Rnot_lt_le. intros ?. set (e := (u - v) / (2 * factor)).
  assert (factor * e = (u - v) / 2) by (unfold e; field; lra).
  apply (HP e); [nra |]. intros w ?%Hclose. lra.
Qed.

Lemma infimum {A} (allowed : A -> Prop) (value : A -> R) first : allowed first ->
  (forall v, allowed v -> 0 <= value v) ->
  exists least, (forall v, allowed v -> least <= value v) /\
    forall e, 0 < e -> surely_some (fun v => allowed v /\ value v <= least + e).
Proof.
  intros Hfirst Hpositive.
  destruct (completeness (fun u => exists v, allowed v /\ u = - value v)) as (top & Hupper & Hleast); [| eauto |].
  { exists 0. intros u (v & ?%Hpositive & ->). lra. }
  exists (- top). split.
  - intros v Hv. enough (- value v <= top) by lra. apply Hupper. eauto.
  - intros e He Hnone. enough (top <= top - e) by lra. apply Hleast. intros u (v & Hv & ->).
    apply Rnot_lt_le. intros ?. apply (Hnone v). split; [trivial | lra].
Qed.

(** Bolzano and Weierstrass. If there are values that are good to any error e, with their places in a bounded
    interval, then there are such values as near as we like to one place z. *)
Lemma cluster_point {A} (good : R -> A -> Prop) (place : A -> R) low high :
  (forall e e' v, e <= e' -> good e v -> good e' v) ->
  (forall e, 0 < e -> surely_some (fun v => good e v /\ low <= place v <= high)) ->
  exists z, forall e, 0 < e -> surely_some (fun v => good e v /\ z - e <= place v <= z + e).
Proof.
  intros Hlooser Hsome.
  set (is_passed s := forall e, 0 < e -> surely_some (fun v => good e v /\ s <= place v <= high)).
  destruct (completeness is_passed) as (z & Hupper & Hleast); [| now exists low |].
  { exists high. intros s Hs. apply Rnot_lt_le. intros ?. apply (Hs 1 Rlt_0_1). intros v [_ ?]. lra. }
  exists z. intros e He Hnone. enough (z <= z - e) by lra.
  apply Hleast. intros s Hs. apply Rnot_lt_le. intros ?. enough (z + e <= z) by lra.
  apply Hupper. intros e' He'. apply (surely_some_map _ (Hs _ (Rmin_pos _ _ He He'))). intros v [Hgood ?].
  exists v. split; [exact (Hlooser _ _ v (Rmin_r e e') Hgood) |]. split; [| lra].
  apply Rnot_lt_le. intros ?. apply (Hnone v). split; [exact (Hlooser _ _ v (Rmin_l e e') Hgood) | lra].
Qed.
