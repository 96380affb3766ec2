(** Fast guesses at roots and at lowest terms. The checker tests each one, so no proof speaks of them. *)

From Coq Require Import QArith ZArith.
Open Scope Z_scope.

(** Constants are named so that the extracted program makes them once. *)
Definition patience := 5000%nat.
Definition half_word := 2 ^ 16.
Definition word := 2 ^ 32.
Definition longest_denominator := 2 ^ 8192.

(** Newton's steps, from a guess above the root, for as long as they fall. *)
Fixpoint newton (fuel : nat) n above :=
  match fuel with
  | O => above
  | S fuel => let next := Z.shiftr (above + n / above) 1 in if next <? above then newton fuel n next else above
  end.

(** A power of two above the root. *)
Fixpoint power_above (fuel : nat) n :=
  match fuel with
  | O => 1
  | S fuel =>
      if n <=? 0 then 1
      else if n <? word then 2 * power_above fuel (Z.shiftr n 2)
      else half_word * power_above fuel (n / word)
  end.

Definition guess_root n := newton patience n (power_above patience n).

(** A vector's length is at most its longer side and half of its shorter one. *)
Definition guess_norm x y n :=
  let (x, y) := (Z.abs x, Z.abs y) in newton patience n (Z.max x y + Z.shiftr (Z.min x y) 1).

Fixpoint euclid (fuel : nat) a b :=
  match fuel with
  | O => 1
  | S fuel => if b =? 0 then a else euclid fuel b (a mod b)
  end.

Definition guess_lowest_terms (a : Q) :=
  let divisor := euclid patience (Z.abs (Qnum a)) (QDen a) in Qnum a / divisor # Z.to_pos (QDen a / divisor).

(** Whether an exact sum is still short enough to go on with. *)
Definition is_short (a : Q) := QDen a <? longest_denominator.
