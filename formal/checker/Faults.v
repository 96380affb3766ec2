(** Why a plan or a certificate is refused. No theorem speaks of these: a refusal claims nothing. *)

From Coq Require Import QArith ZArith.
From BarrierCover Require Import Verdict.

(** Tours count from 1, and depots from 0. *)
Inductive fault :=
  (** The instance *)
  | NoLength
  | OpenRing
  | NegativeCost
  (** The plan *)
  | Uncovered (from until : Q)
  | UnknownDepot (tour : Z)
  | Backward (tour : Z)
  | OffBarrier (tour : Z)
  | OverRange (tour : Z) (length : Q)
  | WrongLength (tour : Z) (length : Q)
  | TooManyDrones (count : Z)
  | TooManyFromDepot (depot count : Z)
  | TooManyDepots (count : Z)
  | EndTooFar (moved : Q)
  | WrongFigure (what : figure) (own : Q)
  (** The certificate *)
  | BadUnit
  | OtherRule
  | BadOffers
  | BadChain
  | BadTotal
  | BadFrontier
  | BadLedger
  | NoPlan.

(** The fault, as a list, unless the condition holds. *)
Definition unless (holds : bool) (f : fault) := if holds then nil else cons f nil.
