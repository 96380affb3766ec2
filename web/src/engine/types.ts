/** What goes to the engine and what comes back. `web/engine/src` has the other side. */

export type Point = readonly [number, number];
export type Polyline = readonly Point[];

export interface InputFile {
  readonly name: string;
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The flag that it is the value of, such as `avoid`. An input has none. */
  readonly flag?: string | undefined;
  /** What it was found to be, if it came from outside. */
  readonly identity?: Identity | undefined;
}

/** The command's flags, without their dashes. One that takes no value is `true`. */
export type Flags = Readonly<Record<string, string | true>>;

export interface Job {
  /** `total` is `solve` with no files and no drawing. */
  readonly command: "solve" | "total" | "fleet" | "verify" | "export";
  readonly files: readonly InputFile[];
  readonly flags: Flags;
  /** A picture takes far longer than a quick solve, so without this only a slow one writes it. */
  readonly needsPicture?: true;
}

export interface DrawnDepot {
  readonly name: string;
  readonly at: Point;
  readonly reach: number;
  readonly isOpen: boolean;
}

/** A problem in the plane of the picture. */
export interface Ground {
  readonly isOnEarth: boolean;
  readonly lines: readonly Polyline[];
  readonly zones: readonly (readonly Polyline[])[];
  readonly depots: readonly DrawnDepot[];
}

/** What a solve adds to the ground. */
export interface Drawing {
  readonly flights: readonly { route: Polyline; stretches: readonly Polyline[] }[];
  readonly hasTooManyFlights: boolean;
  readonly usedDepots: readonly number[];
  readonly uncovered: readonly Polyline[];
}

/** The keys of a result's JSON that the page reads. */
export interface Summary {
  readonly total_length: number;
  readonly drones: number;
  readonly needs_tolerance: boolean;
  readonly method: string;
  /** Only that of `fleet` has this. */
  readonly curve?: readonly unknown[];
}

/** The same for a verdict. A gap is missing or `null` unless the certificate answers the plan's question. */
export interface Verdict {
  readonly no_cover: boolean | null;
  readonly gap: number | null;
  readonly longest_gap: number | null;
  readonly cost_gap?: number | null;
}

/** A change that gives a plan, by the keys of `--cause`. */
export type Cure = Readonly<Record<string, unknown>>;

export interface Cause {
  readonly cause: string;
  readonly is_sure: boolean;
  readonly cures: readonly Cure[];
  readonly alternatives: readonly Cure[];
}

export interface Reply {
  /** The notes and warnings, as the command prints them. */
  readonly messages: readonly string[];
  readonly wasStopped: boolean;
  /** Whether the input was refused, so that there is no answer of any kind. */
  readonly isRefused: boolean;
  /** Whether there is a certificate that proves the whole answer. */
  readonly isProved?: boolean;
  readonly failure?: string;
  readonly summary?: Summary;
  readonly verdict?: Verdict;
  readonly cause?: Cause;
  readonly drawing?: Drawing;
  /** What was written, by file name. */
  readonly files: ReadonlyMap<string, Blob>;
  /** The first lines of the result's table, and whether it has more. */
  readonly table?: { readonly text: string; readonly isCut: boolean };
}

export interface Progress {
  readonly stage: string;
  readonly fraction: number;
  readonly gap: number | undefined;
}

export interface Identity {
  readonly kind: "instance" | "plan" | "certificate" | "map" | "shapefile";
  /** The text of an instance. */
  readonly text: string | undefined;
}

/** What a worker can be asked to do. */
export interface Tasks {
  job(job: Job): Reply;
  identify(files: readonly InputFile[]): Identity[];
  /** Pairs of l and S(l), or why there are none. */
  tableOfS(input: { file: InputFile; step: number }): Float64Array | string;
}

export type Input<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
export type Output<Name extends keyof Tasks> = ReturnType<Tasks[Name]>;

export interface ToWorker {
  readonly engine: WebAssembly.Module;
  readonly name: keyof Tasks;
  readonly input: unknown;
  /** The address of a blob, which is revoked when the task is to stop. */
  readonly lifeline: string;
}

export type FromWorker =
  | { readonly ground: Ground }
  | { readonly progress: Progress }
  | { readonly output: unknown }
  | { readonly lacksReaders: true }
  | { readonly crash: string };
