import type { SuiteSource } from '../suite/source.js';
import type { Diagnostic } from '../support/errors.js';
import type { DefaultSettings } from './implementation-schema.js';

export const PROTOCOLS = ['oneshot', 'persistent'] as const;
export const INPUT_FORMS = ['text', 'bytes'] as const;
export const OUTPUT_FORMS = ['text', 'json', 'json-sequence'] as const;

export type Protocol = (typeof PROTOCOLS)[number];

/** A config with its defaults filled in and its paths made absolute. */
export interface Config {
  file: string;
  suites: SuiteSource[];
  /** For the cases that name no way to compare. */
  compare: string;
  /** The implementations under test. */
  implementations: Implementation[];
  /** What `defaults` gives to each implementation that does not say otherwise. */
  defaults: Defaults;
  /** Those that it or its preset writes out. */
  statedDefaults: DefaultSettings;
  /** Sets of tags that exclude each other, such as a format's versions. The first of each is the default. */
  exclusiveTags: string[][];
  /** Answers the cases that state no expectation. It need not be under test. */
  reference: Implementation | undefined;
  knownFailures: string | undefined;
  generator: string | undefined;
  /** The preset that it extends. */
  base: Config | undefined;
}

export interface Implementation {
  name: string;
  /** Empty when there is a `call`. */
  command: string[];
  call: FunctionCall | undefined;
  protocol: Protocol;
  /** Text, or a command that prints it. */
  version: string | string[] | undefined;
  build: string[][];
  sources: string[];
  /** Globs of what the build writes outside its own folder. */
  outputs: string[];
  requires: Requirement[];
  cwd: string;
  env: Record<string, string>;
  timeout: number;
  maxOutput: number;
  keyArgument: boolean;
  rejectExitCodes: number[];
  /** A plain program that exits 0 but writes to stderr has refused. */
  rejectOnStderr: boolean;
  onlyTags: string[];
  skipTags: string[];
  /** Globs of the keys that it supports; none means all. */
  keys: string[];
  /** Of each set of exclusive tags, the one that this run holds it to, and the others. */
  heldTo: { tag: string; others: string[] }[];
  /** Words for a comparator, such as a tolerance that this implementation needs. */
  compareOptions: string[];
  /** The file that says what its refusals must contain. */
  messages: string | undefined;
  origin: Pick<Diagnostic, 'file' | 'line'>;
}

/** A library's function, which a driver of ours calls. */
export interface FunctionCall {
  language: 'python' | 'js';
  /** `module:function`, as written. */
  target: string;
  refuses: string[];
  arguments: string[] | undefined;
  inputAs: (typeof INPUT_FORMS)[number];
  outputAs: (typeof OUTPUT_FORMS)[number];
}

/** A program to find on PATH, or a command that must succeed. */
export interface Requirement {
  tool?: string | undefined;
  check?: string[] | undefined;
  install?: string | undefined;
}

/** How a format's implementations are called, and what they support. */
export type Defaults = Pick<
  Implementation,
  'keyArgument' | 'rejectExitCodes' | 'rejectOnStderr' | 'skipTags' | 'keys'
> &
  Pick<FunctionCall, 'arguments' | 'inputAs' | 'outputAs'>;

export const DEFAULT_TIMEOUT = 10_000;

export const CUSTOM_NAME = 'custom';

/** An answer must fit in one JavaScript string. */
export const MAX_OUTPUT_LIMIT = 500 * 2 ** 20;
