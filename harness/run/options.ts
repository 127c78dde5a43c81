import type { Protocol } from '../config/config.js';
import type { Shard } from '../results/types.js';

/** Which cases to load. Paths are relative to the current folder. */
export interface SuiteOptions {
  /** Default: the nearest conformance.yaml, else the default preset. */
  config?: string;
  preset?: string;
  /** Suite files, folders or globs to use instead of the config's. */
  suites?: readonly string[];
  /** Globs; a case runs if its key matches one. */
  keys?: readonly string[];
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
  jobs?: number;
  /** Milliseconds for each case that sets no timeout of its own. */
  timeout?: number;
  /** Bytes that one answer may have. */
  maxOutput?: number;
  bail?: boolean;
  isolate?: boolean;
  /** A missing toolchain is an error. The default is whether CI is set. A named language is always required. */
  requireAll?: boolean;
  shard?: Shard;
  knownFailures?: string;
  /** Stops the run, which then gives the results so far. */
  signal?: AbortSignal;
}
