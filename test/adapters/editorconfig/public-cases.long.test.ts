import { expect, test } from 'vitest';
import { needCores, needPublicCases, runPreset } from './cores.js';
import { PROGRAM_AND_DRIVER, SLOW } from './programs.js';

// CTest's verdicts, but for semicolon_or_hash_in_property: a real fault, which CTest's cut pattern misses.
const ESTABLISHED_FAILURES = {
  js: ['braces_closing_in_beginning'],
  c: ['semicolon_or_hash_in_property'],
  'Debian python': ['semicolon_or_hash_in_property', 'min_supported_key_length', 'min_supported_value_length'],
};

test('all 199 cases run, and no known failure of our own suite goes stale', async (context) => {
  const folder = needPublicCases(context);
  needCores(context, 'js');
  const { cases, implementations } = await runPreset([folder, '--lang', 'js']);
  expect(cases).toHaveLength(199);
  expect(implementations.flatMap(({ stale }) => stale ?? [])).toEqual([]);
});

test.for(Object.keys(ESTABLISHED_FAILURES))(
  'the %s program and the driver both give the established verdicts',
  SLOW,
  async (name, context) => {
    const { program, driver } = await PROGRAM_AND_DRIVER[name](context, [needPublicCases(context)]);
    expect(program.map((id) => id.split(' > ').at(-1))).toEqual(ESTABLISHED_FAILURES[name]);
    expect(driver).toEqual(program);
  },
);

test('the python program and the driver give the same verdicts', SLOW, async (context) => {
  const { program, driver } = await PROGRAM_AND_DRIVER.python(context, [needPublicCases(context)]);
  expect(driver).toEqual(program);
});

test('the go program and the driver give the same verdicts, where order plays no part', SLOW, async (context) => {
  const { program, driver } = await PROGRAM_AND_DRIVER.go(context, [needPublicCases(context)]);
  // These two want their lines in order, and the program prints them in a random one.
  expect(driver).toEqual(program.filter((id) => !/ > (key_set_to_empty_string|leading_slash_relevance)$/.test(id)));
});
