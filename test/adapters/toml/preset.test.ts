import { expect, test } from 'vitest';
import { conform } from '../../support/cli.js';
import { project } from '../../support/project.js';

/** Its input tells it what to do, so it stands in for any decoder that is written for toml-test. */
const DECODER = `
if (process.argv.length > 2) process.exit(3);
const input = require('node:fs').readFileSync(0, 'utf8');
if (input.includes('stderr')) console.error('something is amiss');
console.log('{"a": {"value": "1e0", "type": "float"}}');
process.exitCode = Number(/exit (\\d)/.exec(input)?.[1] ?? 0);
`;
const EXPECTED = { a: { type: 'float', value: '1.0' } };

test('calls a decoder by the rules of toml-test, for one version at a time', async () => {
  const made = project({
    'decoder.cjs': DECODER,
    'suite/tests/valid/plain.toml': 'a = 1.0',
    'suite/tests/valid/plain.json': EXPECTED,
    'suite/tests/valid/noisy.toml': 'a = 1.0 # stderr',
    'suite/tests/valid/noisy.json': EXPECTED,
    'suite/tests/invalid/refused.toml': 'exit 1',
    'suite/tests/invalid/told.toml': 'stderr',
    'suite/tests/invalid/panic.toml': 'stderr, exit 2',
    'suite/tests/files-toml-1.0.0': 'valid/plain.toml\nvalid/plain.json\ninvalid/refused.toml\ninvalid/panic.toml\n',
    'suite/tests/files-toml-1.1.0': 'valid/noisy.toml\nvalid/noisy.json\ninvalid/told.toml\n',
  });
  const run = async (...args) => {
    const { results } = await conform(
      ['--preset', 'toml', '--from', 'suite', '--command', 'node decoder.cjs', ...args],
      made,
    );
    const asked = results.cases.filter(({ results }) => results.custom.status !== 'skipped');
    return Object.fromEntries(asked.map(({ id, results }) => [id.split('/').at(-1), results.custom.status]));
  };
  expect(await run()).toEqual({ 'plain.toml': 'passed', 'refused.toml': 'passed', 'panic.toml': 'crashed' });
  expect(await run('--tag', 'toml-1.1')).toEqual({ 'noisy.toml': 'failed', 'told.toml': 'passed' });
  // Our own cases run only when they are asked for.
  expect(Object.keys(await run('--tag', 'found-by-fuzzing'))).toContainEqual(expect.stringContaining('Inline tables'));
});
