import type { Host } from '../execute/process/host.js';
import { type Case, isCompareMode } from '../suite/case.js';
import { ConformError, quote } from '../support/errors.js';
import { displayPath } from '../support/paths.js';
import { printable } from '../support/printable.js';
import type { CaseToJudge } from './case-to-judge.js';
import { Checker } from './checker/checker.js';
import type { CheckResult } from './checker/messages.js';
import { compareText } from './compare.js';
import { compareJson } from './compare-json.js';
import { diffText } from './diff.js';
import type { CheckOutcome, Mismatch, Unjudged } from './mismatch.js';

/** The comparisons that run a user's code, and so may hang, throw or exit. */
export interface UserChecks {
  /** Gives `mismatch()` when the pattern is in none of the texts. */
  search: (testCase: CaseToJudge, pattern: RegExp, texts: Buffer[], mismatch: () => Mismatch) => Promise<CheckOutcome>;
  compare: (
    testCase: CaseToJudge,
    expected: Buffer,
    actual: Buffer,
    onLate?: (late: CheckOutcome) => void,
  ) => Promise<CheckOutcome>;
  finish: () => Promise<void>;
  close: () => void;
}

export interface JudgeOptions {
  host?: Host;
  options?: { signal?: AbortSignal; timeout?: number };
  /** What to say in place of "wrong answer". */
  wordsForDifference?: string;
  /** How long a pattern or a comparator may take on one answer. */
  waitMs?: number;
}

const PATTERN_WAIT_MS = 10_000;
/** Longer, since a comparator may run a program or wait for a service. */
const COMPARATOR_WAIT_MS = 30_000;
const MAX_MESSAGE_LENGTH = 500;
const LOADING_FIX =
  'It must be a JS module that Node can import, such as: export default (expected, actual) => expected === actual;';

/** Loads the comparators that these cases name, each in a new process, so that their imports are as on disk now. */
export async function startUserChecks(
  cases: readonly Pick<Case, 'compare' | 'expectation'>[],
  { host, options = {}, waitMs }: JudgeOptions,
): Promise<UserChecks> {
  const env = host && { ...host.env, TERRACE_CONFORM_CACHE: host.cacheFolder };
  const modules = new Set(cases.map(({ compare }) => compare).filter((compare) => !isCompareMode(compare)));
  const comparators = new Map(
    [...modules].map((module) => [module, new Checker({ module, env, waitMs: waitMs ?? COMPARATOR_WAIT_MS })]),
  );
  // Node would read these certificates at the start, and a pattern opens no connection.
  const patterns = new Checker({
    env: env && { ...env, NODE_EXTRA_CA_CERTS: undefined },
    waitMs: waitMs ?? PATTERN_WAIT_MS,
  });
  const close = (): void => {
    options.signal?.removeEventListener('abort', close);
    for (const checker of [patterns, ...comparators.values()]) checker.close();
  };
  options.signal?.addEventListener('abort', close);
  if (options.signal?.aborted) {
    close();
  } else {
    if (cases.some(hasPattern)) void patterns.start();
    await Promise.all([...comparators].map(([module, checker]) => load(module, checker))).catch((error: unknown) => {
      close();
      throw error;
    });
  }

  const minWaitMs = ({ timeout }: CaseToJudge): number => timeout ?? options.timeout ?? 0;
  return {
    close,
    async finish() {
      await Promise.all([...comparators].map(([module, checker]) => finish(module, checker)));
    },
    async search(testCase, pattern, texts, mismatch) {
      const result = await patterns.check({ kind: 'pattern', pattern, texts }, minWaitMs(testCase));
      return result.kind === 'mismatch' ? mismatch() : unjudged(result, `the pattern ${quote(pattern.source)}`);
    },
    async compare(testCase, expected, actual, onLate) {
      const { id, key, input, compare, compareOptions = [] } = testCase;
      const task = { kind: 'compare', expected, actual, context: { id, key, input, options: compareOptions } } as const;
      const onLateFault =
        onLate && ((fault: CheckResult) => onLate(unjudged(fault, `the comparator ${displayPath(compare)}`)));
      const result = await (comparators.get(compare) as Checker).check(task, minWaitMs(testCase), onLateFault);
      if (result.kind === 'accepted') return undefined;
      if (result.kind === 'normalized') return compareNormalized(result);
      const name = displayPath(compare);
      if (result.kind !== 'mismatch') return unjudged(result, `the comparator ${name}`);
      const detail = result.message === undefined ? `, by ${name}` : `: ${result.message}`;
      return { detail: oneLine(detail), diff: diffText(expected, actual) };
    },
  };
}

function hasPattern({ compare, expectation }: Pick<Case, 'compare' | 'expectation'>): boolean {
  return expectation.kind === 'reject' ? expectation.pattern !== undefined : compare === 'regex';
}

async function load(file: string, checker: Checker): Promise<void> {
  const result = await checker.start();
  if (result.kind !== 'fault') return;
  const cause = `cannot load the comparator: ${result.thrown ?? result.cause}`;
  throw new ConformError({ file, cause, fix: LOADING_FIX });
}

async function finish(file: string, checker: Checker): Promise<void> {
  const cause = await checker.finish();
  if (cause === undefined) return;
  throw new ConformError({
    file,
    cause: oneLine(`the comparator ${cause}`),
    fix: 'Await all the work that it starts, and catch its errors.',
  });
}

function compareNormalized({ as, expected, actual }: Extract<CheckResult, { kind: 'normalized' }>): CheckOutcome {
  const mismatch = (as === 'json' ? compareJson : compareText)(Buffer.from(expected), Buffer.from(actual));
  return mismatch && { ...mismatch, detail: `${mismatch.detail ?? ''}, after normalizing` };
}

function unjudged(result: CheckResult, name: string): Unjudged | undefined {
  if (result.kind === 'accepted') return undefined;
  if (result.kind !== 'fault') return { unjudged: 'stopped' };
  return { unjudged: 'fault', message: oneLine(`not judged, by a fault of the suite: ${name} ${result.cause}`) };
}

function oneLine(message: string): string {
  return printable(message.slice(0, MAX_MESSAGE_LENGTH));
}
