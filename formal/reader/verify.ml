(* The command: it has the plan and the certificate checked, and puts into words what that establishes. *)

open Files

(* Nothing is printed unless all holds. *)
let lines = Buffer.create 256
let say format = Printf.ksprintf (fun line -> Buffer.add_string lines (line ^ "\n")) format

let say_rules () = say "The rules are one stretch for each flight, and no ring."

let within_fleet (input : Checker.input) =
  Option.fold input.in_fleet ~none:"" ~some:(fun n -> " with at most " ^ Z.to_string n ^ " drones")

let say_plan plan (cover : Plan.cover) =
  let within = if cover.is_exact then "exactly within range" else "within the range only by the tolerance of 1e-9" in
  if plan.is_end_moved then say "The plan's last end is a rounding of the barrier's length, and was read as that.";
  say "The plan is a cover, %s. Its total is at most %s." within (Digits.up cover.total_at_most)

let say_question (input : Checker.input) = function
  | Total -> say "The question is the least total."
  | Drones -> say "The question is the fewest drones, and then the least total."
  | Longest when input.in_fleet <> None -> say "The question is the least longest tour, and then the least total."
  | Longest -> say "There is no question, because the least longest tour needs a limit on the fleet; give --max-drones."

(* The plan's own lower bound is for its own question, so only a [bound] that answers that can confirm it. *)
let say_unchecked plan (proof : Proof.t) (bound : Proof.bound option) =
  let total_bound = Option.map (fun (bound : Proof.bound) -> bound.value) bound in
  let longest_bound = match proof.chain with Some (Longer_than length) -> Some length | _ -> None in
  match List.map (Printf.sprintf "%S") (Plan.unchecked plan ~total_bound ~longest_bound) with
  | [] -> ()
  | keys -> say "These keys of the plan are unchecked: %s." (String.concat ", " keys)

let say_chain input = function
  | Proof.No_cover -> say "There is no cover exactly within range."
  | Needs_drones count -> say "Every cover has at least %d drones." count
  | Longer_than length -> say "Every cover%s has a tour longer than %s." (within_fleet input) (Digits.down length)

let bound_in_words ({ value; scope } : Proof.bound) =
  let range = Digits.down (value_of scope.in_q) in
  Printf.sprintf "cover%s within a range of %s is shorter than %s" (within_fleet scope) range (Digits.down value)

(* The last word is a bound that answers the question, if only 0. *)
let say_answer question (cover : Plan.cover) (proof : Proof.t) (answer : Question.answer) =
  let say_longest_gap bound =
    say "The gap in the longest tour is about %s." (Digits.gap ~found:cover.longest_at_most ~bound)
  in
  Option.iter say_longest_gap answer.longest_bound;
  match (answer.bound, proof.bound) with
  | Some bound, _ ->
      if answer.has_gap then say "The gap is about %s." (Digits.gap ~found:cover.total_at_most ~bound:bound.value)
      else if not cover.is_exact then say "There is no gap, because the plan is not exactly within range."
      else if question = Drones then say "There is no gap, because a cover with fewer drones may exist."
      else say "There is no gap, because nothing bounds the longest tour.";
      say "No %s" (bound_in_words bound)
  | None, Some bound ->
      say "The certificate proves only that no %s." (bound_in_words bound);
      say "That does not answer the question, so there is no gap, and the bound is 0"
  | None, None -> say "The certificate does not bound the total, so the bound is 0"

(* Files for different objectives were most likely mixed up. *)
let check_pairing plan certificate =
  let name objective = fst (List.find (fun (_, own) -> own = objective) objectives) in
  match plan.objective with
  | Some stated when certificate.aim <> Total && certificate.aim <> stated ->
      Json.refuse "the certificate is for the objective %S, and the plan for %S; if that is meant, give --objective"
        (name certificate.aim) (name stated)
  | _ -> ()

let verify_plan input plan certificate ~objective ~exact_range =
  let own_question = Option.value plan.objective ~default:Total in
  let question = Option.value objective ~default:own_question in
  let cover = Plan.check input plan ~exact_range in
  if objective = None then check_pairing plan certificate;
  let proof = Proof.check input certificate in
  let answer = Question.answer question input cover proof in
  say_plan plan cover;
  say_rules ();
  say_question input question;
  say_unchecked plan proof (if question = own_question then answer.bound else None);
  Option.iter (say_chain input) proof.chain;
  say_answer question cover proof answer

let verify_no_cover input certificate =
  if (Proof.check input certificate).chain <> Some No_cover then
    Json.refuse "the certificate does not show that there is no cover; give a plan too";
  say_rules ();
  say_chain input No_cover

let usage = "usage: formal/verify INSTANCE [PLAN] CERTIFICATE [--range Q] [--max-drones N] [--objective NAME] [--exact-range]"

let () =
  let paths = ref [] and range = ref None and fleet = ref None in
  let objective = ref None and exact_range = ref false in
  let number place cell about =
    (place, Arg.String (fun text -> cell := Some { Json.place; value = `Floatlit text }), about)
  in
  let ask name = objective := Some (List.assoc name objectives) in
  let flags =
    [ number "--range" range "Q  replaces the instance's";
      number "--max-drones" fleet "N  replaces the instance's";
      ("--objective", Arg.Symbol (List.map fst objectives, ask), "  replaces the plan's");
      ("--exact-range", Arg.Set exact_range, " fails a plan that needs the tolerance") ]
  in
  Arg.parse flags (fun path -> paths := !paths @ [ path ]) usage;
  let instance = instance ~range:!range ~fleet:!fleet in
  try
    (match !paths with
    | [ instance_path; plan_path; certificate_path ] ->
        let input, depots = instance instance_path in
        let plan = plan input depots plan_path in
        verify_plan input plan (certificate certificate_path) ~objective:!objective ~exact_range:!exact_range
    | [ instance_path; certificate_path ] ->
        let input, _ = instance instance_path in
        verify_no_cover input (certificate certificate_path)
    | _ -> prerr_endline usage; exit 2);
    Buffer.output_buffer stdout lines
  with Json.Refused message -> prerr_endline ("refused: " ^ message); exit 1
