(** A tree of edges finds the edge that holds a point. *)

From Coq Require Import List PArith QArith Reals.
From BarrierCover Require Import Wider Verdict Paths Reflect EdgeTree.
Open Scope R_scope.

Section Tree.
Context {mark edge : Type} (start stop : edge -> mark) (is_good : edge -> Prop).

(** The tree's edges are good, and follow one another from the mark a to the mark b. *)
Fixpoint spans (tree : edge_tree mark edge) a b :=
  match tree with
  | Leaf e => is_good e /\ start e = a /\ stop e = b
  | Fork earlier m later => spans earlier a m /\ spans later m b
  end.

Lemma extended_spans e count : is_good e -> forall tree a,
  spans tree a (start e) -> spans (extended count tree (start e) e) a (stop e).
Proof.
  intros He. induction count as [count IH | count IH |]; intros tree a H; simpl; auto.
  destruct tree; simpl in *; intuition.
Qed.

Lemma edge_in_spans is_ahead tree : forall a b, spans tree a b -> let e := edge_in is_ahead tree in
  is_good e /\ (is_ahead (start e) = false \/ start e = a) /\ (is_ahead (stop e) = true \/ stop e = b).
Proof.
  induction tree as [e | earlier IHearlier m later IHlater]; simpl; intros a b; [tauto |].
  intros [Hearlier%IHearlier Hlater%IHlater]. clear IHearlier IHlater. destruct (is_ahead m) eqn:Hm.
  - destruct Hearlier as (? & ? & [| ->]); auto.
  - destruct Hlater as (? & [| ->] & ?); auto.
Qed.

End Tree.

(** Both walks that build such a tree start at the path's first vertex, with an edge of no length. *)
Lemma walk_starts path : let V := map point_of path in let p := hd (0, 0)%Q path in
  goes_on V 0 (map point_of (p :: tl path)) /\ is_edge V 0 0 (point_of p) (point_of p).
Proof.
  destruct path as [| p path]; [| split; [apply goes_on_start | apply (first_edge (map point_of (p :: path)))]].
  unfold point_of. simpl. rewrite Q2R_whole. split; [apply (goes_on_start nil) | apply (first_edge nil)].
Qed.
