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
}

/** A stretch of the code, in bytes of its UTF-8. */
interface Span {
  start: number;
  end: number;
}

/** A register or variable, or else a stack or queue, of which only the two ends may be given. */
type Part =
  { name: string; value: string } | { name: string; count: number; head: string[]; tail: string[] };

/** The machine between two steps. The last frame of a run has no `next`. */
interface Frame {
  type: "frame";
  step: number;
  /** How many bytes of output there have been, unless that is all of them. */
  written?: number;
  parts: Part[];
  next?: {
    span?: Span;
    before?: string;
    text?: string;
    after?: string;
    name: string;
    does?: string;
  };
}

interface Outcome {
  type: "outcome";
  status: number;
  message: string;
  span?: Span;
  steps: number;
  seconds: number;
  state?: string;
  /** Set if the run was ended for writing more than this many bytes. */
  cappedAt?: number;
}

type BridgeReport =
  | Frame
  | Outcome
  | { type: "output" | "messages"; bytes: Uint8Array }
  | { type: "size"; lines: string }
  | { type: "match"; entry: number; relevance: number }
  | { type: "language"; language: LanguageInfo };

interface Job extends Program {
  task: "run" | "watch" | "measure" | "search" | "describe";
  /** For "watch": the first step of which a frame is wanted, and how many. */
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
