import { ID_SEPARATOR, suiteOf } from '../../results/tally.js';
import type { CaseResult } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import { clip, escapeMarkup } from '../wording/escapes.js';

const MAX_NAME_LENGTH = 1000;

/** Both are escaped for XML. */
export interface TestName {
  className: string;
  name: string;
}

/**
 * Hands out names that differ within a scope, since GitLab keeps only the first of equal classname and name.
 * Different ids can become equal once they are escaped, cut short, or have their dots replaced.
 */
export class JunitNames {
  readonly #repeats = new Map<string, Map<string, number>>();
  readonly #classNames = new Map<string, string>();

  /** Jenkins shows what comes before a classname's last dot as a package: here, the implementation. */
  forPackage(name: string): string {
    return this.#unique('.', withoutDots(name));
  }

  forCase(result: CaseResult): TestName {
    const suite = suiteOf(result);
    const prefix = suite + ID_SEPARATOR;
    return this.forTest(suite, result.id.startsWith(prefix) ? result.id.slice(prefix.length) : result.id);
  }

  forTest(suite: string, name: string): TestName {
    const className = this.#classNames.get(suite) ?? withoutDots(suite);
    this.#classNames.set(suite, className);
    return { className, name: this.#unique(className, attribute(name)) };
  }

  #unique(scope: string, wanted: string): string {
    const repeats = this.#repeats.get(scope) ?? new Map<string, number>();
    this.#repeats.set(scope, repeats);
    let name = wanted;
    let count = repeats.get(wanted) ?? 1;
    while (repeats.has(name)) name = `${wanted} (${++count})`;
    repeats.set(name, 1).set(wanted, count);
    return name;
  }
}

export function attribute(text: string): string {
  return escapeMarkup(clip(printable(text), MAX_NAME_LENGTH));
}

function withoutDots(text: string): string {
  return attribute(text).replaceAll('.', '_');
}
