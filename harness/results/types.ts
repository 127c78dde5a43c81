// The shape of results.json. Text that came from an input or an answer is stored with its invisible characters
// escaped as in a suite file; ids, keys, paths and reasons are stored as written.

import type { Status } from './statuses.js';

export interface Results {
  version: 1;
  run?: RunInfo;
  implementations: ImplementationResult[];
  /** In the order of the suites. */
  cases: CaseResult[];
}

export interface RunInfo {
  /** Absent from the results of the earliest releases, in which a pass may be the reference agreeing with itself. */
  revision?: number;
  /** The config's name for the format. */
  title?: string;
  durationMs: number;
  /** The words that start the command that reruns one case. */
  command: string[];
  /** The run was on Windows, so its commands are quoted for cmd.exe and PowerShell. */
  windows?: boolean;
  /** The folder of the run, from the root of its repository. */
  folder?: string;
  /** Identifies the selected cases, before sharding, so that only parts of one run are merged. */
  selection: { digest: string; cases: number };
  /** Every implementation of the config, selected or not, in its order. */
  configured: string[];
  shard?: Shard;
  /** Set when the run ended before its last case. */
  stopped?: 'interrupt' | 'bail';
  warnings?: string[];
  /** The warnings that another part of the same run may make up for. */
  gaps?: Gap[];
  /** No config was found and no preset was named, so this preset ran. */
  defaultPreset?: string;
  /** What this run wrote before it was judged: the ids whose expectations --update changed, and the implementation whose answers it wrote. */
  updated?: { from: string; cases: string[] };
}

export const GAP_CODES = ['not-merged', 'only-reference', 'only-refusals'] as const;

/** Something that a run did not check. */
export interface Gap {
  code: (typeof GAP_CODES)[number];
  implementation: string;
  /** Its text, which is among the run's `warnings`. */
  warning: string;
}

export interface Shard {
  /** Counts from 1. */
  index: number;
  total: number;
}

export interface ImplementationResult {
  name: string;
  /** From a persistent driver's greeting; empty when there was none. */
  version: string;
  /** The exclusive tags that it was not tested with, such as the other versions of a format. */
  excludedTags?: string[];
  /** Time spent answering, without the build. */
  durationMs?: number;
  slowest?: SlowCase[];
  problem?: Problem;
  /** Known-failure entries that match no case. Each fails the run. */
  stale?: StaleEntry[];
}

export interface SlowCase {
  id: string;
  ms: number;
  /** The case was answered in a batch, and this is the batch's mean. */
  estimated?: boolean;
}

export const PROBLEM_KINDS = ['missing-toolchain', 'build-failed', 'no-start', 'gave-up', 'bad-exit'] as const;

/** Something wrong with an implementation as a whole. All but a missing toolchain fail the run. */
export interface Problem {
  kind: (typeof PROBLEM_KINDS)[number];
  message: string;
  /** The compiler's output, or the end of stderr. */
  output?: string;
}

export interface StaleEntry {
  case: string;
  file: string;
  line: number;
}

export interface CaseResult {
  id: string;
  /** The case's own name, which ends its id. It is given only if it holds " > " itself. */
  name?: string;
  key?: string;
  /** Relative to the folder of the run when it lies inside it. */
  file: string;
  line: number;
  /** The corpus that the case came from. A suite file's name starts the id instead. */
  corpus?: string;
  /** What reports group it under, where that is not the start of its id. */
  suite?: string;
  tags?: string[];
  /** The case's place in the whole selection; only in a shard. */
  position?: number;
  /** By implementation name. One that `packages` leaves out has no entry. */
  results: Record<string, Outcome>;
  /** Only when some implementation did not pass. */
  given?: Given;
}

/** What a case gave to the implementations, cut short when it is long. */
export interface Given {
  input: string;
  /** For an input that is JSON, the same as JSON that can be pasted. It is given only if it differs from `input`. */
  json?: string;
  args?: string[];
  files?: { path: string; content: string }[];
  /** The case states no expectation, so it was judged by this implementation's answer. */
  reference?: string;
}

export interface Outcome {
  status: Status;
  /** What went wrong, in one line. */
  message?: string;
  diff?: DiffLine[];
  /** Equal for equal wrong answers, however long they are. */
  answerDigest?: string;
  /** The end of stderr. */
  stderr?: string;
  /** The command line of a plain program. */
  command?: string[];
  /** The error is not this implementation's, so no known failure excuses it. */
  blame?: 'suite' | 'reference';
  /** How a known failure failed. */
  failedAs?: Status;
  /** It is listed as failing only sometimes, whether or not it did this time. */
  flaky?: boolean;
  exitCode?: number;
  signal?: string;
  /** Why the case was skipped, or is a known failure. */
  reason?: string;
  /** Where a known failure is reported. */
  link?: string;
  /** It failed after other cases and passed in a process of its own: state leaks between cases. */
  passesAlone?: boolean;
  /** The case was never tried, because of the implementation's `problem` or because the run stopped. */
  unreached?: boolean;
  /** It is skipped because the case states no expectation, and only the reference is there to answer it. */
  onlyReference?: boolean;
}

export const DIFF_KINDS = ['same', 'expected', 'actual', 'note'] as const;

export interface DiffLine {
  /** A `note` is not output: it stands for lines left out, or points at the first differing character. */
  kind: (typeof DIFF_KINDS)[number];
  text: string;
  line?: number;
}

/** The name of the implementation that --command, --python or --js gives. */
export const CUSTOM_NAME = 'custom';
/** Ends the name of a reference that is listed only because it failed, without being under test. */
export const REFERENCE_SUFFIX = ' (reference)';

export const RESULTS_REVISION = 1;

export const SLOWEST_KEPT = 5;
