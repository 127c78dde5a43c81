import { gradeOf } from '../../results/statuses.js';
import type { Results } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import { plural } from '../../support/words.js';

/** The cases that were skipped, or are not supported, for one reason. */
export interface Skip {
  reason: string;
  cases: number;
  names: string[];
}

/** The most common reason first. Leaves out unreached cases: their implementation's problem is reported instead. */
export function skipsOf({ cases }: Results): Skip[] {
  const skips = new Map<string, Skip>();
  for (const { results } of cases) {
    const ofCase = new Set<Skip>();
    for (const [name, { status, unreached, reason = 'no reason is given' }] of Object.entries(results)) {
      if (gradeOf(status) !== 'skipped' || unreached) continue;
      const skip = skips.get(reason) ?? { reason, cases: 0, names: [] };
      skips.set(reason, skip);
      if (!skip.names.includes(name)) skip.names.push(name);
      ofCase.add(skip);
    }
    for (const skip of ofCase) skip.cases++;
  }
  return [...skips.values()].sort((a, b) => b.cases - a.cases);
}

/** Such as "12 cases in c, go: not yet". A reason that starts with its implementation does not repeat it. */
export function describeSkip({ reason, cases, names }: Skip): string {
  const where = names.length === 1 && reason.startsWith(`${names[0]} `) ? '' : ` in ${names.join(', ')}`;
  return printable(`${plural(cases, 'case')}${where}: ${reason}`);
}
