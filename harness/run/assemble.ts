import { describeGiven } from '../judge/excerpt.js';
import { PASSED } from '../judge/judge.js';
import { applyEntry, idsMatching } from '../known-failures/match.js';
import { knownEntryFinder } from '../plan/known-entry.js';
import type { Plan } from '../plan/plan.js';
import { skipReason } from '../plan/support.js';
import { ID_SEPARATOR } from '../results/tally.js';
import {
  type CaseResult,
  type ImplementationResult,
  type Outcome,
  REFERENCE_SUFFIX,
  type Results,
  type StaleEntry,
} from '../results/types.js';
import { appliesTo, type Case } from '../suite/case.js';
import { displayPath } from '../support/paths.js';
import type { Execution } from './execute-plan.js';
import type { ImplementationRun } from './implementation-run.js';

/** Puts a run's outcomes in the order of the suites, with known failures applied. `command` starts a rerun. */
export function assembleResults(plan: Plan, execution: Execution, command: string[]): Results {
  const { runs, referenceFailure, stopped, durationMs } = execution;
  const { config, selection, options, defaultPreset } = plan;
  const warnings = [...plan.warnings, ...runs.flatMap((run) => run.warnings)];
  const findStale = staleFinder(plan);
  return {
    version: 1,
    run: {
      durationMs: Math.round(durationMs),
      command,
      selection,
      configured: config.implementations.map(({ name }) => name),
      ...(options.shard && { shard: options.shard }),
      ...(defaultPreset && { defaultPreset }),
      ...(stopped && { stopped }),
      ...(warnings.length > 0 && { warnings }),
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
  let shown = { file: '', path: '' };
  return cases.map((testCase, index) => {
    const { id, key, file, line, corpus, suite, tags, expectation } = testCase;
    if (shown.file !== file) shown = { file, path: displayPath(file) };
    const result: CaseResult = { id, key, file: shown.path, line, results: outcomesOf(testCase, index) };
    if (corpus !== undefined) result.corpus = corpus;
    if (!id.startsWith(suite + ID_SEPARATOR)) result.suite = suite;
    if (tags.length > 0) result.tags = [...tags];
    if (positions) result.position = positions[index];
    if (!Object.isFrozen(result.results) && Object.values(result.results).some(wentWrong)) {
      result.given = {
        ...describeGiven(testCase),
        ...(expectation.kind === 'reference' && { reference: reference?.name }),
      };
    }
    return result;
  });
}

/** The cases that passed everywhere share one frozen record. */
function outcomeReader(
  plan: Plan,
  runs: readonly ImplementationRun[],
): (testCase: Case, index: number) => CaseResult['results'] {
  const lanes = runs.map((run) => {
    const { name } = run.implementation;
    return {
      name,
      implementation: run.implementation,
      outcomes: run.outcomes,
      unreached: unreachedOutcome(run),
      findEntry: knownEntryFinder(plan, name),
    };
  });
  const allPassed = Object.freeze(Object.fromEntries(lanes.map(({ name }) => [name, PASSED])));
  return (testCase, index) => {
    if (!plan.known && lanes.every(({ outcomes }) => outcomes[index] === PASSED)) return allPassed;
    const results: CaseResult['results'] = {};
    for (const { name, implementation, outcomes, unreached, findEntry } of lanes) {
      if (!appliesTo(testCase, name)) continue;
      const skip = skipReason(testCase, implementation);
      const entry = findEntry(testCase);
      results[name] =
        skip === undefined ? applyEntry(outcomes[index] ?? unreached, entry) : { status: 'skipped', reason: skip };
    }
    return results;
  };
}

function wentWrong({ status, unreached }: Outcome): boolean {
  return status !== 'passed' && status !== 'skipped' && !unreached;
}

function unreachedOutcome({ problem }: ImplementationRun): Outcome {
  if (!problem) return { status: 'skipped', reason: 'the run stopped before this case', unreached: true };
  if (problem.kind === 'missing-toolchain') return { status: 'skipped', reason: problem.message, unreached: true };
  const causes = { 'build-failed': 'the build failed', 'no-start': 'the driver did not start' } as Record<
    string,
    string
  >;
  return {
    status: 'error',
    message: `not run: ${causes[problem.kind] ?? 'the driver kept breaking'}`,
    unreached: true,
  };
}

function describeRun(
  { implementation, version, durationMs, slowest, problem }: ImplementationRun,
  stale: StaleEntry[],
): ImplementationResult {
  return {
    name: implementation.name,
    version,
    durationMs: Math.round(durationMs),
    slowest: slowest.map((slow) => ({ ...slow, ms: Number(slow.ms.toFixed(3)) })),
    ...(problem && { problem }),
    ...(stale.length > 0 && { stale }),
  };
}

/** Entries are checked against every case, so no filter or shard makes one look stale. */
function staleFinder({ known, loaded }: Plan): (name: string) => StaleEntry[] {
  if (!known) return () => [];
  const ids = new Set(loaded.cases.map(({ id }) => id));
  return (name) =>
    (known.entries.get(name) ?? [])
      .filter((entry) => idsMatching(entry, ids).length === 0)
      .map(({ pattern, line }) => ({ case: pattern, file: displayPath(known.file), line }));
}
