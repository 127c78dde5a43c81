import { join } from 'node:path';
import { ConformError } from '../support/errors.js';
import { statOf } from '../support/paths.js';
import { lastResultsFile, RESULTS_NAME, readResults } from './file.js';
import { isFailure } from './statuses.js';
import { outcomeIn } from './tally.js';
import type { CaseResult, Results } from './types.js';
import { failsRun } from './verdict.js';

/** The cases and the implementations to run again. */
export interface LastFailures {
  /** By id. */
  cases: Map<string, CaseResult>;
  names: Set<string>;
  /** The versions that the run was asked for with --tag. */
  tags: string[];
  /** The words that set the run up again. */
  command: string[];
}

/** What --failed runs: enough to repeat every failure of the last run in this folder. */
export function lastFailures(out: string): LastFailures {
  const refuse = (cause: string, fix: string): never => {
    throw new ConformError({ file: join(out, RESULTS_NAME), cause, fix });
  };
  const file = lastResultsFile(out);
  if (!statOf(file)) refuse('--failed found no earlier run', 'Run once without it, with the same --out.');
  const results = readResults(file);
  const failures = results.implementations.flatMap(({ name, problem }) =>
    casesToRerun(results, name, failsRun(problem)).map((result) => ({ result, name })),
  );
  if (failures.length === 0) refuse('no case failed in the last run', 'Run without --failed.');
  const withStale = results.implementations.filter(({ stale }) => stale?.length);
  const command = results.run?.command ?? [];
  return {
    cases: new Map(failures.map(({ result }) => [result.id, result])),
    tags: command.filter((_, index) => command[index - 1] === '--tag'),
    command,
    names: new Set([...failures, ...withStale].map(({ name }) => name)),
  };
}

/** A leak, or a fault that belongs to no case, would not show without the cases that passed. */
function casesToRerun({ cases }: Results, name: string, hasProblem: boolean): CaseResult[] {
  const own = cases.filter((result) => outcomeIn(result, name));
  const failed = own.filter(({ results }) => results[name] && isFailure(results[name].status));
  const needsAll = hasProblem || failed.some((result) => outcomeIn(result, name)?.passesAlone);
  return needsAll ? own : failed;
}
