import { applyEntry, idsByEntry } from '../known-failures/match.js';
import { knownEntryFinder } from '../plan/known-failures.js';
import type { Plan } from '../plan/plan.js';
import { skipReason } from '../plan/support.js';
import { warningFields } from '../results/gaps.js';
import { wentWrong } from '../results/statuses.js';
import { ID_SEPARATOR } from '../results/tally.js';
import {
  type CaseResult,
  type ImplementationResult,
  type Outcome,
  type Problem,
  REFERENCE_SUFFIX,
  RESULTS_REVISION,
  type Results,
  type StaleEntry,
} from '../results/types.js';
import { appliesTo, type Case } from '../suite/case.js';
import { describeGiven } from '../suite/excerpt.js';
import { displayPath } from '../support/paths.js';
import type { Execution } from './execute-plan.js';
import type { ImplementationRun } from './implementation-run.js';

const UNREACHED_CAUSES: Partial<Record<Problem['kind'], string>> = {
  'build-failed': 'the build failed',
  'no-start': 'the driver did not start',
};

/** Puts a run's outcomes in the order of the suites, with known failures applied. `command` starts a rerun. */
export function assembleResults(plan: Plan, execution: Execution, command: string[]): Results {
  const { runs, referenceFailure, stopped, durationMs } = execution;
  const { config, selection, options, defaultPreset } = plan;
  const warnings = [...plan.warnings, ...runs.flatMap((run) => run.warnings), ...execution.warnings];
  const findStale = staleFinder(plan);
  return {
    version: 1,
    run: {
      durationMs: Math.round(durationMs),
      revision: RESULTS_REVISION,
      ...(config.title && { title: config.title }),
      command,
      selection,
      configured: config.implementations.map(({ name }) => name),
      ...(options.shard && { shard: options.shard }),
      ...(defaultPreset && { defaultPreset }),
      ...(options.updated && { updated: options.updated }),
      ...(process.platform === 'win32' && { windows: true }),
      ...(stopped && { stopped }),
      ...warningFields(warnings),
    },
    implementations: [
      ...runs.map((run) => describeRun(run, findStale(run.implementation.name))),
      ...(referenceFailure ? [{ ...referenceFailure, name: referenceFailure.name + REFERENCE_SUFFIX }] : []),
    ],
    cases: assembleCases(plan, runs),
  };
}

function assembleCases(plan: Plan, runs: readonly ImplementationRun[]): CaseResult[] {
  const { cases, positions, reference } = plan;
  const outcomesOf = outcomeReader(plan, runs);
  const paths = new Map([...new Set(cases.map(({ file }) => file))].map((file) => [file, displayPath(file)]));
  return cases.map((testCase, index) => {
    const { id, key, file, line, corpus, suite, tags, expectation } = testCase;
    const result: CaseResult = { id, key, file: paths.get(file) ?? file, line, results: outcomesOf(testCase, index) };
    if (corpus !== undefined) result.corpus = corpus;
    if (!id.startsWith(suite + ID_SEPARATOR) || suite.includes(ID_SEPARATOR)) result.suite = suite;
    const ownName = testCase.name.slice(testCase.group?.length ?? 0);
    if (ownName.includes(ID_SEPARATOR)) result.name = ownName;
    if (tags.length > 0) result.tags = [...tags];
    if (positions) result.position = positions[index];
    if (Object.values(result.results).some(({ status, unreached }) => wentWrong(status) && !unreached)) {
      result.given = {
        ...describeGiven(testCase),
        ...(expectation.kind === 'reference' && { reference: reference?.name }),
      };
    }
    return result;
  });
}

function outcomeReader(
  plan: Plan,
  runs: readonly ImplementationRun[],
): (testCase: Case, index: number) => CaseResult['results'] {
  const allImplementations = [...plan.config.implementations, ...plan.implementations];
  const readers = runs.map((run) => ({
    run,
    unreached: unreachedOutcome(run),
    entryOf: knownEntryFinder(plan, run.implementation.name),
  }));
  return (testCase, index) => {
    const runsNowhere = !allImplementations.some(({ name }) => appliesTo(testCase, name));
    const results: CaseResult['results'] = {};
    for (const { run, unreached, entryOf } of readers) {
      const { name } = run.implementation;
      if (!runsNowhere && !appliesTo(testCase, name)) continue;
      const reason = runsNowhere ? packagesReason(testCase) : skipReason(testCase, run.implementation);
      results[name] =
        reason === undefined
          ? applyEntry(run.outcomes[index] ?? unreached, entryOf(testCase))
          : { status: 'skipped', reason };
    }
    return results;
  };
}

function packagesReason({ packages = [] }: Case): string {
  return `it is only for ${packages.join(', ')}, which the config lacks`;
}

function unreachedOutcome({ problem }: ImplementationRun): Outcome {
  if (!problem) return { status: 'skipped', reason: 'the run stopped before this case', unreached: true };
  if (problem.kind === 'missing-toolchain') return { status: 'skipped', reason: problem.message, unreached: true };
  const cause = UNREACHED_CAUSES[problem.kind] ?? 'the driver kept breaking';
  return { status: 'error', message: `not run: ${cause}`, unreached: true };
}

function describeRun(
  { implementation, version, durationMs, slowest, problem }: ImplementationRun,
  stale: StaleEntry[],
): ImplementationResult {
  const excludedTags = implementation.testedOn.flatMap(({ others }) => others);
  return {
    name: implementation.name,
    version,
    ...(excludedTags.length > 0 && { excludedTags }),
    durationMs: Math.round(durationMs),
    slowest: slowest.map((slow) => ({ ...slow, ms: Number(slow.ms.toFixed(3)) })),
    ...(problem && { problem }),
    ...(stale.length > 0 && { stale }),
  };
}

/** Entries are checked against every case, so no filter or shard makes one look stale. */
function staleFinder({ known, loaded }: Plan): (name: string) => StaleEntry[] {
  if (!known) return () => [];
  const ids = loaded.cases.map(({ id }) => id);
  return (name) => {
    const entries = known.entries.get(name) ?? [];
    const listedIds = idsByEntry(entries, ids);
    return entries
      .filter((entry) => !entry.isBeyondRun && !listedIds.has(entry))
      .map(({ pattern, line }) => ({ case: pattern, file: displayPath(known.file), line }));
  };
}
