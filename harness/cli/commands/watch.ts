import { existsSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { findConfig } from '../../config/load.js';
import { fileStates } from '../../execute/build/file-states.js';
import type { PlanOptions } from '../../plan/options.js';
import { planRun } from '../../plan/plan.js';
import { RESULTS_NAME } from '../../results/file.js';
import { ConformError, reasonOf } from '../../support/errors.js';
import { displayPath } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { waitForChange, watchedPaths } from '../../watch/changes.js';
import {
  asTested,
  type Dependencies,
  type FileTracking,
  hashRun,
  readDependencies,
  readProgram,
} from '../../watch/dependencies.js';
import { LoadedFiles } from '../../watch/loaded-files.js';
import {
  cacheLookup,
  cacheOutcomes,
  describeRerun,
  type OutcomeCache,
  restoreDetails,
} from '../../watch/outcome-cache.js';
import { changedProgramFiles, findOwnWrite, type RerunStreak } from '../../watch/own-writes.js';
import { type CliContext, EXIT, printError } from '../context.js';
import { BADGE_FOLDER, REPORT_FILES } from '../report-files.js';
import { runAndReport } from '../run-and-report.js';
import { withdrawReports } from '../withdraw-reports.js';
import type { ReportOptions } from '../write-reports.js';

interface Watch {
  options: PlanOptions;
  reportOptions: ReportOptions;
  cli: CliContext;
  configFile: string;
  tracking: FileTracking;
  /** The paths to poll. */
  paths: string[];
  readingMs: number;
  /** What is on the screen: the hash of a run, or the message of an error. */
  shown?: string;
  /** The state in which the last run left things. */
  last?: Dependencies;
  cache?: OutcomeCache | undefined;
  streak: RerunStreak;
  /** The user has pressed Enter. */
  wantsAll: boolean;
}

const CLEAR_SCREEN = '\x1b[2J\x1b[H';

/** Runs, and after each save asks again only what the save may have changed. The reports always hold every case. */
export async function watch(options: PlanOptions, reportOptions: ReportOptions, cli: CliContext): Promise<number> {
  const configFile = findConfig(options);
  const state: Watch = {
    options,
    reportOptions,
    cli,
    configFile,
    tracking: { loadedFiles: new LoadedFiles(), isReport: reportMatcher(resolve(reportOptions.out)) },
    paths: [configFile],
    readingMs: 0,
    streak: { length: 0, savedFiles: [] },
    wantsAll: false,
  };
  const takesKeys = cli.isLive && process.stdin.isTTY;
  if (takesKeys) {
    process.stdin.on('data', () => {
      state.wantsAll = true;
    });
  }
  const prompt = `Watching for changes.${takesKeys ? ' Enter reruns everything;' : ''} Ctrl-C quits.`;
  const isCancelled = (): boolean => state.wantsAll || cli.signal.aborted;
  while (!cli.signal.aborted) {
    const since = fileStates(state.paths);
    const hasPrinted = await runIfChanged(state).catch((error: unknown) => showPlanError(error, state));
    if (hasPrinted && !cli.signal.aborted) cli.print(`${cli.colors.dim(prompt)}\n`);
    await waitForChange({ paths: state.paths, since, readingMs: state.readingMs, isCancelled });
  }
  state.tracking.loadedFiles.dispose();
  return EXIT.interrupted;
}

/** Returns whether it ran. */
async function runIfChanged(state: Watch): Promise<boolean> {
  if (state.wantsAll) {
    state.wantsAll = false;
    state.cache = undefined;
    state.shown = '';
  }
  const dependencies = readPlan(state);
  state.paths = watchedPaths(dependencies);
  if (hashRun(dependencies) === state.shown) return false;
  if (state.streak.length === 0)
    state.streak.savedFiles = state.last ? changedProgramFiles(state.last, dependencies) : [];
  clearResults(state);
  recordRun(await runPlan(dependencies, state), state);
  return true;
}

function readPlan(state: Watch): Dependencies {
  const { options, cli, configFile, tracking } = state;
  // The next config up, or the default preset, would run in its place and might pass.
  if (state.shown !== undefined && !existsSync(configFile)) {
    throw new ConformError({ file: configFile, cause: 'the config is gone', fix: 'Put it back.' });
  }
  const started = performance.now();
  try {
    return readDependencies(planRun(options, tracking.loadedFiles.attachTo(cli.host)), tracking);
  } finally {
    state.readingMs = performance.now() - started;
  }
}

/** Returns the snapshot that the results hold for. */
async function runPlan(dependencies: Dependencies, state: Watch): Promise<Dependencies> {
  const { reportOptions, cli, cache, last, tracking } = state;
  const readTested = (): Dependencies => {
    tracking.loadedFiles.collect();
    return asTested(dependencies, tracking);
  };
  let tested: Dependencies | undefined;
  state.cache = undefined;
  try {
    await runAndReport(dependencies.plan, reportOptions, cli, {
      recall: cacheLookup(cache, dependencies),
      onExecuted(runs) {
        restoreDetails(cache, dependencies.plan, runs);
        tested = readTested();
        state.cache = cacheOutcomes(tested, runs);
        state.options = { ...state.options, rebuild: false };
        if (last) cli.print(`${printable(describeRerun(runs))}\n\n`);
      },
    });
  } catch (error) {
    withdrawReports(reportOptions.out);
    if (!cli.signal.aborted) printError(error, cli);
  }
  return tested ?? readTested();
}

/** A file that changed during the run makes the next snapshot differ from the tested one, which starts another run. */
function recordRun(tested: Dependencies, state: Watch): void {
  const { plan, programs } = tested;
  const now = new Map([...programs.keys()].map((one) => [one, readProgram(one, plan, state.tracking)]));
  state.last = { ...tested, programs: now };
  state.paths = watchedPaths(state.last);
  const changed = changedProgramFiles(tested, state.last);
  state.streak.length = changed.length > 0 ? state.streak.length + 1 : 0;
  const ownWrite = findOwnWrite(state.streak, changed);
  state.shown = hashRun(ownWrite ? state.last : tested);
  if (!ownWrite) return;
  state.streak.length = 0;
  const cause = `${printable(displayPath(ownWrite))} changes during every run, so its last change is not tested.`;
  const fix = 'If the build writes it, list it under "outputs"; if the program does, leave it out of "sources".';
  state.cli.print(`${state.cli.colors.yellow('!')} ${cause}\n  ${fix}\n`);
}

/** Returns whether it printed the error, which it does only once. */
function showPlanError(error: unknown, state: Watch): boolean {
  const diagnostics = error instanceof ConformError ? error.diagnostics : [];
  const files = diagnostics.flatMap(({ file }) => (file === undefined ? [] : resolve(file)));
  // A mistake on the command line is not mended by any save.
  if (files.length === 0 && state.shown === undefined) throw error;
  state.paths = [...new Set([...state.paths, ...files])];
  if (state.shown === reasonOf(error)) return false;
  clearResults(state);
  printError(error, state.cli);
  state.shown = reasonOf(error);
  return true;
}

function clearResults({ reportOptions, cli, shown }: Watch): void {
  withdrawReports(reportOptions.out);
  if (shown !== undefined) cli.print(cli.isLive ? CLEAR_SCREEN : '\n');
}

function reportMatcher(out: string): (file: string) => boolean {
  const names = [RESULTS_NAME, ...Object.values(REPORT_FILES).map(({ name }) => name)];
  const files = new Set(names.map((name) => join(out, name)));
  return (file) => files.has(file) || file.startsWith(join(out, BADGE_FOLDER) + sep);
}
