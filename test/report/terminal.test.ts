import { expect, test } from 'vitest';
import { numbered, rogue, rogueProject } from '../support/rogue.js';

const suffixed = (SUFFIX) => rogue('persistent', { env: { SUFFIX } });

test('a failure shows its place, input and diff, once for languages that agree', async () => {
  const { stdout } = await rogueProject(['a b'], {
    js: rogue(),
    c: suffixed('\r'),
    go: suffixed('\r'),
    rust: suffixed(' '),
  }).run();
  expect(stdout.replace(/rerun: node \S+/, 'rerun: CLI').replace(/, [\d.]+ m?s\)/, ')')).toBe(`✗ a.tce > Echo > a b
  test/a.tce:3
  input
    1 │a b
  c, go: wrong answer
    diff (- expected, + actual)
    - 1 │a b
    + 1 │a b\\r
        │   ^
  rust: wrong answer
    diff (- expected, + actual)
    - 1 │a b
    + 1 │a b\\s
        │   ^
  rerun: CLI --langs c,go,rust --case 'a.tce > Echo > a b'

        js      c     go   rust
a.tce  1 ✓  0/1 ✗  0/1 ✗  0/1 ✗

FAIL  1 passed, 3 failed (1 case)
Wrote reports/results.json
`);
});

test('when all agree against the expectation, the case is doubted', async () => {
  expect((await rogueProject(['wrong'], { js: rogue(), c: rogue('oneshot') }).run()).stdout).toContain(
    'the case itself may be wrong',
  );
  expect((await rogueProject(['wrong']).run()).stdout).not.toContain('may be wrong');
});

test('colour is off when piped or under NO_COLOR, and a name cannot bring its own', async () => {
  const project = rogueProject(['wrong \u001b[31m']);
  expect((await project.run()).stdout).not.toContain('\u001b');
  expect((await project.run([], { FORCE_COLOR: '1' })).stdout).toContain('\u001b');
  expect((await project.run([], { FORCE_COLOR: '1', NO_COLOR: '1' })).stdout).not.toContain('\u001b');
});

test('a flood of failures is cut short without hiding the odd one, unless DEBUG is set', async () => {
  const project = rogueProject([...numbered('wrong', 40), 'exit 3', 'slow 400']);
  const { stdout } = await project.run();
  expect(stdout.match(/rerun:/g).length).toBe(10);
  expect(stdout).toContain('exited with status 3');
  const verbose = (await project.run([], { DEBUG: '1' })).stdout;
  expect(verbose.match(/rerun:/g)).toHaveLength(41);
  expect(verbose).toMatch(/mine \(rogue 1.0\) took .*\n.*slow 400/);
});
