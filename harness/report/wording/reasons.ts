// Sums up why cases were skipped, and why they are known to fail.
import { gradeOf } from '../../results/statuses.js';
import type { Results } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import { plural } from '../../support/words.js';

/** The cases that share one reason. */
export interface Reason {
  reason: string;
  link: string | undefined;
  cases: number;
  names: string[];
}

/** The most common reason first. Leaves out unreached cases: their implementation's problem is reported instead. */
export function reasonsFor(grade: 'skipped' | 'known', { cases }: Results): Reason[] {
  const reasons = new Map<string, Reason>();
  for (const { results } of cases) {
    const ofCase = new Set<Reason>();
    for (const [name, { status, unreached, reason = 'no reason is given', link }] of Object.entries(results)) {
      if (gradeOf(status) !== grade || unreached) continue;
      const key = link === undefined ? reason : `${reason}\n${link}`;
      const shared = reasons.get(key) ?? { reason, link, cases: 0, names: [] };
      reasons.set(key, shared);
      if (!shared.names.includes(name)) shared.names.push(name);
      ofCase.add(shared);
    }
    for (const shared of ofCase) shared.cases++;
  }
  return [...reasons.values()].sort((a, b) => b.cases - a.cases);
}

/** Such as "12 cases in c, go: not yet". A reason that starts with its implementation does not repeat it. */
export function describeReason({ reason, cases, names }: Reason): string {
  const where = names.length === 1 && reason.startsWith(`${names[0]} `) ? '' : ` in ${names.join(', ')}`;
  return printable(`${plural(cases, 'case')}${where}: ${reason}`);
}
