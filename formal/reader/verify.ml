(* The command: it reads the files, calls the proved [Checker.verify] once, and prints the verdict. *)

(* Files for different objectives were most likely mixed up. *)
let check_pairing (plan : Plan_file.t) (certificate : Checker.certificate) =
  match plan.objective with
  | Some stated when certificate.aim <> Total && certificate.aim <> stated ->
      Json.refuse "the certificate is for the objective %S, and the plan for %S; if that is meant, give --objective"
        (Names.of_objective certificate.aim) (Names.of_objective stated)
  | _ -> ()

let with_plan (instance : Instance_file.t) plan_path certificate_path ~asked ~is_strict =
  let plan = Plan_file.read instance plan_path in
  let certificate = Certificate_file.read certificate_path in
  let question = Option.value asked ~default:(Option.value plan.objective ~default:Checker.Total) in
  let given = { Checker.claims = plan.claims; figures = plan.figures; question; is_strict } in
  match Checker.verify instance.input (Some given) certificate with
  | Refused faults -> Refusal.refuse instance.names faults
  | Accepted (moved, findings) ->
      if asked = None then check_pairing plan certificate;
      Report.with_plan instance.input plan question ~moved findings

let without_plan (instance : Instance_file.t) certificate_path =
  match Checker.verify instance.input None (Certificate_file.read certificate_path) with
  | Refused faults -> Refusal.refuse instance.names faults
  | Accepted (_, findings) -> Report.without_plan instance.input findings

let usage =
  "usage: formal/verify INSTANCE [PLAN] CERTIFICATE [--range Q] [--max-drones N] [--max-depots N] \
   [--length-cost COST] [--ring] [--objective NAME] [--exact-range]"

let () =
  (* Each minor collection scans the whole stack, which is deep along a list. So have few of them. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20 };
  let paths = ref [] and flags = ref [] and asked = ref None and is_strict = ref false in
  let replace key flag value = flags := (key, { Json.place = Flag flag; value }) :: !flags in
  let number flag key about = (flag, Arg.String (fun text -> replace key flag (`Floatlit text)), about) in
  let ask name = asked := Some (List.assoc name Names.objectives) in
  Arg.parse
    [ number "--range" "range" "Q  replaces the instance's, but not a depot's own";
      number "--max-drones" "max_drones" "N  replaces the instance's, but not a depot's own";
      number "--max-depots" "max_depots" "N  replaces the instance's";
      number "--length-cost" "length_cost" "COST  replaces the instance's";
      ("--ring", Arg.Unit (fun () -> replace "ring" "--ring" (`Bool true)), " lets a flight cross the first vertex");
      ("--objective", Arg.Symbol (List.map fst Names.objectives, ask), "  replaces the plan's");
      ("--exact-range", Arg.Set is_strict, " fails a plan that needs the tolerance") ]
    (fun path -> paths := !paths @ [ path ])
    usage;
  let instance = Instance_file.read ~flags:!flags in
  try
    List.iter print_endline
      (match !paths with
      | [ path; plan; certificate ] -> with_plan (instance path) plan certificate ~asked:!asked ~is_strict:!is_strict
      | [ path; certificate ] -> without_plan (instance path) certificate
      | _ -> prerr_endline usage; exit 2)
  with Json.Refused message -> prerr_endline ("refused: " ^ message); exit 1
