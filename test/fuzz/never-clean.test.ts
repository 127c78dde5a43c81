import { expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';
import { rogueProject } from '../support/rogue.js';
import { fuzzable, withBugs } from './support.js';

test('a driver that hangs on every fifth request is a finding, and the run says that it stopped early', async () => {
  const project = withBugs({ ref: '', mine: 'while (count % 5 === 0);' });
  const { code, stdout } = await project.fuzz('--timeout', '500');
  expect(code).toBe(1);
  expect(stdout).toMatch(/mine timed out.*It happened after 4 other inputs.*asked no more.*stopped early/s);
});

test('a wrong answer that does not repeat is a finding', async () => {
  const project = withBugs({ ref: '', mine: 'if (count === 50) text += "?"' });
  expect(await project.fuzz('--runs', '100')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/It did not happen again.*1 finding/s),
  });
});

test('a driver that ends badly after its last answer is at fault', async () => {
  const project = withBugs({ ref: '', mine: 'if (count === 20) process.on("exit", () => { process.exitCode = 23; })' });
  expect(await project.fuzz('--runs', '20')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/mine: crashed: it exited with status 23 after answering/),
  });
});

test('what there was no time to shrink is a finding as it is', async () => {
  const project = withBugs({ ref: '', mine: 'text = text.replace("\\t", "")' });
  expect(await project.fuzz('--runs', '500', '--shrink-time', '0.001')).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/not fully shrunk.*Give --shrink-time/s),
  });
  expect(project.inputs()).toEqual([expect.stringContaining('\t')]);
});

test('a driver that cannot start is not a clean result', async () => {
  const project = withBugs({ ref: '', mine: '(' });
  expect(await project.fuzz()).toMatchObject({ code: 1, stdout: expect.stringContaining('no greeting') });
});

test('programs that never ran do not agree', async () => {
  const typos = { one: { command: 'node typo.js' }, two: { command: 'node typo.js' } };
  expect(await fuzzable(rogueProject(['a'], typos)).fuzz()).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('did not start'),
  });
});

test('programs that refuse everything are not clean, and outvote nobody', async () => {
  const refuses = 'return new Rejection("no")';
  expect(await withBugs({ one: refuses, two: refuses }, {}).fuzz('--runs', '50')).toMatchObject({
    code: 2,
    stdout: expect.stringContaining('one accepted nothing'),
  });
  const { stdout } = await withBugs({ one: refuses, two: refuses, sound: '' }, {}).fuzz('--runs', '50');
  expect(stdout).toMatch(/one, two: \(empty\)/);
});

test.for(['null', '-Infinity'])(
  'a finding of %s against a value that JSON cannot hold fails its rerun',
  async (value) => {
    const files = {
      'ref.mjs': 'export const read = (text) => (text.includes("\\t") ? Infinity : text);',
      'mine.mjs': `export const read = (text) => (text.includes("\\t") ? ${value} : text);`,
    };
    const implementations = { ref: { js: './ref.mjs:read' }, mine: { js: './mine.mjs:read' } };
    const project = fuzzable(rogueProject(['one two'], implementations, { reference: 'ref' }, files));
    const fuzzed = await project.fuzz();
    expect(fuzzed).toMatchObject({ code: 1, stdout: expect.stringMatching(/1: mine failed.*no case can state/s) });
    expect(await project.rerun(fuzzed)).toMatchObject({ code: 1, stdout: expect.stringContaining('mine') });
  },
);

test.for([
  ['key', 'key a', 'key b', 'key === "a"', 'text.includes(" ")'],
  ['arguments', 'args\n   a', 'args\n   b', 'args[0] === "a"', 'text !== ""'],
])(
  "a known failure excuses nothing under another case's %s, where it does not show",
  async ([, a, b, isA, trigger]) => {
    const files = () => ({
      'test/a.tce': `#schema test\ndescribe S\n input one two\n output one two\n it a\n  ${a}\n it b\n  ${b}\n`,
      'known.yaml': { mine: [{ case: 'a.tce > S > a', reason: 'known' }] },
    });
    const config = { reference: 'ref', 'known-failures': 'known.yaml' };
    const known = `if (${isA} && ${trigger}) return new Rejection("no")`;
    expect(await withBugs({ ref: '', mine: known }, config, files()).fuzz()).toMatchObject({ code: 0 });

    const project = withBugs(
      { ref: '', mine: `${known}; if (text.includes("  ")) return new Rejection("no")` },
      config,
      files(),
    );
    expect(await project.fuzz()).toMatchObject({ code: 1, stdout: expect.stringContaining('1 new finding') });
    expect(project.inputs()).toContain('  ');
  },
);

test('an error that comes only after the last batch is a finding', async () => {
  const made = project({
    'a.tce': '#schema test\ndescribe G\n it a\n  input a\n  output A\n',
    'late.mjs': `export function f(text) {
      if (text !== 'a') setTimeout(() => { throw new Error('too late'); }, 3000);
      return 'A';
    }`,
  });
  expect(await conform(['fuzz', '--js', './late.mjs:f', 'a.tce', '--seed', '1', '--runs', '3'], made)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('too late'),
  });
});
