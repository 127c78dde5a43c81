import { expect, test } from 'vitest';
import { convert } from '../../../adapters/toml/values/convert.js';
import { conform, statuses } from '../../support/cli.js';
import { project } from '../../support/project.js';
import { publicSuite } from '../../support/public-suites.js';
import { needTools } from '../../support/toolchains.js';
import { countStatuses } from '../public-presets.js';

const VALUES = ['--output-as', 'values'];

test('tomllib is tested by one command, and without the flag its failures name it', async (context) => {
  needTools(context, 'python3');
  const made = project();
  const flags = ['--preset', 'toml', '--from', publicSuite(context, 'toml-test'), '--python', 'tomllib:loads'];
  const { results } = await conform([...flags, ...VALUES, '--refuses', 'TOMLDecodeError,UnicodeDecodeError'], made);
  // It refuses a byte-order mark, which two cases have.
  expect(countStatuses(results)).toMatchObject({ passed: 707, failed: 2 });

  const ids = ['bool/bool', 'datetime/datetime'].flatMap((name) => ['--case', `tests/valid/${name}.toml`]);
  const { cases } = (await conform([...flags, ...ids], made)).results;
  expect(cases.map(({ results }) => results.custom.message)).toEqual(
    Array(2).fill(expect.stringContaining('add --output-as values')),
  );
});

const SUITE = [
  ['whole float', 'float', '1.0', '1'],
  ['integer', 'integer', '1', '1'],
  ['fraction for an integer', 'integer', '1', '1.5'],
  ['rounded integer', 'integer', '9007199254740993', '9007199254740993'],
  ['text for a number', 'integer', '1', '"1"'],
  ['nothing', 'string', '', 'null'],
].map(
  ([name, type, value, json]) =>
    ` it ${name}\n  input {"a": ${json}}\n  output ${JSON.stringify({ a: { type, value } })}\n`,
);

test.for([
  ['--js', 'JSON:parse', { 'whole float': 'passed', 'rounded integer': 'failed' }],
  ['--python', 'json:loads', { 'whole float': 'failed', 'rounded integer': 'passed' }],
])('with %s, values are told apart as far as the language allows', async ([flag, target, own], context) => {
  needTools(context, 'python3');
  const made = project({
    'conformance.yaml': { extends: 'toml' },
    'a.tce': `#schema test\ndescribe G\n${SUITE.join('')}`,
  });
  const { results } = await conform(
    ['--from', publicSuite(context, 'toml-test'), flag, target, ...VALUES, 'a.tce'],
    made,
  );
  expect(statuses(results)).toEqual({
    integer: 'passed',
    'fraction for an integer': 'failed',
    'text for a number': 'failed',
    nothing: 'error',
    ...own,
  });
});

test.for([
  ['2001-02-03', 'date-local'],
  ['04:05:06.000', 'time-local'],
  ['2001-02-03T04:05:06.000', 'datetime-local'],
  ['2001-02-03T04:05:06.000-07:00', 'datetime'],
])('a JS date that prints as %s is a %s', ([value, type]) => {
  const date = Object.assign(new Date(0), { toISOString: () => value });
  expect(convert({ date, toJSON: value })).toEqual({ date: { type, value }, toJSON: { type: 'string', value } });
});
