import { dirname } from 'node:path';
import type { Implementation } from '../config/implementation.js';
import { environmentDigest } from '../execute/build/environment.js';
import { execContextOf } from '../execute/build/exec-context.js';
import { type FileStates, fileStates, stateOf } from '../execute/build/file-states.js';
import { functionSources } from '../execute/build/function-driver.js';
import { jsSources } from '../execute/build/function-js-sources.js';
import { programFiles } from '../execute/build/program-files.js';
import { buildsFolderOf, readStamp } from '../execute/build/stamp.js';
import { toolsDigest } from '../execute/build/toolchain.js';
import type { Plan } from '../plan/plan.js';
import { type Case, isCompareMode } from '../suite/case.js';
import { digest } from '../support/digest.js';
import { statOf } from '../support/paths.js';
import { type LoadedFiles, packageFolders } from './loaded-files.js';

/** A snapshot of everything that the results of a plan depend on. */
export interface Dependencies {
  plan: Plan;
  programs: Map<Implementation, ProgramState>;
  /** A hash of each case. It stays the same when the case only moves within its file. */
  cases: Map<Case, string>;
  /** The comparators and what they import. */
  comparatorFiles: string[];
  /** A hash of what changes the reports, but no outcome. */
  reportSettings: string;
}

interface ProgramState {
  /** A hash of its settings and its toolchain. */
  settings: string;
  /** Every path that was looked at, whether or not it exists. */
  paths: ReadonlySet<string>;
  /** Files are compared by state and not by content, so that a save which is undone during a run shows too. */
  files: FileStates;
  /** The files that its build may write. */
  products: string[];
  /** The folders of the packages that it can import. Its build may install into them. */
  packageFolders: string[];
  lastBuild: string | undefined;
}

/** What a watch knows of a program's files, beyond what the plan says. */
export interface FileTracking {
  loadedFiles: LoadedFiles;
  /** Reports never count as a program's files, though its `sources` may match them. */
  isReport: (file: string) => boolean;
}

const MAX_INLINE_BYTES = 1024;
const JS_FILE = /\.[cm]?[jt]s$/;
/** Data and compiled code that a script may import. */
const IMPORTED_ASSET = /\.(json|node|wasm)$/;

export function readDependencies(plan: Plan, tracking: FileTracking): Dependencies {
  const { implementations, reference, cases, config, known, warnings, selection } = plan;
  const involved = new Set(reference ? [...implementations, reference] : implementations);
  const comparators = [...new Set(cases.map(({ compare }) => compare))].filter((compare) => !isCompareMode(compare));
  const comparatorFiles = new Map(comparators.map((file) => [file, filesOfComparator(file)]));
  const comparatorHashes = new Map([...comparatorFiles].map(([file, files]) => [file, hashValue(fileStates(files))]));
  const hashCase = (one: Case): string => hashValue([{ ...one, line: undefined }, comparatorHashes.get(one.compare)]);
  return {
    plan,
    programs: new Map([...involved].map((one) => [one, readProgram(one, plan, tracking)])),
    cases: new Map(cases.map((one) => [one, hashCase(one)])),
    comparatorFiles: [...comparatorFiles.values()].flat(),
    reportSettings: hashValue([config, known, warnings, selection, cases.map(({ line }) => line).join()]),
  };
}

export function readProgram(implementation: Implementation, plan: Plan, tracking: FileTracking): ProgramState {
  const { host, messages } = plan;
  const context = execContextOf(implementation, host);
  const { inputs, products } = programFiles(implementation, host);
  const scripts = implementation.command.filter((word) => JS_FILE.test(word));
  const assets = scripts.flatMap((script) => jsSources(script, context)).filter((file) => IMPORTED_ASSET.test(file));
  const isJs = scripts.length > 0 || implementation.call?.language === 'js';
  const packages = isJs ? packageFolders(context.cwd) : [];
  const loaded = tracking.loadedFiles.of(implementation, host).keys();
  const paths = [
    ...inputs,
    ...products,
    ...functionSources(implementation, context),
    ...assets,
    ...packages,
    ...loaded,
  ];

  const settings = { ...implementation, origin: undefined };
  return {
    settings: hashValue([
      settings,
      messages.get(implementation.name),
      toolsDigest(implementation, host),
      environmentDigest(context.env),
    ]),
    paths: new Set(paths),
    files: fileStates(paths.filter((path) => !tracking.isReport(path))),
    products,
    packageFolders: packages,
    lastBuild: readStamp(buildsFolderOf(implementation, host))?.folder,
  };
}

/** Brings a snapshot from before a run up to what the run really tested: what its builds wrote and its drivers loaded. */
export function asTested(dependencies: Dependencies, tracking: FileTracking): Dependencies {
  const { host } = dependencies.plan;
  const programs = new Map<Implementation, ProgramState>();
  for (const [implementation, before] of dependencies.programs) {
    const files = new Map(before.files);
    const stamp = readStamp(buildsFolderOf(implementation, host));
    const wasBuilt = stamp !== undefined && stamp.folder !== before.lastBuild;
    if (wasBuilt) {
      // What a build wrote is no edit, so those files count as the build left them.
      for (const product of before.products) files.delete(product);
      for (const [path, state] of [...stamp.productStates, ...fileStates(before.packageFolders)])
        files.set(path, state);
    }
    for (const [path, loadedMs] of tracking.loadedFiles.of(implementation, host)) {
      const stats = statOf(path);
      const isUpToDate = before.paths.has(path) && !wasBuilt;
      if (!stats || isUpToDate || tracking.isReport(path)) continue;
      // A file that was written after its driver started may not be what the driver loaded, and so gets another run.
      if (stats.ctimeMs < loadedMs) files.set(path, stateOf(stats));
    }
    programs.set(implementation, { ...before, files });
  }
  return { ...dependencies, programs };
}

/** Equal for two snapshots if a run of the second would tell nothing new. */
export function hashRun({ programs, cases, reportSettings }: Dependencies): string {
  return digest([reportSettings, ...[...programs.values()].map(hashProgram), ...cases.values()]);
}

export function hashProgram({ settings, files }: ProgramState): string {
  return digest([settings, ...[...files].map((entry) => entry.join(' ')).sort()]);
}

function filesOfComparator(file: string): string[] {
  return [file, ...jsSources(file, { cwd: '.', env: {} }), ...packageFolders(dirname(file))];
}

/** Hashes a whole value. It names no field, so a field that is added to a case counts without a change here. */
function hashValue(value: unknown): string {
  return digest([serialize(value)]);
}

function serialize(value: unknown): string {
  if (typeof value === 'string') return `"${value.length}:${value}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (Buffer.isBuffer(value)) {
    return value.length > MAX_INLINE_BYTES ? digest([value]) : serialize(value.toString('latin1'));
  }
  if (value instanceof RegExp) return serialize(String(value));
  const items = Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.entries(value);
  return `[${items.map(serialize).join()}]`;
}
