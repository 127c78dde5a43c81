import type { Status } from '../../results/statuses.js';
import { gradeOf, isFailure } from '../../results/statuses.js';
import { hasOwnProgram } from '../../results/tally.js';
import type { CaseResult, Outcome, Results } from '../../results/types.js';
import { ownCommandLine } from '../../support/shell-quote.js';

/** A case that went wrong, with the implementations that went wrong in the same way taken together. */
export interface FailedCase {
  result: CaseResult;
  groups: { names: string[]; outcome: Outcome }[];
  /** Several implementations answered, and all gave the same wrong answer: the case may be wrong. */
  unanimous: boolean;
}

/** Leaves out unreached cases: their implementation's problem is reported once instead. */
export function* failedCasesOf(
  results: Results,
  wanted: (status: Status) => boolean = isFailure,
): Generator<FailedCase> {
  for (const result of results.cases) {
    const failedCase = toFailedCase(result, wanted);
    if (failedCase) yield failedCase;
  }
}

export function toFailedCase(
  result: CaseResult,
  wanted: (status: Status) => boolean = isFailure,
): FailedCase | undefined {
  if (!Object.values(result.results).some(({ status }) => wanted(status))) return undefined;
  const groups = new Map<string, FailedCase['groups'][number]>();
  let answered = 0;
  for (const [name, outcome] of Object.entries(result.results)) {
    if (outcome.unreached || gradeOf(outcome.status) === 'skipped') continue;
    answered++;
    if (!wanted(outcome.status)) continue;
    const { status, answerDigest, message, stderr, reason, link, passesAlone, diff } = outcome;
    const groupKey = JSON.stringify([status, answerDigest ?? [diff, stderr], message, reason, link, passesAlone]);
    const group = groups.get(groupKey);
    if (group) group.names.push(name);
    else groups.set(groupKey, { names: [name], outcome });
  }
  if (groups.size === 0) return undefined;
  const wrong = [...groups.values()];
  const wrongCount = wrong.reduce((sum, { names }) => sum + names.length, 0);
  const digests = new Set(wrong.map(({ outcome }) => outcome.answerDigest));
  const haveSameAnswer = digests.size === 1 && !digests.has(undefined);
  return { result, groups: wrong, unanimous: haveSameAnswer && answered > 1 && wrongCount === answered };
}

export interface RerunInfo {
  run?: { command: string[]; configured?: string[]; windows?: boolean };
}

/** The shell command that reruns one case for these implementations. */
export function rerunCommand(results: RerunInfo, result: CaseResult, names: readonly string[]): string {
  const start = results.run?.command ?? ['terrace-conform'];
  const configured = results.run?.configured ?? [];
  const namesAll = configured.length > 0 && configured.every((name) => names.includes(name));
  const needsNoFlag = namesAll || hasOwnProgram(start);
  const languages = needsNoFlag ? [] : [names.length > 1 ? '--langs' : '--lang', names.join(',')];
  return ownCommandLine([...start, ...languages, '--case', result.id], results.run?.windows ?? false);
}
