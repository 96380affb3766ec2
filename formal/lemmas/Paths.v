(** Distances in the plane, and the points along a path. *)

From Coq Require Import List Lra Psatz Reals.
From BarrierCover Require Import Legs Wider.
Import ListNotations.
Open Scope R_scope.

Lemma distance_pos p p' : 0 <= distance p p'.
Proof. apply sqrt_pos. Qed.

Lemma distance_squared p p' :
  distance p p' * distance p p' = (fst p' - fst p) * (fst p' - fst p) + (snd p' - snd p) * (snd p' - snd p).
Proof. apply norm_spec. Qed.

Lemma distance_sym p p' : distance p p' = distance p' p.
Proof. unfold distance, Rsqr. f_equal. ring. Qed.

Lemma distance_same p : distance p p = 0.
Proof. rewrite <- sqrt_0. unfold distance, Rsqr. f_equal. ring. Qed.

Lemma distance_triangle p p' p'' : distance p p'' <= distance p p' + distance p' p''.
Proof. apply norm_moved; [apply distance_pos | rewrite distance_squared; lra]. Qed.

Lemma towards_start p p' : towards p p' 0 = p.
Proof. destruct p. unfold towards. simpl. f_equal; ring. Qed.

Lemma towards_end p p' : towards p p' 1 = p'.
Proof. destruct p'. unfold towards. simpl. f_equal; ring. Qed.

Lemma distance_towards p p' s s' : s <= s' -> distance (towards p p' s) (towards p p' s') = (s' - s) * distance p p'.
Proof.
  intros. rewrite <- (sqrt_Rsqr (s' - s)) by lra. unfold distance. rewrite <- sqrt_mult_alt by apply Rle_0_sqr.
  f_equal. unfold Rsqr. simpl. ring.
Qed.

Lemma towards_nowhere p p' s : distance p p' = 0 -> towards p p' s = p.
Proof.
  intros H. pose proof (distance_squared p p') as Hsquare. rewrite H, Rmult_0_l in Hsquare.
  destruct (Rplus_sqr_eq_0 _ _ (eq_sym Hsquare)) as [Hx Hy]. unfold towards. rewrite Hx, Hy.
  destruct p. simpl. f_equal; ring.
Qed.

Lemma path_length_pos V : 0 <= path_length V.
Proof.
  induction V as [| p [| p' V] IH]; try apply Rle_refl. apply Rplus_le_le_0_compat; [apply distance_pos | apply IH].
Qed.

Lemma path_length_step p p' V : path_length (p :: p' :: V) = distance p p' + path_length (p' :: V).
Proof. reflexivity. Qed.

Lemma along_step p p' V t : along (p :: p' :: V) t =
  if Rlt_dec t (distance p p') then towards p p' (Rmax 0 t / distance p p') else along (p' :: V) (t - distance p p').
Proof. reflexivity. Qed.

Lemma along_start V : forall t, t <= 0 -> along V t = hd (0, 0) V.
Proof.
  induction V as [| p [| p' V] IH]; trivial. intros t Ht. rewrite along_step. pose proof (distance_pos p p').
  destruct (Rlt_dec _ _).
  - rewrite Rmax_left by trivial. unfold Rdiv. rewrite Rmult_0_l. apply towards_start.
  - rewrite IH by lra. simpl. rewrite <- (towards_end p p'). apply towards_nowhere. lra.
Qed.

Lemma along_end V : forall t, path_length V <= t -> along V t = last V (0, 0).
Proof.
  induction V as [| p [| p' V] IH]; trivial. intros t. rewrite along_step, path_length_step.
  pose proof (path_length_pos (p' :: V)). destruct (Rlt_dec _ _); intros; [lra | apply IH; lra].
Qed.

Lemma along_slope_forward V : forall a b, a <= b -> distance (along V a) (along V b) <= b - a.
Proof.
  induction V as [| p [| p' V] IH]; intros a b Hab; try (simpl; rewrite distance_same; lra).
  rewrite !along_step. pose proof (distance_pos p p') as Hd.
  assert (Hpart : forall s s', s * distance p p' <= s' * distance p p' ->
    distance (towards p p' s) (towards p p' s') = s' * distance p p' - s * distance p p').
  { intros s s' H. destruct Hd as [Hd | Hd].
    - rewrite distance_towards; [ring | now apply Rmult_le_reg_r in H].
    - rewrite !towards_nowhere, distance_same, <- Hd by easy. ring. }
  set (d := distance p p') in *.
  assert (Hshare : forall t, t < d -> Rmax 0 t / d * d = Rmax 0 t).
  { intros t Ht. destruct Hd; [field; lra | rewrite Rmax_left; lra]. }
  destruct (Rlt_dec a d), (Rlt_dec b d); try lra.
  - rewrite Hpart; rewrite !Hshare by trivial; unfold Rmax; do 2 destruct (Rle_dec _ _); lra.
  - specialize (IH 0 (b - d)). rewrite (along_start _ 0) in IH by lra. cbn [hd] in IH.
    specialize (Hpart (Rmax 0 a / d) 1). rewrite towards_end, Hshare in Hpart by trivial.
    eapply Rle_trans; [apply (distance_triangle _ p') |].
    pose proof (Rmax_r 0 a). rewrite Hpart by (apply Rmax_lub; lra). lra.
  - specialize (IH (a - d) (b - d)). lra.
Qed.

(** The straight way between two points of a path is no longer than the way along it. *)
Lemma along_slope V a b : distance (along V a) (along V b) <= Rabs (b - a).
Proof.
  destruct (Rle_dec a b); [rewrite Rabs_right by lra | rewrite distance_sym, Rabs_minus_sym, Rabs_right by lra];
    apply along_slope_forward; lra.
Qed.

(** * Walking a path, edge by edge *)

(** From the distance T on, the path V is the path [rest]. *)
Definition goes_on V T rest :=
  path_length V = T + path_length rest /\ forall t, 0 <= t -> along V (T + t) = along rest t.

Lemma goes_on_start V : goes_on V 0 V.
Proof. split; intros; now rewrite Rplus_0_l. Qed.

Lemma goes_on_next V T p p' rest : goes_on V T (p :: p' :: rest) -> goes_on V (T + distance p p') (p' :: rest).
Proof.
  intros [Hlength Halong]. pose proof (distance_pos p p'). split; [rewrite Hlength, path_length_step; ring |].
  intros t Ht. rewrite Rplus_assoc, Halong, along_step by lra. destruct (Rlt_dec _ _); [lra | f_equal; ring].
Qed.

(** From the distance T to T', the path V runs straight from p to p'. *)
Definition is_edge V T T' p p' :=
  T' = T + distance p p' /\ forall s, 0 <= s <= 1 -> along V (T + s * (T' - T)) = towards p p' s.

Lemma goes_on_edge V T p p' rest : goes_on V T (p :: p' :: rest) -> is_edge V T (T + distance p p') p p'.
Proof.
  intros [_ Halong]. split; trivial. intros s Hs. pose proof (distance_pos p p') as Hd.
  replace (T + distance p p' - T) with (distance p p') by ring.
  assert (Hpart : 0 <= s * distance p p' <= distance p p') by (clear Halong; nra).
  rewrite Halong, along_step by lra. destruct (Rlt_dec _ _).
  - rewrite Rmax_right by lra. f_equal. field. lra.
  - rewrite along_start by lra. cbn [hd]. rewrite <- (towards_end p p') at 1. destruct Hd.
    + f_equal. apply (Rmult_eq_reg_r (distance p p')); lra.
    + now rewrite !towards_nowhere.
Qed.

(** A path's first vertex is an edge of no length. *)
Lemma first_edge V : is_edge V 0 0 (hd (0, 0) V) (hd (0, 0) V).
Proof.
  split; [rewrite distance_same; ring |]. intros.
  rewrite towards_nowhere by apply distance_same. apply along_start. lra.
Qed.

(** A number between two others is at some fraction of the way. *)
Lemma fraction_between a b t : a <= t <= b -> exists s, 0 <= s <= 1 /\ t = a + s * (b - a).
Proof.
  intros Ht. destruct (Req_dec a b); [exists 0; lra |]. exists ((t - a) / (b - a)).
  assert ((t - a) / (b - a) * (b - a) = t - a) by (field; lra). nra.
Qed.
