// What the page may ask of kq, and the shapes of the answers, which ../../src writes as JSON.
// Offsets count UTF-16 units, as JavaScript does.

export type Files = ReadonlyMap<string, Uint8Array<ArrayBuffer>>;

export interface Span {
  from: number;
  to: number;
}

export interface Token extends Span {
  kind: string;
}

export interface Fix {
  title: string;
  edits: (Span & { insert: string })[];
}

export interface Problem extends Span {
  severity: "warning" | "assertion" | "error" | "limit";
  code: string;
  message: string;
  /** What is said of the marked text and of other places, and the calls that led there. */
  notes: string[];
  help: string | null;
  fixes: Fix[];
}

export interface Completions extends Span {
  items: { label: string; sequel: string; detail: string; documentation: string }[];
}

export interface Hover extends Span {
  code: string;
  text: string;
  example: string;
}

/** What depends on the cursor alone. */
export interface Surroundings {
  brackets: [number, number] | null;
  /** The parameter at the cursor, between what stands before and after it. */
  signature: [string, string, string] | null;
}

export interface Topic {
  names: string[];
  forms: string;
  meaning: string;
  example: string;
}

export interface Help {
  overview: string;
  topics: Topic[];
}

/** A word, as it is typed into the page and letter by letter. */
export interface Word {
  text: string;
  letters?: string[];
}

export interface Answer {
  kind: "answer";
  command: string;
  text: string;
  chart: string | null;
  /** The words in `text`. */
  words: (Span & { word: Word })[];
}

export type Outcome =
  | Answer
  | { kind: "defined"; text: string }
  /** A loop had so many more answers than are told. */
  | { kind: "leftOut"; count: number }
  | { kind: "problem"; problem: Problem }
  | { kind: "wrote"; name: string }
  | { kind: "started" | "skipped" | "passed" };

/** What came of the statement at the span. */
export type Report = Span & Outcome;

export interface Progress {
  /** Such as "counting". */
  activity: string;
  fraction: number | undefined;
}

/** What a run tells while it lasts. */
export type News =
  { reports: Report[] } | Progress | { name: string; bytes: Uint8Array<ArrayBuffer> };

export interface RunOptions {
  megabytes: number;
  /** Tell nothing and give up slow statements: the run is only to find the languages. */
  isSurvey: boolean;
}

export interface Refusal {
  refusal: string;
}

export interface Subject extends Span {
  name: string | null;
}

export interface Outline {
  summary: string;
  /** The first letters of the alphabet. */
  letters: string[];
  letterCount: number;
}

export interface Extreme {
  index: string;
  witness: Word | null;
}

export interface Indices {
  least: Extreme | Refusal;
  greatest: Extreme | Refusal;
}

export interface Words {
  first: Word[];
  isAll: boolean;
}

export interface CountRow {
  length: number;
  count: string;
  /** For each index from 0, if that was found in time. */
  byIndex: { count: string; share: number }[] | null;
}

export type Form = "written" | "deterministic" | "minimal";

export interface Step {
  states: number[];
  /** Of the first states. */
  names: string[];
  stateCount: number;
  edges: [number, number][];
  /** How many are closed. */
  arches: number;
}

/** A word, and where its letters stand in another. They run out if it is no subsequence. */
export interface Embedding {
  word: Word;
  places: number[];
}

export interface Subsequences {
  /** Words with as many letters as there are arches. */
  present: Embedding[];
  isAll: boolean;
  absent: Embedding;
}

export interface Trace {
  letters: string[];
  /** One before each letter, and one after the last. */
  steps: Step[];
  accepted: boolean;
  /** Refused if a letter is not in the alphabet. */
  subsequences: Subsequences | Refusal;
}

export interface Calls {
  setFiles(files: Files): void;

  tokens(text: string): Token[];
  problems(text: string): Problem[];
  complete(text: string, offset: number): Completions;
  hover(text: string, offset: number): Hover | null;
  surroundings(text: string, offset: number): Surroundings;
  help(): Help;
  /** The statement that reads the file of that name. */
  reading(name: string): string;

  /** Gives the bytes that the module has taken. */
  run(text: string, options: RunOptions): number;
  /** Chooses the language of the last run that the calls below are about. */
  choose(offset: number): Subject | Refusal | null;
  outline(): Outline | Refusal;
  indices(): Indices;
  words(): Words | Refusal;
  showcase(): Word | Refusal;
  sample(): Word[] | Refusal;
  counts(): CountRow[] | Refusal;
  picture(form: Form): { svg: string } | Refusal;
  trace(form: Form, word: Word): Trace | Refusal;
}

export type ToWorker = { module: WebAssembly.Module } | { call: keyof Calls; given: unknown[] };

export type FromWorker = { news: News } | { result: unknown } | { crash: string };

export function isRefusal(answer: object): answer is Refusal {
  return "refusal" in answer;
}
