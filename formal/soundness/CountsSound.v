(** The tally has the true counts and the true cost of the depots. *)

From Coq Require Import FMapPositive Lia List Lra QArith Qreals Reals.
From BarrierCover Require Import Wider Verdict Faults Table Counts Reflect.
Import ListNotations.
Open Scope Z_scope.

Lemma unless_nil holds f : unless holds f = [] -> holds = true.
Proof. now destruct holds. Qed.

Lemma no_faults_of_each {A} check (items : list A) : forall first found, faults_of_each check first items found = [] ->
  found = [] /\ forall n item, nth_error items n = Some item -> check (first + Z.of_nat n) item = [].
Proof.
  assert (Hrev : forall faults found : list fault, rev_append faults found = [] -> faults = [] /\ found = []).
  { intros faults found H. rewrite rev_append_rev in H. apply app_eq_nil in H as [H%(f_equal (@rev _)) ?].
    now rewrite rev_involutive in H. }
  induction items as [| item items IH]; intros first found; cbn [faults_of_each].
  - intros [? _]%Hrev. split; [trivial | now intros []].
  - intros [[? ?]%Hrev Hrest]%IH. split; trivial. intros [| n] other Hother.
    + injection Hother as <-. now rewrite Z.add_0_r.
    + rewrite <- (Hrest n other Hother). f_equal. lia.
Qed.

Lemma drones_of_with_drone t home other : 0 <= home -> 0 <= other ->
  drones_of (with_drone t home) other = if Z.eq_dec home other then drones_of t other + 1 else drones_of t other.
Proof.
  intros. unfold drones_of at 1.
  replace (drones_from _) with (PositiveMap.add (Z.to_pos (home + 1)) (drones_of t home + 1) (drones_from t))
    by (unfold with_drone; now destruct (drones_of t home)).
  destruct (Z.eq_dec home other) as [-> |]; [| unfold drones_of at 2]; unfold look_up, get;
    destruct (other + 1) eqn:?; try lia; [now rewrite PositiveMap.gss | now rewrite PositiveMap.gso by lia].
Qed.

Lemma tally_sound homes : let t := tally_of (map Z.of_nat homes) in
  (forall home, drones_of t (Z.of_nat home) = Z.of_nat (count_occ Nat.eq_dec homes home)) /\
  homes_used t = map Z.of_nat (nodup Nat.eq_dec homes) /\
  all_drones t = Z.of_nat (length homes) /\ all_depots t = Z.of_nat (length (nodup Nat.eq_dec homes)).
Proof.
  unfold tally_of, rev'. rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
  induction homes as [| home homes IH]; cbn [map fold_right].
  - repeat split. intros home. unfold drones_of, look_up, get. cbn [drones_from].
    destruct (_ + 1); now rewrite ?PositiveMap.gempty.
  - set (t := fold_right _ _ _) in *. destruct IH as (Hcounts & Hused & Hdrones & Hdepots). split.
    + intros other. rewrite drones_of_with_drone, Hcounts by lia. cbn [count_occ].
      destruct (Z.eq_dec _ _), (Nat.eq_dec _ _); lia.
    + unfold with_drone. rewrite Hcounts, Hused. cbn [nodup]. destruct (in_dec _ _ _) as [Hin | Hin].
      * apply (count_occ_In Nat.eq_dec) in Hin. destruct (count_occ _ _ _); [lia |].
        repeat split; trivial. cbn [Z.of_nat all_drones length]. lia.
      * rewrite (proj1 (count_occ_not_In Nat.eq_dec _ _) Hin). change (Z.of_nat 0) with 0.
        repeat split; cbn [all_drones all_depots length]; lia.
Qed.

Lemma allowed_by_sound most count : is_allowed_by most (Z.of_nat count) = true -> at_most (count_of most) count.
Proof. destruct most; [| easy]. intros H%Z.leb_le n [= <-]. lia. Qed.

Lemma counts_sound i C : count_faults i (tally_of (map Z.of_nat (map home C))) = [] -> let P := instance_of i in
  (forall n, at_most (limit (depot_at P n)) (count_occ Nat.eq_dec (map home C) n)) /\
  at_most (fleet P) (length C) /\ at_most (max_depots P) (length (used C)).
Proof.
  unfold count_faults. destruct (tally_sound (map home C)) as (Hcounts & _ & -> & ->). rewrite map_length.
  intros [Hfleet%unless_nil [[_ Hlimits]%no_faults_of_each Hdepots%unless_nil]%app_eq_nil]%app_eq_nil.
  split; [| split; now apply allowed_by_sound]. intros n. unfold depot_at. cbn [instance_of depots].
  destruct (nth_error (in_depots i) n) as [s |] eqn:Hs.
  - rewrite (nth_error_nth _ _ _ (map_nth_error depot_of _ _ Hs)). apply allowed_by_sound.
    rewrite <- Hcounts. exact (unless_nil _ _ (Hlimits _ _ Hs)).
  - rewrite nth_overflow; [easy |]. rewrite map_length. now apply nth_error_None.
Qed.

Lemma add_to_sound sum term : Q2R (add_to sum term) = (Q2R sum + Q2R term)%R.
Proof.
  rewrite <- Q2R_plus. unfold add_to. destruct (_ mod _) eqn:H; trivial. apply Z.div_exact in H; [| easy].
  apply Qeq_eqR. unfold Qeq, Qplus. cbn [Qnum Qden]. rewrite Pos2Z.inj_mul.
  set (times := _ / _) in *. rewrite H. ring.
Qed.

Lemma cost_of_homes_sound cost_of (cost : nat -> R) homes :
  (forall home, In home homes -> Q2R (cost_of (Z.of_nat home)) = cost home) ->
  Q2R (cost_of_homes cost_of (tally_of (map Z.of_nat homes))) = sum cost (nodup Nat.eq_dec homes).
Proof.
  intros Hcost. unfold cost_of_homes. destruct (tally_sound homes) as (_ & -> & _).
  rewrite <- (Rplus_0_l (sum _ _)), <- (Q2R_whole 0). generalize 0%Q.
  assert (Hincl : incl (nodup Nat.eq_dec homes) homes) by (intros ?; apply nodup_In).
  induction (nodup _ _) as [| home rest IH]; intros start; cbn [map fold_left]; [simpl; lra |].
  apply incl_cons_inv in Hincl as [? ?]. rewrite IH, add_to_sound, Hcost by trivial. simpl. lra.
Qed.
