import type { Diagnostic } from '../support/errors.js';
import { plural } from '../support/words.js';

const MAX_ALIKE = 5;

/** Of diagnostics with one cause, keeps the first few, and the last of those counts the rest. */
export function summarise(diagnostics: readonly Diagnostic[], most = MAX_ALIKE): Diagnostic[] {
  const byCause = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const alike = byCause.get(diagnostic.cause) ?? [];
    byCause.set(diagnostic.cause, alike);
    alike.push(diagnostic);
  }
  return [...byCause.values()].flatMap((alike) => {
    const last = alike[most - 1];
    if (!last || alike.length === most) return alike;
    const cause = `${last.cause} (and ${plural(alike.length - most, 'more place')} like it)`;
    return [...alike.slice(0, most - 1), { ...last, cause }];
  });
}
