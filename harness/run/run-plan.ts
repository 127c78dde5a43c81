import type { Plan } from '../plan/plan.js';
import { rerunWords } from '../plan/rerun-words.js';
import type { Results } from '../results/types.js';
import { verdictOf } from '../results/verdict.js';
import { ConformError } from '../support/errors.js';
import { assembleResults } from './assemble.js';
import { executePlan } from './execute-plan.js';

/** A whole run, for callers that are programs. */
export async function runPlan(plan: Plan): Promise<Results> {
  const results = assembleResults(plan, await executePlan(plan), ['npx', 'terrace-conform', ...rerunWords(plan)]);
  if (verdictOf(results) === 'untrusted') throw nothingChecked();
  return results;
}

export function nothingChecked(): ConformError {
  const fix = 'Widen the filters, remove a "skip", or install a missing toolchain.';
  return new ConformError({ cause: 'every selected case was skipped, so nothing was checked', fix });
}
