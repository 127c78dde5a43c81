import fc from 'fast-check';
import { expect } from 'vitest';
import { SEEDED } from '../support/properties.js';
import { LEAD_IN, listing, notPassed, numbered, rogue, rogueProject } from '../support/rogue.js';

const CASES = 24;
const TIMEOUT = 1200;
const SLOW_COMPARATOR = `export default async (expected, actual) => {
  if (!expected.startsWith('lead')) await new Promise((resolve) => setTimeout(resolve, 15));
  return expected.trim() === actual.trim();
};`;

const DURING = [
  'wrong',
  'refuse',
  'error',
  'signal',
  'exit 3',
  'hang',
  'slow 2500',
  'print-before',
  'wrong-id',
  'half',
];
// If one of these happens only once, nothing can tell it from a fault of the next case.
const AFTER_ANSWERING = ['print-after', 'twice', 'short', 'long', 'exit-after', 'exit-at-end'];

const fault = fc.oneof(
  fc.record({ does: fc.constantFrom(...DURING), when: fc.constantFrom('always', 'after', 'once') }),
  fc.record({ does: fc.constantFrom(...AFTER_ANSWERING), when: fc.constantFrom('always', 'after') }),
);

const scenario = fc.record({
  // Never neighbours, since a case that kills its process hides what the next one does only after it.
  faults: fc.uniqueArray(
    fc.tuple(
      fc.integer({ min: 1, max: CASES / 2 }).map((place) => 2 * place - 1),
      fault,
      fc.boolean(),
    ),
    { maxLength: 3, selector: ([place]) => place },
  ),
  mode: fc.constantFrom('persistent', 'buffered', 'buffered'),
  isSentAhead: fc.constantFrom(true, true, false),
  // Together they take longer than the timeout.
  areSlow: fc.constantFrom(false, false, true),
  jobs: fc.constantFrom('1', '2', '4'),
  isVerbose: fc.constantFrom(false, false, false, true),
  hasSlowComparator: fc.boolean(),
});

/** Runs real drivers with random faults, which they log, and holds the verdicts to that log. */
export function checkBlame(numRuns) {
  return fc.assert(fc.asyncProperty(fc.noBias(scenario), checkScenario), {
    seed: SEEDED.seed,
    numRuns,
    endOnFailure: true,
  });
}

async function checkScenario({ faults, mode, isSentAhead, areSlow, jobs, isVerbose, hasSlowComparator }) {
  const inputs = numbered(areSlow ? 'slow 70' : 'case', CASES);
  const script = Object.fromEntries(
    faults.map(([place, { does, when }]) => [
      inputs[place],
      { does, once: when === 'once', after: when === 'after' ? inputs[place - 1] : undefined },
    ]),
  );
  const listed = faults.filter(([, , isListed]) => isListed).map(([place]) => inputs[place]);
  const project = rogueProject(
    [...(isSentAhead ? LEAD_IN : []), ...inputs],
    { mine: rogue(mode, { timeout: TIMEOUT }) },
    { 'known-failures': 'known.yaml', compare: hasSlowComparator ? './slow.mjs' : 'text' },
    { 'known.yaml': listing(listed, { flaky: true }), 'slow.mjs': SLOW_COMPARATOR },
  );
  const args = ['--jobs', jobs, ...(isVerbose ? ['--verbose'] : [])];
  const { code, results, stderr } = await project.run(args, { SCRIPT: JSON.stringify(script) });
  expect(stderr).toBe('');

  const happened = [...new Set(project.logged('fault'))];
  const blamed = Object.keys(notPassed(results));
  const { problem } = results.implementations[0];
  const innocent = blamed.filter((input) => !happened.includes(input));
  expect(innocent, 'innocent cases that were blamed').toEqual([]);
  if (happened.some((input) => !listed.includes(input))) expect(code, 'a fault happened').toBe(1);
  const isAtExit = (input) => script[input].does === 'exit-at-end';
  const certainAtExit = Object.keys(script).filter((input) => isAtExit(input) && !script[input].after);
  if (certainAtExit.some((input) => !listed.includes(input))) expect(code, 'no process reached its exit').toBe(1);

  // Only a fault that does not come again may be left to the driver as a whole.
  const isElusive = (input) => script[input].once;
  // A garbled last frame takes the place of the exit status, which is not pursued in a run that fails for that frame.
  const isOvertaken = (input) => isAtExit(input) && blamed.some((other) => !listed.includes(other) && !isAtExit(other));
  const unblamed = happened.filter((input) => !blamed.includes(input) && !isElusive(input) && !isOvertaken(input));
  expect(unblamed, 'faults that were not blamed').toEqual([]);
  if (!happened.some(isElusive)) expect(problem).toBeUndefined();
  if (!problem && happened.every((input) => listed.includes(input))) expect(code, 'no new fault happened').toBe(0);
}
