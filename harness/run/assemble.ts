import { describeGiven } from '../judge/excerpt.js';
import { PASSED } from '../judge/judge.js';
import { applyEntry, idsMatching } from '../known-failures/match.js';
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
import type { Column } from './column.js';
import type { Execution } from './execute-plan.js';
import { knownEntryFinder } from './known-entry.js';
import type { Plan } from './plan.js';

/** Puts a run's outcomes in the order of the suites, with known failures applied. `command` starts a rerun. */
export function assembleResults(plan: Plan, execution: Execution, command: string[]): Results {
  const { columns, referenceFailure, stopped, durationMs } = execution;
  const { config, selection, options, catalogue } = plan;
  const warnings = [...catalogue.warnings, ...columns.flatMap((column) => column.warnings)];
  const findStale = staleFinder(plan);
  return {
    version: 1,
    run: {
      durationMs: Math.round(durationMs),
      command,
      selection,
      configured: config.implementations.map(({ name }) => name),
      ...(options.shard && { shard: options.shard }),
      ...(stopped && { stopped }),
      ...(warnings.length > 0 && { warnings }),
    },
    implementations: [
      ...columns.map((column) => describeColumn(column, findStale(column.implementation.name))),
      ...(referenceFailure ? [{ ...referenceFailure, name: referenceFailure.name + REFERENCE_SUFFIX }] : []),
    ],
    cases: assembleCases(plan, columns),
  };
}

function assembleCases(plan: Plan, columns: readonly Column[]): CaseResult[] {
  const { cases, positions, reference } = plan;
  const outcomesOf = outcomeReader(plan, columns);
  let shown = { file: '', path: '' };
  return cases.map((testCase, index) => {
    const { id, key, file, line, corpus, expectation } = testCase;
    if (shown.file !== file) shown = { file, path: displayPath(file) };
    const result: CaseResult = { id, key, file: shown.path, line, results: outcomesOf(testCase, index) };
    if (corpus !== undefined) result.corpus = corpus;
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
  columns: readonly Column[],
): (testCase: Case, index: number) => CaseResult['results'] {
  const lanes = columns.map((column) => {
    const { name } = column.implementation;
    return {
      name,
      outcomes: column.outcomes,
      unreached: unreachedOutcome(column),
      findEntry: knownEntryFinder(plan, name),
    };
  });
  const allPassed = Object.freeze(Object.fromEntries(lanes.map(({ name }) => [name, PASSED])));
  return (testCase, index) => {
    if (!plan.known && lanes.every(({ outcomes }) => outcomes[index] === PASSED)) return allPassed;
    const results: CaseResult['results'] = {};
    for (const { name, outcomes, unreached, findEntry } of lanes) {
      if (!appliesTo(testCase, name)) continue;
      const { skip } = testCase;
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

function unreachedOutcome({ problem }: Column): Outcome {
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

function describeColumn(
  { implementation, version, durationMs, slowest, problem }: Column,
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
function staleFinder({ known, catalogue }: Plan): (name: string) => StaleEntry[] {
  if (!known) return () => [];
  const loadedIds = new Set(catalogue.cases.map(({ id }) => id));
  let allIds: Set<string> | undefined;
  return (name) =>
    (known.entries.get(name) ?? [])
      .filter((entry) => {
        if (idsMatching(entry, loadedIds).length > 0) return false;
        allIds ??= catalogue.allIds();
        return idsMatching(entry, allIds).length === 0;
      })
      .map(({ pattern, line }) => ({ case: pattern, file: displayPath(known.file), line }));
}
