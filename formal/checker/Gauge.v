(** Encloses the length of one tour, and holds it against a limit. *)

From Coq Require Import Bool List QArith Qround.
From BarrierCover Require Import Verdict Numbers Table Measured Line Ties Positions Ends.
Open Scope Q_scope.

(** Lengths are enclosed in whole grains, so that no denominators pile up in their sums. *)
Definition grains := (Z * Z)%type.

Definition plus_grains (a b : grains) : grains := (fst a + fst b, snd a + snd b)%Z.
Definition max_grains (a b : grains) : grains := (Z.max (fst a) (fst b), Z.max (snd a) (snd b)).
Definition in_lengths grain (e : grains) : enclosure := (inject_Z (fst e) * grain, inject_Z (snd e) * grain).

(** What is worked out once for all the tours. [lap] encloses the barrier's length, and each depot has its spot. *)
Record gauge := Gauge {
  grain : Q; fine_line : line; rational_line : exact_line; lap : enclosure; bases : table (site * (Z * Z)) }.

Definition gauge_of i :=
  let grain := 2 ^ fineness i in
  let fine := line_of grain (in_path i) in
  let exact := exact_line_of (in_path i) in
  let lap := match exact_length exact with
    | Some length => (length, length)
    | None => in_lengths grain (line_end fine, line_end fine + 2)%Z
    end in
  Gauge grain fine exact lap (table_of (map (fun s => (s, spot_of grain s)) (in_depots i))).

Section Gauge.
Variable g : gauge.

(** The whole numbers of grains on either side of a position. *)
Definition in_grains p : grains := (Qfloor (lower (lap g) p / grain g), Qfloor (upper (lap g) p / grain g) + 1)%Z.

(** The same point of the barrier, in its first lap. *)
Definition in_first_lap p := if is_no_later (lap g) p one_lap then p else a_lap_back p.

(** To the 8 grains of error in [leg_floor] it adds the doubt about where the leg ends. *)
Definition leg_grains spot p : grains :=
  let (first, last) := in_grains (in_first_lap p) in
  let leg := leg_floor (fine_line g) spot first in
  let error := (8 + last - first)%Z in
  (leg - error, leg + error)%Z.

Definition tour_grains spot from to :=
  plus_grains (plus_grains (leg_grains spot from) (in_grains (apart from to))) (leg_grains spot to).

(** The square of a leg, if it is known to be a fraction. *)
Definition rational_leg_squared s p :=
  match as_fraction (lap g) (in_first_lap p) with
  | Some t => exact_leg_squared (rational_line g) s t
  | None => None
  end.

(** Whether the tour is within the limit, by algebra. Where both ends are rational points, this decides it. *)
Definition fits_exactly s from to limit :=
  match rational_leg_squared s from, rational_leg_squared s to with
  | Some out, Some back => roots_at_most out back (limit - upper (lap g) (apart from to))
  | _, _ => false
  end.

End Gauge.
