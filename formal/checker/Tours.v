(** Reads each tour of a plan, and lists its faults. *)

From Coq Require Import Bool List QArith Qminmax.
From BarrierCover Require Import Verdict Numbers Table Faults Measured Positions Ends Gauge.
Import ListNotations.
Open Scope Q_scope.

(** A claim with its depot, its ends as they are read, and its length. *)
Record flight := Flight { claimed : claim; base : site; sets_out : position; turns_back : position; flown : grains }.

(** 1e-9 and 1e-15. *)
Definition tolerance := 1 # 1_000_000_000.
Definition share_of_barrier := 1 # 1_000_000_000_000_000.

(** Whether a stated length is close to the true one, as [is_close] has it. *)
Definition is_close_to (barrier : enclosure) moved stated (truth : enclosure) :=
  let margin := tolerance * fst truth + share_of_barrier * fst barrier + 2 * moved in
  (snd truth - margin <=? stated) && (stated <=? fst truth + margin).

Section Tours.
Variable g : gauge.

(** An unknown depot is a fault, so it does not matter what stands in for it. *)
Definition base_of home :=
  match get (bases g) home with Some found => found | None => (Site 0 0 0 None 0, (0, 0)%Z) end.

Definition flight_of rounded c :=
  let (s, spot) := base_of (in_home c) in
  let (from, to) := read_ends (lap g) rounded c in
  Flight c s from to (tour_grains g spot from to).

(** An upper bound on how far each end is from where the plan has it. *)
Definition moved_by f :=
  let miss p t := Qmax (upper (lap g) (apart p (fraction t))) (upper (lap g) (apart (fraction t) p)) in
  Qmax (miss (sets_out f) (in_from (claimed f))) (miss (turns_back f) (in_to (claimed f))).

Definition length_of f := in_lengths (grain g) (flown f).

(** Enclosures settle all but the ties. *)
Definition is_no_longer limit f :=
  (snd (length_of f) <=? limit) || fits_exactly g (base f) (sets_out f) (turns_back f) limit.

(** On a ring a tour may go on past the end, for one lap in all. *)
Definition stays_on_barrier is_ring from to :=
  is_no_later (lap g) (fraction 0) from && is_no_later (lap g) from one_lap &&
  (is_no_later (lap g) to one_lap ||
   is_ring && is_earlier (lap g) one_lap to && is_no_later (lap g) (apart from to) one_lap).

Definition is_stated_truly moved f :=
  match stated_length (claimed f) with Some stated => is_close_to (lap g) moved stated (length_of f) | None => true end.

(** A strict plan has no tolerance. Only a tour that runs forward on the barrier has its length judged. *)
Definition tour_faults is_ring (is_strict : bool) moved number f :=
  let limit := if is_strict then site_range (base f) else site_range (base f) * (1 + tolerance) in
  match get (bases g) (in_home (claimed f)) with
  | None => [UnknownDepot number]
  | Some _ =>
      if negb (is_no_later (lap g) (sets_out f) (turns_back f)) then [Backward number]
      else if negb (stays_on_barrier is_ring (sets_out f) (turns_back f)) then [OffBarrier number]
      else unless (is_no_longer limit f) (OverRange number (snd (length_of f)))
        ++ unless (is_stated_truly moved f) (WrongLength number (snd (length_of f)))
  end.

End Tours.
