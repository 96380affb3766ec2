(** The proved checker: from an instance, a plan with its question, and a certificate, to the verdict. *)

From Coq Require Import Bool List QArith.
From BarrierCover Require Import Verdict Numbers Certificate Faults Measured Tours Measure Scopes Proof Standing.
From BarrierCover Require Import Figures FalseFigures.
Import ListNotations.
Open Scope Q_scope.

Definition is_loop (path : list (Q * Q)) :=
  let (start, finish) := (hd (0, 0) path, List.last path (0, 0)) in
  (fst start =? fst finish) && (snd start =? snd finish).

Definition instance_faults i :=
  unless (negb (in_ring i) || is_loop (in_path i)) OpenRing ++
  unless ((0 <=? in_length_cost i) && forallb (fun s => 0 <=? site_cost s) (in_depots i)) NegativeCost.

Definition verify_no_cover i c :=
  match check_certificate i c with
  | inl fault => Refused [fault]
  | inr (Proved (NoCover :: _) _) => Accepted 0 [NoCover]
  | inr _ => Refused [NoPlan]
  end.

Definition findings_for i plan m proved :=
  let about_covers := needed proved ++ standing i (question plan) m proved in
  let confirmed := filter (is_confirmed i m about_covers) (figures plan) in
  let about_figures := map (fun '(what, value) => IsTrue what value) confirmed in
  IsCover (is_exact m) (snd (total_length m)) :: about_figures ++ about_covers.

Definition further_faults i plan m is_cover :=
  unless (ends_moved m <=? tolerance * fst (barrier_length m)) (EndTooFar (ends_moved m))
  ++ flat_map (false_figure i m is_cover) (figures plan).

Definition verify_plan i plan c :=
  let (faults, m) := measure i (is_strict plan) (claims plan) in
  let is_cover := match faults with [] => true | _ => false end in
  match faults ++ further_faults i plan m is_cover with
  | [] => match check_certificate i c with
          | inl fault => Refused [fault]
          | inr proved => Accepted (ends_moved m) (findings_for i plan m proved)
          end
  | faults => Refused faults
  end.

Definition verify i plan c : verdict fault :=
  match instance_faults i, plan with
  | [], None => verify_no_cover i c
  | [], Some plan => verify_plan i plan c
  | faults, _ => Refused faults
  end.
