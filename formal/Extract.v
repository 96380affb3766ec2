(** The proved checker as OCaml, on Zarith's integers. *)

From Coq Require Import ExtrOcamlBasic ExtrOcamlZBigInt.
From BarrierCover Require Import Certificate Standing Verify.

Extraction "checker.ml" verify is_posed origin.
