import { existsSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { findConfig } from '../../config/load.js';
import { fileStates } from '../../execute/build/file-states.js';
import { type PlanOptions, planRun } from '../../plan/plan.js';
import { RESULTS_NAME } from '../../results/file.js';
import { ConformError, reasonOf } from '../../support/errors.js';
import { displayPath } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { waitForChange, watchedPaths } from '../../watch/changes.js';
import { afterBuilds, type Dependencies, readDependencies, readProgram, runDigest } from '../../watch/dependencies.js';
import {
  describeRerun,
  type KeptOutcomes,
  keepOutcomes,
  recallFrom,
  restoreDetails,
} from '../../watch/kept-outcomes.js';
import { changedPrograms, findOwnWrite, type Repeats } from '../../watch/own-writes.js';
import { type CliContext, printError } from '../context.js';
import { EXIT } from '../exit-codes.js';
import { BADGE_FOLDER, REPORT_FILES } from '../report-files.js';
import { runAndReport } from '../run-and-report.js';
import { withdrawReports } from '../withdraw-reports.js';
import type { Reporting } from '../write-reports.js';

interface Watch {
  options: PlanOptions;
  reporting: Reporting;
  cli: CliContext;
  configFile: string;
  isReport: (file: string) => boolean;
  paths: string[];
  readingMs: number;
  /** What the screen stands for: the digest of a run, or the message of an error. */
  shown?: string;
  /** The state in which the last run left things. */
  last?: Dependencies;
  kept?: KeptOutcomes | undefined;
  repeats: Repeats;
  wantsAll: boolean;
}

const CLEAR_SCREEN = '\x1b[2J\x1b[H';

/** Runs, and after each save asks again only what the save may have changed. The reports always hold every case. */
export async function watch(options: PlanOptions, reporting: Reporting, cli: CliContext): Promise<number> {
  const configFile = findConfig(options);
  const state: Watch = {
    options,
    reporting,
    cli,
    configFile,
    isReport: reportMatcher(resolve(reporting.out)),
    paths: [configFile],
    readingMs: 0,
    repeats: { count: 0, saved: [] },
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
    const hasNews = await runIfChanged(state).catch((error: unknown) => showPlanError(error, state));
    if (hasNews && !cli.signal.aborted) cli.print(`${cli.colors.dim(prompt)}\n`);
    await waitForChange({ paths: state.paths, since, readingMs: state.readingMs, isCancelled });
  }
  return EXIT.interrupted;
}

async function runIfChanged(state: Watch): Promise<boolean> {
  if (state.wantsAll) Object.assign(state, { wantsAll: false, kept: undefined, shown: '' });
  const dependencies = readPlan(state);
  state.paths = watchedPaths(dependencies);
  if (runDigest(dependencies) === state.shown) return false;
  if (state.repeats.count === 0) state.repeats.saved = state.last ? changedPrograms(state.last, dependencies) : [];
  clearResults(state);
  await runPlan(dependencies, state).catch((error: unknown) => {
    withdrawReports(state.reporting.out);
    if (!state.cli.signal.aborted) printError(error, state.cli);
  });
  noteRun(afterBuilds(dependencies), state);
  return true;
}

function readPlan(state: Watch): Dependencies {
  const { options, cli, configFile, isReport } = state;
  // The next config up, or the default preset, would run in its place and might pass.
  if (state.shown !== undefined && !existsSync(configFile)) {
    throw new ConformError({ file: configFile, cause: 'the config is gone', fix: 'Put it back.' });
  }
  const started = performance.now();
  try {
    return readDependencies(planRun(options, cli.host), isReport);
  } finally {
    state.readingMs = performance.now() - started;
  }
}

async function runPlan(dependencies: Dependencies, state: Watch): Promise<void> {
  const { reporting, cli, kept, last } = state;
  state.kept = undefined;
  await runAndReport(dependencies.plan, reporting, cli, {
    recall: recallFrom(kept, dependencies),
    onExecuted(runs) {
      restoreDetails(kept, dependencies.plan, runs);
      state.kept = keepOutcomes(afterBuilds(dependencies), runs);
      state.options = { ...state.options, rebuild: false };
      if (last) cli.print(`${printable(describeRerun(runs))}\n\n`);
    },
  });
}

/** Whatever changed during the run makes the next plan differ from the one that is noted here, and so runs again. */
function noteRun(tested: Dependencies, state: Watch): void {
  const { plan, programs } = tested;
  const now = new Map([...programs.keys()].map((one) => [one, readProgram(one, plan, state.isReport)]));
  state.last = { ...tested, programs: now };
  const changed = changedPrograms(tested, state.last);
  state.repeats.count = changed.length > 0 ? state.repeats.count + 1 : 0;
  const ownWrite = findOwnWrite(state.repeats, changed);
  state.shown = runDigest(ownWrite ? state.last : tested);
  if (!ownWrite) return;
  state.repeats.count = 0;
  const cause = `${printable(displayPath(ownWrite))} changes during every run, so its last change is not tested.`;
  const fix = 'If the build writes it, list it under "outputs"; if the program does, leave it out of "sources".';
  state.cli.print(`${state.cli.colors.yellow('!')} ${cause}\n  ${fix}\n`);
}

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

function clearResults({ reporting, cli, shown }: Watch): void {
  withdrawReports(reporting.out);
  if (shown !== undefined) cli.print(cli.isLive ? CLEAR_SCREEN : '\n');
}

function reportMatcher(out: string): (file: string) => boolean {
  const names = [RESULTS_NAME, ...Object.values(REPORT_FILES).map(({ name }) => name)];
  const files = new Set(names.map((name) => join(out, name)));
  return (file) => files.has(file) || file.startsWith(join(out, BADGE_FOLDER) + sep);
}
