import { expect, test } from 'vitest';
import { LEAD_IN, listing, notPassed, numbered, outcomeOf, rogue, rogueProject } from '../support/rogue.js';

const scripted = (script) => ({ SCRIPT: JSON.stringify(script) });
const BUFFERED = { mine: rogue('buffered', { timeout: 1000 }) };
const SLOW = numbered('slow 20', 60);

function withKnown(inputs, known, implementations = undefined) {
  return rogueProject(inputs, implementations, { 'known-failures': 'known.yaml' }, { 'known.yaml': known });
}

test.for([
  ['one at a time', []],
  ['sent ahead', LEAD_IN],
])('a hang that needs the case before it is blamed among slow cases, %s', async ([, before]) => {
  const env = scripted({ 'slow 20 3': { does: 'hang', after: 'slow 20 2' } });
  const { code, results } = await rogueProject([...before, ...SLOW], BUFFERED).run(['--jobs', '1'], env);
  expect({ code, notPassed: notPassed(results) }).toEqual({ code: 1, notPassed: { 'slow 20 3': 'timeout' } });
  expect(outcomeOf(results, 'slow 20 3').passesAlone).toBe(true);
});

test('slow answers that wait in a buffer pass, and a hang among them that does not come again fails', async () => {
  const project = rogueProject([...LEAD_IN, ...numbered('slow 100', 14)], BUFFERED);
  expect((await project.run(['--jobs', '1'])).code).toBe(0);
  const { code, results } = await project.run(
    ['--jobs', '1'],
    scripted({ 'slow 100 5': { does: 'hang', once: true } }),
  );
  expect({ code, notPassed: notPassed(results) }).toEqual({ code: 1, notPassed: {} });
  expect(results.implementations[0].problem.message).toMatch(/^timed out.*on one of \d+ cases that were sent together/);
});

test('a comparator that ends late does not make up for a bad exit', async () => {
  const files = { 'late.mjs': 'export default () => new Promise((resolve) => setTimeout(resolve, 1000, true));' };
  const { code, results } = await rogueProject(['exit-at-end'], undefined, { compare: './late.mjs' }, files).run();
  expect({ code, outcome: outcomeOf(results, 'exit-at-end') }).toMatchObject({
    code: 1,
    outcome: { status: 'crashed', exitCode: 23 },
  });
});

test('a known bad exit does not hide a second one', async () => {
  const project = withKnown(['exit-at-end 1', 'fine', 'exit-at-end 2'], listing(['exit-at-end 1']));
  const { code, results } = await project.run();
  expect({ code, notPassed: notPassed(results) }).toEqual({
    code: 1,
    notPassed: { 'exit-at-end 1': 'known-failure', 'exit-at-end 2': 'crashed' },
  });
});

test('a bad exit that takes two cases is blamed on the second', async () => {
  const env = scripted({ c: { does: 'exit-at-end', after: 'b' } });
  const { results } = await rogueProject(['a', 'b', 'c', 'd']).run([], env);
  expect({ notPassed: notPassed(results), passesAlone: outcomeOf(results, 'c').passesAlone }).toEqual({
    notPassed: { c: 'crashed' },
    passesAlone: true,
  });
});

test('--bail waits to see whether a listed case breaks its process after answering', async () => {
  const { code, results } = await withKnown(['exit-at-end', 'fine'], listing(['exit-at-end'])).run(['--bail']);
  expect({ code, notPassed: notPassed(results) }).toEqual({ code: 0, notPassed: { 'exit-at-end': 'known-failure' } });
});

test('a flaky case that crashes once among many is excused, also under --bail, and may then pass', async () => {
  const project = withKnown([...LEAD_IN, ...numbered('case', 9)], listing(['case 4'], { flaky: true }), BUFFERED);
  const env = scripted({ 'case 4': { does: 'exit 3', once: true } });
  const runs = [await project.run(['--bail'], env), await project.run(['--bail'], env)];
  expect(runs.map(({ code, results }) => ({ code, notPassed: notPassed(results) }))).toEqual([
    { code: 0, notPassed: { 'case 4': 'known-failure' } },
    { code: 0, notPassed: {} },
  ]);
});

test('flaky cases at the start are no reason to give up', async () => {
  const inputs = [...numbered('exit 3', 10), ...numbered('fine', 9)];
  const { code, results } = await withKnown(inputs, listing(['exit 3 *'], { flaky: true })).run(['--bail']);
  expect({ code, problem: results.implementations[0].problem }).toEqual({ code: 0, problem: undefined });
});

test('a known crash does not hide a bad exit that an earlier case causes', async () => {
  const files = { 'known.yaml': listing(['exit 3']) };
  const made = rogueProject(
    ['a', 'exit-at-end', 'b', 'exit 3', 'c'],
    undefined,
    { 'known-failures': 'known.yaml' },
    files,
  );
  const { code, results } = await made.run();
  expect({ code, notPassed: notPassed(results) }).toEqual({
    code: 1,
    notPassed: { 'exit-at-end': 'crashed', 'exit 3': 'known-failure' },
  });
});
