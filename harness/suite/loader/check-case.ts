import { ConformError, quote } from '../../support/errors.js';
import { suggest } from '../../support/nearest.js';
import type { LoaderCase } from './types.js';

type Rule = [what: string, test: (value: unknown) => boolean];

const TEXT: Rule = ['text', (value) => typeof value === 'string' && value !== ''];
const TEXTS: Rule = [
  'a list of texts',
  (value) => Array.isArray(value) && value.every((one) => typeof one === 'string'),
];
const FLAG: Rule = ['true or false', (value) => typeof value === 'boolean'];
const VALUE: Rule = ['text, bytes or a JSON value', (value) => value !== undefined];

const RULES: Record<keyof LoaderCase, Rule> = {
  name: TEXT,
  file: TEXT,
  line: ['a whole number from 1', (value) => Number.isInteger(value) && Number(value) > 0],
  input: VALUE,
  output: VALUE,
  outputs: ['a list of answers', (value) => Array.isArray(value) && value.length > 0],
  accept: FLAG,
  reject: ['true, a RegExp or text', (value) => FLAG[1](value) || TEXT[1](value) || value instanceof RegExp],
  mayReject: FLAG,
  key: TEXT,
  args: TEXTS,
  tags: TEXTS,
  compare: TEXT,
  skip: TEXT,
};

/** A misspelt member is an error, since a case that lost its `output` might pass. */
export function checkCase(given: unknown): LoaderCase {
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    return fail('is not an object', 'Give { name, file, line, input, output }.');
  }
  for (const [name, value] of Object.entries({ name: undefined, input: undefined, ...given })) {
    if (!Object.hasOwn(RULES, name))
      fail(`has the unknown member ${quote(name)}`, suggest(name, Object.keys(RULES), 'members'));
    const [what, test] = RULES[name as keyof LoaderCase];
    const isLeftOut = value === undefined && name !== 'name' && name !== 'input';
    if (!isLeftOut && !test(value)) fail(`has no usable "${name}"`, `It must be ${what}.`);
  }
  const one = given as LoaderCase;
  const stated = [one.output !== undefined, one.outputs, one.accept, one.reject].filter(Boolean).length;
  if (stated > 1) fail('has more than one expectation', 'Give one of output, outputs, accept and reject.');
  if (one.mayReject && stated === 0) fail('has "mayReject" but no answer', 'Add output, outputs or accept.');
  return one;
}

function fail(cause: string, fix: string): never {
  throw new ConformError({ cause: `a case of the loader ${cause}`, fix });
}
