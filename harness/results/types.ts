// The shape of results.json. The manual's reference is made from these types and their comments.

import type { Status } from './statuses.js';

export interface Results {
  /** The version of this format. */
  version: 1;
  /** What ran, and how. */
  run?: RunInfo;
  /** The implementations that were selected. */
  implementations: ImplementationResult[];
  /** The cases, in the order of the suites. */
  cases: CaseResult[];
}

export interface RunInfo {
  /** It is 1. Results of version 0.1.0 lack it. */
  revision?: number;
  /** The config's name for the format. */
  title?: string;
  /** How long the run took. */
  durationMs: number;
  /** The words that start the command that reruns one case. */
  command: string[];
  /** The run was on Windows, so its commands are quoted for cmd.exe and PowerShell. */
  windows?: boolean;
  /** The folder of the run, from the root of its repository. */
  folder?: string;
  /** The `digest` and the number of the selected `cases`, before sharding. `merge` checks them. */
  selection: { digest: string; cases: number };
  /** Every implementation of the config, selected or not, in its order. */
  configured: string[];
  /** Which part of the run this is. */
  shard?: Shard;
  /** Why the run ended before its last case. */
  stopped?: 'interrupt' | 'bail';
  /** The warnings that the run printed. */
  warnings?: string[];
  /** Warnings about something that was not checked. `merge` drops one if another part has checked it. */
  gaps?: Gap[];
  /** No config was found and no preset was named, so this preset ran. */
  defaultPreset?: string;
  /** The ids of the `cases` whose expectations `--update` changed, and the implementation that they came `from`. */
  updated?: { from: string; cases: string[] };
}

export const GAP_CODES = ['not-merged', 'only-reference', 'only-refusals'] as const;

export interface Gap {
  /** What was not checked. */
  code: (typeof GAP_CODES)[number];
  /** The implementation that it is about. */
  implementation: string;
  /** Its text, which is among the run's `warnings`. */
  warning: string;
}

export interface Shard {
  /** Its number, from 1. */
  index: number;
  /** The number of parts. */
  total: number;
}

export interface ImplementationResult {
  /** Its name in the config, or `custom` for one that the command line names. */
  name: string;
  /** The library's name and version. It is empty when they are unknown. */
  version: string;
  /** The exclusive tags that it was not tested with, such as the other versions of a format. */
  excludedTags?: string[];
  /** The time that it spent answering, without the build. */
  durationMs?: number;
  /** Its slowest cases. */
  slowest?: SlowCase[];
  /** Something that is wrong with it as a whole. All but a missing toolchain fail the run. */
  problem?: Problem;
  /** Its known failures that match no case. Each fails the run. */
  stale?: StaleEntry[];
}

export interface SlowCase {
  /** The case's id. */
  id: string;
  /** How long it took. */
  ms: number;
  /** The case was answered in a batch, and this is the batch's mean. */
  estimated?: boolean;
}

export const PROBLEM_KINDS = ['missing-toolchain', 'build-failed', 'no-start', 'gave-up', 'bad-exit'] as const;

export interface Problem {
  /** What went wrong. */
  kind: (typeof PROBLEM_KINDS)[number];
  /** The same in words. */
  message: string;
  /** The compiler's output, or the end of stderr. */
  output?: string;
}

export interface StaleEntry {
  /** The id that the entry gives. */
  case: string;
  /** The known-failures file. */
  file: string;
  /** The entry's line. */
  line: number;
}

export interface CaseResult {
  /** The case's id. */
  id: string;
  /** The case's own name, which ends its id. It is given only if it holds " > " itself. */
  name?: string;
  /** Its key. */
  key?: string;
  /** The file that defines it. The path is relative to the folder of the run, if it lies inside that. */
  file: string;
  /** Its line in that file. */
  line: number;
  /** The source of input files that it came from. */
  corpus?: string;
  /** What reports group it under, if that is not the start of its id. */
  suite?: string;
  /** Its tags. */
  tags?: string[];
  /** In a shard, its place in the whole run. */
  position?: number;
  /** Its outcomes, by the name of the implementation. One that `packages` leaves out has no entry. */
  results: Record<string, Outcome>;
  /** What the implementations were given, cut short if it is long. It is there only if some did not pass. */
  given?: Given;
}

export interface Given {
  /** The input. */
  input: string;
  /** For an input that is JSON, the same as JSON that can be pasted. It is given only if it differs from `input`. */
  json?: string;
  /** The arguments. */
  args?: string[];
  /** The `path` and `content` of each file. */
  files?: { path: string; content: string }[];
  /** The case states no expectation, so it was judged by this implementation's answer. */
  reference?: string;
}

export interface Outcome {
  /** How the case went. */
  status: Status;
  /** What went wrong, in one line. */
  message?: string;
  /** The difference from the expected output. */
  diff?: DiffLine[];
  /** It is equal for equal wrong answers, however long they are. */
  answerDigest?: string;
  /** The end of stderr. */
  stderr?: string;
  /** The command line of a oneshot program. */
  command?: string[];
  /** The error is not this implementation's, so no known failure excuses it. */
  blame?: 'suite' | 'reference';
  /** How a known failure failed. */
  failedAs?: Status;
  /** It is listed as failing only sometimes, whether or not it did this time. */
  flaky?: boolean;
  /** The exit code of a process that crashed. */
  exitCode?: number;
  /** The signal that ended it. */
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
  /** The line, without its line feed. */
  text: string;
  /** Its number. */
  line?: number;
}

/** The name of the implementation that --command, --python or --js gives. */
export const CUSTOM_NAME = 'custom';
/** Ends the name of a reference that is listed only because it failed, without being under test. */
export const REFERENCE_SUFFIX = ' (reference)';

export const RESULTS_REVISION = 1;

export const SLOWEST_KEPT = 5;
