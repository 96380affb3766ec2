(** The three proved functions as OCaml, on Zarith's integers. *)

From Coq Require Import ExtrOcamlBasic ExtrOcamlZBigInt.
From BarrierCover Require Import CheckPlan CheckBound CheckNoCover.

Extraction "checker.ml" check_plan check_bound check_no_cover.
