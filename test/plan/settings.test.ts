import { expect, test } from 'vitest';
import { inheritedDefaults } from '../../harness/config/config.js';
import { loadConfig } from '../../harness/config/load.js';
import { readMessages } from '../../harness/plan/messages.js';
import { statuses } from '../support/cli.js';
import { project } from '../support/project.js';
import { rogue, rogueProject } from '../support/rogue.js';
import { diagnosticsOf } from '../support/suites.js';

const REFUSING = {
  'refuse.cjs':
    "const text = require('fs').readFileSync(0, 'utf8'); if (text !== 'a') { console.error(`no ${text}`); process.exit(1); } console.log(text);",
  'bad/deep/one.in': 'one',
  'bad/two.in': 'two',
};

function refusingProject(messages) {
  const suites = ['test', { inputs: 'bad/**', reject: true }];
  const mine = { command: 'node refuse.cjs', messages: 'm.yaml' };
  return rogueProject(['a'], { mine }, { suites }, { ...REFUSING, 'm.yaml': messages });
}

test("an implementation's refusals must contain the messages that are listed for it", async () => {
  const { results } = await refusingProject({ 'deep/one': 'no one', 'bad/two.in': 'no three' }).run();
  expect(statuses(results)).toEqual({ a: 'passed', 'bad/deep/one.in': 'passed', 'bad/two.in': 'failed' });
});

test("the suite's message and the implementation's must both be in a refusal", async () => {
  const statusWith = async (suiteMessage, ownMessage) => {
    const suites = ['test', { inputs: 'bad/two.in', reject: true, message: suiteMessage }];
    const mine = { command: 'node refuse.cjs', messages: 'm.yaml' };
    const { run } = rogueProject(['a'], { mine }, { suites }, { ...REFUSING, 'm.yaml': { two: ownMessage } });
    return statuses((await run()).results)['bad/two.in'];
  };
  expect(await statusWith('no', 'two')).toBe('passed');
  expect(await statusWith('E42', 'two')).toBe('failed');
  expect(await statusWith('no', 'E42')).toBe('failed');
});

test('thousands of misspelt messages give a few errors and a count', () => {
  const cases = Array.from({ length: 5000 }, (_, n) => ({ id: `bad/${n}.in`, expectation: { kind: 'reject' } }));
  const file = project({ 'm.json': Object.fromEntries(cases.map(({ id }) => [`x${id}x`, 'no'])) }).path('m.json');
  const errors = diagnosticsOf(() => readMessages(file, cases));
  expect(errors).toHaveLength(5);
  expect(errors[4]).toMatchObject({ line: 6, cause: expect.stringContaining('4,995 more') });
});

test('a message for no case is an error', async () => {
  const run = await refusingProject('two: no\nep/one: no\n').run();
  expect(run).toMatchObject({ code: 2, stderr: expect.stringContaining('m.yaml:2: "ep/one" names no case') });
});

test('messages in another format are one error', () => {
  const file = project({ 'm.ini': '"one" = "no"\n"two" = "no"\n' }).path('m.ini');
  expect(diagnosticsOf(() => readMessages(file, []))).toMatchObject([
    { line: 1, cause: 'this is not a YAML or JSON map' },
  ]);
});

test('an unknown variable gets a warning', async () => {
  const { code, results } = await rogueProject(['a'], {
    mine: rogue('persistent', { env: { A: '${biuld}/a', B: '${exe}' } }),
  }).run();
  expect(code).toBe(0);
  expect(results.run.warnings).toEqual([expect.stringMatching(/"\$\{biuld\}".*Did you mean "\$\{build\}"/s)]);
});

test.for([
  [['--python', 'json.loads'], /"json.loads" names no function/],
  [['--python', 'a:b', '--js', 'a:b'], /--js cannot go with it/],
  [['--js', 'a:b', '--lang', 'mine'], /--lang cannot go with it/],
  [['--js', 'a:b', '--protocol', 'oneshot'], /--protocol applies only to --command/],
  [['--command', 'node', '--refuses', 'Error'], /--refuses applies only to --python or --js/],
  [['--messages', 'm.yaml'], /--messages applies only to/],
])('%j is refused', async ([args, message]) => {
  const run = await rogueProject(['a']).run(args);
  expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test.for([
  [{ command: 'a', python: 'a:b' }, /both "command" and "python"/],
  [{ command: 'a', refuses: 'Error' }, /"refuses", which applies only to "python" and "js"/],
  [{ js: 'a:b', protocol: 'oneshot' }, /"protocol", which applies only to "command"/],
  [{ js: './index.js' }, /names no function/],
])('the settings %j are refused', async ([mine, message]) => {
  const run = await rogueProject(['a'], { mine }).run();
  expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test('a stand-in is called as the programs agree, unless "defaults" says otherwise', () => {
  const standIn = (defaults) => {
    const mine = { command: 'node', 'key-argument': false, 'reject-exit-code': 7 };
    const config = project({ 'conformance.yaml': { suites: ['test'], defaults, implementations: { mine } } });
    return inheritedDefaults(loadConfig(config.path('conformance.yaml')));
  };
  expect(standIn(undefined)).toMatchObject({ keyArgument: false, rejectExitCodes: [7] });
  expect(standIn({ 'key-argument': true })).toMatchObject({ keyArgument: true, rejectExitCodes: [7] });
});
