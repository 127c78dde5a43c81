import { expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';

const SIZE = 10_000_000;
const nest = (open, core, close) => {
  const depth = Math.floor(SIZE / (open + close).length);
  return open.repeat(depth) + core + close.repeat(depth);
};

/** Each ends in one number, so that the whole document is compared. */
const SHAPES = {
  'an array of digits': (last) => `[${'1,'.repeat(SIZE / 2)}${last}]`,
  'nested arrays': (last) => nest('[', last, ']'),
  'nested objects': (last) => nest('{"a":', last, '}'),
  'a wide object': (last) =>
    `{${Array.from({ length: SIZE / 9 }, (_, n) => `"${n.toString(36)}":1,`).join('')}"_":${last}}`,
  'a huge exponent': (last) => `${last}e${'9'.repeat(SIZE)}`,
  'a string of escapes': (last) => `["${'\\n'.repeat(SIZE / 2)}",${last}]`,
};

test.for(Object.keys(SHAPES))('compare json stays under 500 MB on 10 MB of %s', async (shape) => {
  const fields = (name) => ` it ${name}\n  input-file ${name}.json\n`;
  const made = project({
    'conformance.yaml': {
      suites: ['a.tce'],
      implementations: { echo: { command: ['node', '-e', 'process.stdin.pipe(process.stdout)'] } },
    },
    'a.tce': `#schema test\ndescribe J\n compare json\n output-file expected.json\n${fields('same')}${fields('other')}`,
    'expected.json': SHAPES[shape]('1'),
    'same.json': SHAPES[shape]('1.0'),
    'other.json': SHAPES[shape]('2'),
    'peak.cjs': `if (process.argv[1]?.endsWith('cli.cjs')) process.on('exit', () => console.error(process.resourceUsage().maxRSS));`,
  });
  const { results, stderr } = await conform(['--timeout', '60000'], {
    ...made,
    env: { ...made.env, NODE_OPTIONS: '--require ./peak.cjs' },
  });
  expect(results.cases.map((one) => one.results.echo.status)).toEqual(['passed', 'failed']);
  expect(Number.parseInt(stderr, 10) / 1000).toBeLessThan(500);
});
