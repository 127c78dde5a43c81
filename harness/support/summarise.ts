// One mistake can be made in thousands of places. These keep the report short, and the time to make it linear.
import type { Diagnostic } from './errors.js';
import { plural } from './words.js';

const MAX_ALIKE = 5;

/** Of the diagnostics with the same cause, keeps the first few. The last of those counts the rest. */
export function summarise(diagnostics: readonly Diagnostic[], max = MAX_ALIKE): Diagnostic[] {
  const totals = new Map<string, number>();
  for (const { cause } of diagnostics) totals.set(cause, (totals.get(cause) ?? 0) + 1);
  const shown = new Map<string, number>();
  return diagnostics.flatMap((diagnostic) => {
    const count = (shown.get(diagnostic.cause) ?? 0) + 1;
    shown.set(diagnostic.cause, count);
    if (count > max) return [];
    return count < max ? diagnostic : withCountOfOthers(diagnostic, (totals.get(diagnostic.cause) ?? 0) - max);
  });
}

/** Explains only the first few mistakes, since finding the nearest valid name for each takes time. */
export function explainFirstFew<Mistake>(
  mistakes: readonly Mistake[],
  explain: (mistake: Mistake) => Diagnostic,
): Diagnostic[] {
  const diagnostics = mistakes.slice(0, MAX_ALIKE).map(explain);
  const last = diagnostics.pop();
  return last ? [...diagnostics, withCountOfOthers(last, mistakes.length - MAX_ALIKE)] : [];
}

function withCountOfOthers(diagnostic: Diagnostic, others: number): Diagnostic {
  if (others <= 0) return diagnostic;
  return { ...diagnostic, cause: `${diagnostic.cause} (and ${plural(others, 'more place')} like it)` };
}
