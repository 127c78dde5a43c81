import type { SettingsWith } from '../config/implementation-settings.js';
import type { LastFailures } from '../results/last-failures.js';
import type { RunInfo, Shard } from '../results/types.js';
import type { ValueOf } from '../settings/table.js';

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

/** The settings of an implementation that are flags too. `command`, `python` or `js` is tested alone, as "custom". */
export type ImplementationOptions = {
  [Key in keyof SettingsWith<'flag'>]?: Readonly<FlagValue<SettingsWith<'flag'>[Key]>>;
};

type FlagValue<Declared> = Declared extends { flag: { schema: unknown } }
  ? ValueOf<Declared['flag']>
  : ValueOf<Declared>;

export interface RunOptions extends SuiteOptions, ImplementationOptions {
  languages?: readonly string[];
  jobs?: number;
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

/** What the command line can ask beyond the API. */
export interface PlanOptions extends RunOptions {
  /** What the run is about to write, and so need not exist yet. */
  updating?: 'expectations' | 'known-failures';
  /** What --update wrote just before this run. */
  updated?: RunInfo['updated'];
  /** The command line's positional words. Each of them is also among `suites` or `keys`. */
  words?: readonly string[];
  /** Called before a pinned suite is fetched. */
  onFetch?: (url: string) => void;
  /** Falling back on the default preset is an error. */
  requireConfig?: boolean;
  /** Narrows the selection to what failed in the last run. */
  lastFailures?: LastFailures;
}
