// Adds the fields that earlier releases did not write. They put these facts only into sentences, and since those
// sentences can no longer change, this is the one place that reads them.
import type { Status } from './statuses.js';
import type { Gap, Outcome, Results } from './types.js';

const OLD_GAP_SENTENCES: Record<Gap['code'], RegExp> = {
  'not-merged': /^(\S+) is in the config, but in none of the merged parts/,
  'only-reference': /^Only the reference, (\S+), ran /,
  'only-refusals': /^(\S+) accepted nothing in this run/,
};

const OLD_ONLY_REFERENCE_REASON = 'it states no expectation, and there is only the reference to answer it';

export function migrateResults({ run, cases }: Results): void {
  if (run?.warnings) run.gaps ??= run.warnings.flatMap(gapsIn);
  for (const { results } of cases) {
    for (const outcome of Object.values(results)) {
      const failedAs = outcome.status === 'known-failure' && !outcome.failedAs && inferFailedAs(outcome);
      if (failedAs) outcome.failedAs = failedAs;
      if (outcome.status === 'skipped' && outcome.reason === OLD_ONLY_REFERENCE_REASON) outcome.onlyReference = true;
    }
  }
}

function gapsIn(warning: string): Gap[] {
  return Object.entries(OLD_GAP_SENTENCES).flatMap(([code, sentence]) => {
    const implementation = sentence.exec(warning)?.[1];
    return implementation === undefined ? [] : { code: code as Gap['code'], implementation, warning };
  });
}

function inferFailedAs({ answerDigest, diff, signal, message }: Outcome): Status | undefined {
  if (answerDigest || diff) return 'failed';
  if (message?.startsWith('timed out')) return 'timeout';
  if (signal || message?.startsWith('crashed')) return 'crashed';
  return message === undefined ? undefined : 'error';
}
