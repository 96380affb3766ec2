(* The command: it calls the three proved functions, and puts into words what they establish. *)

open Files

let refuse = Json.refuse
let tolerance = Q.of_string "1e-9"

(* A value as a decimal of about 18 digits, rounded by [divide]. *)
let decimal divide value =
  let size number = String.length (Z.to_string (Z.abs number)) in
  let places = max 1 (18 - size (Q.num value) + size (Q.den value)) in
  let scale = Z.pow (Z.of_int 10) places in
  let scaled = divide (Z.mul (Q.num value) scale) (Q.den value) in
  let whole, part = Z.div_rem (Z.abs scaled) scale in
  let part = String.make (places - size part) '0' ^ Z.to_string part in
  let text = (if Z.sign scaled < 0 then "-" else "") ^ Z.to_string whole ^ "." ^ part in
  Str.replace_first (Str.regexp {|\.?0*$|}) "" text

let down = decimal Z.fdiv
let up = decimal Z.cdiv

(* Gives an upper bound on the plan's total. *)
let check_plan input plan say =
  let check tolerance = Checker.check_plan input (exact tolerance) plan.claims plan.total in
  let most, within =
    match check Q.zero with
    | Some most -> (most, "exactly within range")
    | None -> (
        match check tolerance with
        | Some most -> (most, "within the range only by the tolerance of 1e-9")
        | None -> refuse "the plan fails; barrier-cover verify says why")
  in
  if plan.is_end_moved then say "The plan's last end is a rounding of the barrier's length, and was read as that.";
  say (Printf.sprintf "The plan is a cover, %s. Its total is at most %s." within (up (value_of most)));
  value_of most

let flawed part = refuse "the certificate is not accepted for its %s; barrier-cover verify may say why" part

let within_fleet (input : Checker.input) =
  Option.fold input.in_fleet ~none:"" ~some:(fun n -> " with at most " ^ Z.to_string n ^ " drones")

(* Says whether the chain rules out every cover of the instance. *)
let check_chain (input : Checker.input) aim (chain : Checker.chain) say =
  let has_none input = Checker.check_no_cover input chain and count = List.length chain.points in
  if aim = "longest" then (
    if not (has_none { input with in_q = chain.chain_range }) then flawed "chain";
    say (Printf.sprintf "Every cover%s has a tour longer than %s." (within_fleet input) (down (value_of chain.chain_range)));
    false)
  else if has_none input then (say "There is no cover exactly within range."; true)
  else (
    if not (has_none { input with in_fleet = Some (Z.of_int (count - 1)) }) then flawed "chain";
    say (Printf.sprintf "Every cover has at least %d drones." count);
    false)

(* Gives the bound, and the covers that it is for. The objectives "drones" and "longest" may narrow those. *)
let check_bound (input : Checker.input) aim (total : Checker.total_bound) =
  let range = Q.mul (Q.of_bigint total.range) (value_of total.unit_size) in
  let narrowed =
    match (aim, total.max_drones) with
    | "drones", Some most when Z.sign most >= 0 -> [ { input with in_fleet = Some most } ]
    | "longest", _ -> [ { input with in_q = exact range } ]
    | _ -> []
  in
  let with_bound input = Option.map (fun bound -> (value_of bound, input)) (Checker.check_bound input total) in
  match List.find_map with_bound (input :: narrowed) with Some found -> found | None -> flawed "total"

let check ~range ~fleet instance_path plan_path certificate_path say =
  let input, depots = instance ~range ~fleet instance_path in
  let plan = Option.map (plan input depots) plan_path and { aim; chain; bound } = certificate certificate_path in
  let most = Option.map (fun plan -> (plan, check_plan input plan say)) plan in
  (match plan with
  | Some { objective = Some stated; _ } when aim <> "total" && stated <> aim ->
      refuse "the certificate is for the objective %S, and the plan for %S" aim stated
  | _ -> ());
  let has_none = Option.fold chain ~none:false ~some:(fun chain -> check_chain input aim chain say) in
  match (most, Option.map (check_bound input aim) bound) with
  | None, _ -> if not has_none then refuse "the certificate does not show that there is no cover; give a plan too"
  | Some _, None -> say "The certificate does not bound the total, so the bound is 0"
  | Some (plan, most), Some (bound, covers) ->
      if Checker.check_plan covers (exact tolerance) plan.claims None <> None then
        say (Printf.sprintf "The gap is about %.1e." Q.(to_float ((most - bound) / most)));
      let fleet = within_fleet covers in
      say (Printf.sprintf "No cover%s within a range of %s is shorter than %s" fleet (down (value_of covers.in_q)) (down bound))

let usage = "usage: formal/verify INSTANCE [PLAN] CERTIFICATE [--range Q] [--max-drones N]"

let () =
  let paths = ref [] and range = ref None and fleet = ref None and lines = Buffer.create 256 in
  let flag place cell about =
    (place, Arg.String (fun text -> cell := Some { Json.place; value = `Floatlit text }), about)
  in
  let flags = [ flag "--range" range "Q  replaces the instance's"; flag "--max-drones" fleet "N  replaces the instance's" ] in
  Arg.parse flags (fun path -> paths := !paths @ [ path ]) usage;
  let check = check ~range:!range ~fleet:!fleet and say line = Buffer.add_string lines (line ^ "\n") in
  try
    (match !paths with
    | [ instance; plan; certificate ] -> check instance (Some plan) certificate say
    | [ instance; certificate ] -> check instance None certificate say
    | _ -> prerr_endline usage; exit 2);
    Buffer.output_buffer stdout lines
  with Json.Refused message -> prerr_endline ("refused: " ^ message); exit 1
