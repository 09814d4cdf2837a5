// The data that passes between the bridge (C), the worker and the page.

/** The value of each option that is not at its default. A flag that is on has the value true. */
type Options = Record<string, string | true>;

/** All that a link holds. */
interface Program {
  lang: string;
  code: string;
  input: string;
  options: Options;
}

interface OptionInfo {
  name: string;
  help: string;
  /** Whether the flag does something in place of running the program. */
  isAction?: boolean;
  /** For a flag without which the input is ignored: how it has that taken, such as "as text". */
  takesInput?: string;
  /** The default comes first. An option with neither this nor `fallback` is a flag. */
  choices?: string[];
  /** For a limit, the value that applies while its field is empty. */
  fallback?: string;
}

interface ReferenceEntry {
  heading?: string;
  form?: string;
  name: string;
  summary: string;
  details?: string;
  example: { program: string; options?: string; input?: string; output?: string; state?: string };
}

interface LanguageInfo {
  name: string;
  alias?: string;
  summary: string;
  hasInput: boolean;
  mayBeBinary: boolean;
  /** Its page in the manual. */
  guide?: string;
  canGenerate: boolean;
  whyNoGenerate?: string;
  options: OptionInfo[];
  reference: ReferenceEntry[];
}

interface Example {
  name: string;
  about: string;
  lang: string;
  code: string;
  input: string;
  /** As on a command line. */
  args: string;
}

/** What the bundler works out once, so that the page is ready as soon as it has loaded. */
interface Catalog {
  languages: LanguageInfo[];
  examples: Example[];
  /** The Markdown of each page, by the name of its file. */
  manual: Record<string, string>;
}

/** A stretch of the code, as offsets into the value of its text area. */
interface Span {
  start: number;
  end: number;
}

/** A register or variable, or else a stack or queue, of which only the two ends may be given. */
type Part =
  { name: string; value: string } | { name: string; count: number; head: string[]; tail: string[] };

/** The step that a machine is about to take. Only one that is in the source has a `text`. */
interface NextStep {
  span?: Span;
  before?: string;
  text?: string;
  after?: string;
  name: string;
  does?: string;
}

/** The machine between two steps. The last frame of a run has no `next`. */
interface Frame {
  type: "frame";
  step: number;
  /** How many bytes of output there have been, unless that is all of them. */
  written?: number;
  isBreak?: boolean;
  parts: Part[];
  next?: NextStep;
}

/** What the language says of a step, such as that it raised. The first step is 1. */
interface Remark {
  type: "remark";
  step: number;
  text: string;
}

/** Where a run at full speed has got to. */
interface Progress {
  type: "progress";
  steps: number;
  next: NextStep;
  state: string;
}

interface GlossesReport {
  type: "glosses";
  /** Whether the program is only derived from the code, as from a hex dump. It then has none. */
  isDerived: boolean;
  /** Four for each gloss: its start, its end, its kind, and the index of its meaning. */
  numbers: Uint32Array;
  meanings: string[];
}

interface Problem {
  type: "problem";
  severity: "error" | "warning";
  message: string;
  notes?: string[];
  span?: Span;
}

interface Outcome {
  type: "outcome";
  status: number;
  message: string;
  span?: Span;
  steps: number;
  seconds: number;
  state?: string;
  /** Why it ended early, where that is no error. */
  whyEnded?: string;
  /** Set if the run was ended for writing more than this many bytes. */
  cappedAt?: number;
}

type BridgeReport =
  | Frame
  | Remark
  | Progress
  | GlossesReport
  | Problem
  | Outcome
  | { type: "output" | "messages"; bytes: Uint8Array }
  | { type: "size"; lines: string }
  | { type: "spelling"; text: string }
  | { type: "options"; lines: string[] }
  | { type: "match"; entry: number; relevance: number }
  | { type: "language"; language: LanguageInfo };

/** A call of one function in bridge/bridge.h. */
interface Job extends Omit<Program, "code"> {
  task:
    | "run"
    | "watch"
    | "continue"
    | "explain"
    | "check"
    | "measure"
    | "spell"
    | "options"
    | "search"
    | "describe";
  code: string | Uint8Array;
  breakpoints?: Span[];
  /** The first step of which a frame is wanted, and how many. */
  first?: number;
  count?: number;
}

/** The part of Emscripten's interface that is used. */
interface Emscripten {
  HEAPU8: Uint8Array;
  _malloc(size: number): number;
  _free(pointer: number): void;
  _esorun_new(language: number): number;
  _esorun_set(esorun: number, option: number, value: number): number;
  _esorun_free(esorun: number): void;
  [bridge: `_bridge_${string}`]: (...values: number[]) => void;
}

type EmscriptenFactory = (settings: object) => Promise<Emscripten>;

// The bundler puts these two before the worker's own code.
declare const createEsorun: EmscriptenFactory;
/** The WebAssembly binary, gzipped and in base 64. */
declare const PACKED_WASM: string;
