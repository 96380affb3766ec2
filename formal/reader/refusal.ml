(* The checker's faults in words. *)

open Printf

type about = Plan of string | Other of string

let flawed part = Other (sprintf "the certificate is not accepted for its %s; barrier-cover verify may say why" part)

let wrong_figure (figure : Checker.figure) own =
  match figure with
  | TotalLength -> sprintf "wrong total: the tours add up to %s" own
  | DroneCount -> sprintf "wrong count: the plan has %s tours" own
  | TotalBound | LongestBound | CostBound ->
      sprintf "wrong %s: it is above the plan's own %s" (Names.of_figure figure) own
  | LongestTour | BarrierLength | DepotCount | FullCost -> sprintf "wrong %s: it is %s" (Names.of_figure figure) own

let of_fault names (fault : Checker.fault) =
  let plan format = ksprintf (fun text -> Plan text) format and whole = Z.to_string in
  match fault with
  | NoLength -> Other "the barrier has no length; give at least two different points"
  | OpenRing -> Other "a ring needs a path that ends where it starts; repeat its first vertex, or ask for no ring"
  | NegativeCost -> Other "a cost is negative; give costs of 0 or more"
  | Uncovered (from, until) -> plan "gap: no tour covers the stretch from %s to %s" (Digits.down from) (Digits.up until)
  | UnknownDepot tour -> plan "unknown depot: that of tour %s is not in the instance; give one that is" (whole tour)
  | Backward tour -> plan "backward stretch: tour %s ends before it starts" (whole tour)
  | OffBarrier tour -> plan "off the barrier: tour %s leaves it" (whole tour)
  | OverRange (tour, length) -> plan "over the range: tour %s is %s long" (whole tour) (Digits.down length)
  | WrongLength (tour, length) -> plan "wrong length: tour %s is %s long" (whole tour) (Digits.down length)
  | TooManyDrones count -> plan "too many drones: the plan has %s" (whole count)
  | TooManyFromDepot (depot, count) ->
      plan "too many drones from a depot: \"%s\" sends %s" names.(Z.to_int depot) (whole count)
  | TooManyDepots count -> plan "too many depots: the plan uses %s" (whole count)
  | EndTooFar moved ->
      plan "rounded end: it is %s from the barrier's, which is over 1e-9 of its length" (Digits.short_up moved)
  | WrongFigure (figure, own) -> Plan (wrong_figure figure (Digits.down own))
  | BadUnit -> flawed "unit"
  | OtherRule -> Other "the certificate and the instance differ on the ring; give --ring if solve had it"
  | BadOffers -> flawed "offers"
  | BadChain -> flawed "chain"
  | BadTotal -> flawed "total"
  | BadFrontier -> flawed "frontier"
  | BadLedger -> flawed "ledger"
  | NoPlan -> Other "the certificate does not show that there is no cover; give a plan too"

(* The plan's faults come first, as a list. The depots have these [names]. *)
let refuse names faults =
  let sorted fault = match of_fault names fault with Plan text -> Either.Left text | Other text -> Right text in
  let of_plan, others = List.partition_map sorted faults in
  let listed = if of_plan = [] then [] else [ String.concat "\n  " ("the plan fails:" :: of_plan) ] in
  Json.refuse "%s" (String.concat "\n" (listed @ others))
