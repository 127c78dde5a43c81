import type { FunctionCall, Protocol } from '../config/config.js';
import type { Shard } from '../results/types.js';

/** Which cases to load. Paths are relative to the current folder. */
export interface SuiteOptions {
  /** Default: the nearest conformance.yaml, else the default preset. */
  config?: string;
  preset?: string;
  /** A local checkout that stands in for the one that a source's `from` names. */
  from?: string;
  /** Files, folders or globs. They filter the config's cases, and add the suite files that it lacks. */
  suites?: readonly string[];
  /** Globs; a case runs if its key matches one. */
  keys?: readonly string[];
  /** A case runs if it has one of these tags. */
  tags?: readonly string[];
  /** A case with one of these tags is left out. */
  skipTags?: readonly string[];
  /** Text that a case's name must contain. */
  grep?: string;
  /** Exact case ids. */
  ids?: readonly string[];
}

export interface RunOptions extends SuiteOptions {
  languages?: readonly string[];
  /** Test only this program, under the name "custom". */
  command?: string | readonly string[];
  protocol?: Protocol;
  /** The exit statuses by which `command` refuses an input. */
  rejectExitCodes?: readonly number[];
  /** Test only this function, given as `module:function`, under the name "custom". */
  python?: string;
  js?: string;
  /** The exceptions by which that function refuses an input. */
  refuses?: readonly string[];
  /** The members of a JSON input that are that function's arguments. */
  arguments?: readonly string[];
  inputAs?: FunctionCall['inputAs'];
  outputAs?: FunctionCall['outputAs'];
  /** For `command`, `python` or `js`: words for a comparator, and a file of what each refusal must contain. */
  compareOptions?: readonly string[];
  messages?: string;
  jobs?: number;
  /** Milliseconds for each case that sets no timeout of its own. */
  timeout?: number;
  /** Bytes that one answer may have. */
  maxOutput?: number;
  bail?: boolean;
  isolate?: boolean;
  /** A missing toolchain is an error. The default is whether CI is set. A named language is always required. */
  requireAll?: boolean;
  /** Build again, whatever the cache holds. */
  rebuild?: boolean;
  shard?: Shard;
  knownFailures?: string;
  /** Stops the run, which then gives the results so far. */
  signal?: AbortSignal;
}
