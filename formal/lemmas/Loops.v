(** A path that ends where it starts, flown three times. *)

From Coq Require Import List Lra Reals.
From BarrierCover Require Import Wider Paths.
Import ListNotations.
Open Scope R_scope.

Lemma along_first_part V V' : V <> [] -> forall t, t <= path_length V -> along (V ++ V') t = along V t.
Proof.
  induction V as [| p [| p' V] IH]; [easy | |]; intros _ t Ht; [now rewrite along_start |].
  cbn [app] in *. rewrite !along_step. rewrite path_length_step in Ht.
  destruct Rlt_dec; [easy | apply IH; [easy | lra]].
Qed.

Lemma second_part (V : list point) p V' : V <> [] -> last V (0, 0) = p ->
  goes_on (V ++ p :: V') (path_length V) (p :: V').
Proof.
  induction V as [| p0 [| p1 V] IH]; [easy | |]; intros _ Hlast.
  - simpl in Hlast. subst p0. pose proof (goes_on_next _ _ _ _ _ (goes_on_start (p :: p :: V'))) as H.
    now rewrite distance_same, Rplus_0_r in H.
  - destruct (IH ltac:(easy) Hlast) as [Hlength Halong]. cbn [app] in *.
    pose proof (path_length_pos (p1 :: V)). split; rewrite !path_length_step; [lra |].
    intros t Ht. rewrite along_step, <- (Halong t Ht). destruct Rlt_dec; [lra | f_equal; ring].
Qed.

Section Loop.
Variable V : list point.
Hypotheses (Hlength : 0 < path_length V) (Hclosed : hd (0, 0) V = last V (0, 0)).

Let Hsome : V <> [].
Proof. intros Hnone. rewrite Hnone in Hlength. simpl in Hlength. lra. Qed.

Lemma one_lap_on V' : goes_on (V ++ V ++ V') (path_length V) (V ++ V').
Proof. pose proof Hsome. pose proof Hclosed. destruct V; [easy |]. now apply second_part. Qed.

Lemma first_lap t : t <= path_length V -> along (V ++ V ++ V) t = along V t.
Proof. now apply along_first_part. Qed.

Lemma a_lap_on t : 0 <= t <= 2 * path_length V -> along (V ++ V ++ V) (t + path_length V) = along (V ++ V ++ V) t.
Proof.
  intros Ht. rewrite Rplus_comm, (proj2 (one_lap_on V)), app_assoc by lra. symmetry. apply along_first_part.
  - now intros [? _]%app_eq_nil.
  - destruct (one_lap_on []) as [H _]. rewrite app_nil_r in H. lra.
Qed.

(** No point is further from the start than half a lap. *)
Lemma within_half_a_lap t : 0 <= t <= path_length V -> 2 * distance (along V 0) (along V t) <= path_length V.
Proof.
  intros [Hfrom Hto]. pose proof (along_slope_forward V _ _ Hfrom) as Hout.
  pose proof (along_slope_forward V _ _ Hto) as Hback.
  rewrite (along_end V (path_length V)), <- Hclosed, <- (along_start V 0), distance_sym in Hback; lra.
Qed.

End Loop.
