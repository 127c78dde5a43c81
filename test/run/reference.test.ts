import { expect, test } from 'vitest';
import { statuses } from '../support/cli.js';
import { ROGUE, rogue, rogueProject } from '../support/rogue.js';

const open = (...inputs) =>
  `#schema test\ndescribe Open\n${inputs.map((input) => ` it ${input}\n  input ${input}\n`).join('')}`;
const ECHOING = rogue('persistent', { env: { ALWAYS: 'echo' } });

test('the reference answers open cases, also when it is not selected', async () => {
  const project = rogueProject(open('a', 'refuse'), { ref: rogue(), mine: ECHOING }, { reference: 'ref' });
  const { results } = await project.run(['--lang', 'mine']);
  expect([results.implementations.length, statuses(results)]).toEqual([1, { a: 'passed', refuse: 'failed' }]);
  expect((await project.run(['--command', `node "${ROGUE}" oneshot`])).code).toBe(0);
});

test('a reference that crashes makes no one pass, even by crashing alike', async () => {
  const project = rogueProject(open('exit 3'), { ref: rogue(), twin: rogue(), mine: ECHOING }, { reference: 'ref' });
  const { code, results } = await project.run();
  expect([code, Object.values(results.cases[0].results).map(({ status }) => status)]).toEqual([
    1,
    ['crashed', 'crashed', 'error'],
  ]);
});

test('a reference that cannot start is told, even when it is not selected', async () => {
  const project = rogueProject(
    open('a'),
    { ref: rogue('persistent', { env: { START: 'die' } }), mine: rogue() },
    { reference: 'ref' },
  );
  expect(await project.run(['--lang', 'mine'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('ref (reference): no greeting'),
  });
});

test('an open case needs a reference, and its toolchain', async () => {
  expect(await rogueProject(open('a')).run()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('a.tce:3: this case states no expectation'),
  });
  const project = rogueProject(open('a'), { ref: { command: 'no-such-program' }, mine: rogue() }, { reference: 'ref' });
  expect((await project.run()).code).toBe(2);
});
