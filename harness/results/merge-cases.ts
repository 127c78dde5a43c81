import { ConformError, quote } from '../support/errors.js';
import { type RunPart, SAME_RUN } from './parts.js';
import { type CaseResult, REFERENCE_SUFFIX } from './types.js';

/** Puts each case at its place in the whole run, with its outcomes in the order of these names. */
export function mergeCases(parts: readonly RunPart[], names: readonly string[]): CaseResult[] {
  const merged = new Map<number, CaseResult>();
  const seen = new Map(names.map((name) => [name, 0]));
  const total = parts[0]?.run.selection.cases ?? 0;
  for (const { file, results } of parts) {
    for (const { name } of results.implementations) seen.set(name, (seen.get(name) ?? 0) + results.cases.length);
    for (const [index, { position = index, ...result }] of results.cases.entries()) {
      const earlier = merged.get(position);
      if (position >= total || (earlier && earlier.id !== result.id)) {
        throw new ConformError({ file, cause: `mismatched: ${quote(result.id)} is out of place`, fix: SAME_RUN });
      }
      const outcomes = earlier && inOrder({ ...earlier.results, ...result.results }, names);
      merged.set(position, outcomes ? { ...result, ...earlier, results: outcomes } : result);
    }
  }
  const short = names.find((name) => seen.get(name) !== total && !name.endsWith(REFERENCE_SUFFIX));
  if (short !== undefined || merged.size !== total) {
    throw new ConformError({
      cause: `mismatched: the parts do not hold each of the run's ${total} cases once`,
      fix: SAME_RUN,
    });
  }
  return Array.from({ length: total }, (_, position) => merged.get(position) as CaseResult);
}

function inOrder(outcomes: CaseResult['results'], names: readonly string[]): CaseResult['results'] {
  return Object.fromEntries(Object.entries(outcomes).sort(([a], [b]) => names.indexOf(a) - names.indexOf(b)));
}
