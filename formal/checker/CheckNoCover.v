(** Checks a chain: points so far apart that each needs a drone of its own. *)

From Coq Require Import Bool List QArith.
From BarrierCover Require Import Problem Numbers.
Open Scope Q_scope.

Record chain := Chain { chain_range : Q; is_forward : bool; points : list Q }.

(** No tour within the range covers [a, b] and more, after b or else before a. A tour of exactly the
    range grows with its stretch, unless it is then flying straight at a depot on the line. *)
Definition blocked (ds : list (Q * Q)) range (forward : bool) a b :=
  let grows d := (0 <? snd d) || if forward then fst d <=? b else a <=? fst d in
  (a <=? b) &&
  forallb (fun d => tour_is roots_above d a b range || tour_is roots_at_least d a b range && grows d) ds.

Definition neighbours (ts : list Q) := combine ts (tl ts).

Definition check_no_cover i c :=
  let has_barrier_beyond t :=
    if is_forward c then (0 <=? t) && (t <? in_L i) else (0 <? t) && (t <=? in_L i) in
  let is_blocked '(a, b) := blocked (in_depots i) (chain_range c) (is_forward c) a b in
  let outnumbers_fleet :=
    match in_fleet i with None => false | Some n => (Z.max 0 n <? Z.of_nat (length (points c)))%Z end in
  are_depots (in_depots i) && (in_q i <=? chain_range c)
  && forallb has_barrier_beyond (points c) && forallb is_blocked (neighbours (points c))
  && (outnumbers_fleet || existsb (fun '(a, b) => b <=? a) (neighbours (points c))).
