// Decides which mistakes a series of inputs shows. It counts one only when the model with it gives a wrong answer.
import { answer, type Mistake, RULES, type Rule, type Rules } from './model.js';
import type { Asked } from './record.js';

/** The rules that return nothing, and act by moving the position that they are given. */
const MOVING_RULES = ['scopeEnded', 'scopeLeft'];

/** The mistakes that no input shows. */
export function listMissed(mistakes: readonly Mistake[], inputs: Iterable<Asked>): Mistake[] {
  let missed = mistakes.map((mistake) => ({ ...mistake, minBytes: minBytesToShow(mistake) }));
  for (const asked of inputs) {
    const candidates = missed.filter(({ minBytes }) => asked.input.length >= minBytes);
    if (candidates.length === 0) continue;
    const shown = listShown(candidates, asked);
    missed = missed.filter((mistake) => !shown.includes(mistake));
  }
  return missed;
}

/**
 * Most inputs are far too short for the mistakes of size, and passing them over saves most of the time. A document needs a
 * byte for each line and each character, and no example has more than four times the lines or the width that it needs.
 */
function minBytesToShow({ rules: { depthLimit }, example = '' }: Mistake): number {
  if (typeof depthLimit === 'number') return (depthLimit * (depthLimit - 1)) / 2;
  const lines = example.split('\n');
  return Math.floor(lines.reduce((most, { length }) => Math.max(most, length), lines.length) / 4);
}

/**
 * The model runs once, and each of its decisions is put to every mistake too. A mistake that always decides the same gives
 * the same answer, so only the others need a run of their own.
 */
function listShown(mistakes: readonly Mistake[], { key, input }: Asked): Mistake[] {
  const suspects = new Set<Mistake>();
  const watching: Rules = {};
  for (const mistake of mistakes) {
    for (const [name, wrong] of Object.entries(mistake.rules)) {
      if (typeof wrong === 'number') suspects.add(mistake);
      else watching[name] = watch(name, (watching[name] ?? RULES[name]) as Rule, wrong, () => suspects.add(mistake));
    }
  }
  const right = comparable(answer(key, input, watching));
  return [...suspects].filter(({ rules }) => comparable(answer(key, input, rules)) !== right);
}

/** A rule that acts as `right` does, and tells when `wrong` would not have. No rule takes more than two arguments. */
function watch(name: string, right: Rule, wrong: Rule, onDifference: () => void): Rule {
  if (MOVING_RULES.includes(name)) {
    return (position, owner) => {
      const copy = { ...(position as { index: number }) };
      wrong(copy, owner);
      right(position, owner);
      if (copy.index !== (position as { index: number }).index) onDifference();
    };
  }
  return (first, second) => {
    const decision = right(first, second);
    if (!areEqual(decision, wrong(first, second))) onDifference();
    return decision;
  };
}

function areEqual(one: unknown, other: unknown): boolean {
  if (!Array.isArray(one) || !Array.isArray(other)) return one === other;
  return one.length === other.length && one.every((item, index) => item === other[index]);
}

/** The fuzzer compares these answers as text, which ignores final line feeds. */
function comparable(output: string): string {
  let end = output.length;
  while (output[end - 1] === '\n') end--;
  return output.slice(0, end);
}
