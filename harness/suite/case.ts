export const COMPARE_MODES = ['text', 'text-any-eol', 'bytes', 'lines', 'json', 'json-sequence', 'regex'] as const;

export type CompareMode = (typeof COMPARE_MODES)[number];

/** What an implementation is given. */
export interface Question {
  key: string | undefined;
  input: Buffer;
  /** The name of the file that holds the input, when it has one of its own. */
  inputName?: string | undefined;
  args: readonly Buffer[];
  files: readonly CaseFile[];
  /** Milliseconds; overrides the implementation's. */
  timeout: number | undefined;
}

export interface CaseFile {
  path: string;
  content: Buffer;
}

export interface Case extends Question {
  id: string;
  /** The id without the suite file that starts it. */
  name: string;
  /** The start of `name` that comes from the describes around it. */
  group?: string | undefined;
  /** The absolute path of the file that it is written in, or of a corpus input. */
  file: string;
  line: number;
  /** The glob of the corpus that it came from. */
  corpus: string | undefined;
  /** What reports group it under: its suite or data file, or the folder of a corpus input. */
  suite: string;
  tags: readonly string[];
  /** Why --update cannot write its expectation, if it cannot. */
  readOnly?: string | undefined;
  packages: readonly string[] | undefined;
  expectation: Expectation;
  /** A compare mode, or the absolute path of a comparator module. */
  compare: string;
  /** The reason for skipping it. */
  skip: string | undefined;
}

export type Expectation =
  | ExpectedOutput
  | Refusal
  /** Any answer is right. A refusal is right only with `mayReject`. */
  | { kind: 'accept'; mayReject?: boolean }
  /** The reference's answer is expected. */
  | { kind: 'reference' };

export interface ExpectedOutput {
  kind: 'output';
  bytes: Buffer;
  /** The file that holds the bytes, if they have one of their own. */
  file?: string;
  /** Other answers that are right too. */
  alternatives?: readonly Buffer[];
  /** A refusal is right too. */
  mayReject?: boolean;
}

/** The input must be refused, with a message that matches `pattern` and contains `message`. */
export interface Refusal {
  kind: 'reject';
  pattern?: RegExp;
  message?: string;
  /** What one implementation's `messages` file requires as well. */
  ownMessage?: string;
}

export const FOLDER_PLACEHOLDER = '${dir}';

/** The longest delay that Node's timers hold. */
export const MAX_TIMEOUT = 2 ** 31 - 1;

export function appliesTo({ packages }: Case, implementation: string): boolean {
  return packages === undefined || packages.includes(implementation);
}

export function isCompareMode(compare: string): compare is CompareMode {
  return (COMPARE_MODES as readonly string[]).includes(compare);
}
