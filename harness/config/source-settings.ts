// The settings that several kinds of source share.
import * as v from 'valibot';
import { parsePattern, resolveCompare } from '../suite/compare-setting.js';
import { CORPUS_FIELDS } from '../suite/corpus/inputs.js';
import { MISSING_OUTPUT_RULES } from '../suite/source.js';
import {
  type Condition,
  fieldsOf,
  parseCondition,
  parseTemplate,
  type Shape,
  soleField,
  type Template,
} from '../suite/template.js';
import { ConformError, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';
import { flag, listOf, named, oneOf, optional, parsedText, settings, text, withJsonSchema } from './schema-parts.js';

type Kind = 'corpus' | 'data';

export type RuleSettings = v.InferOutput<v.ObjectSchema<ReturnType<typeof ruleSettings>, undefined>>;

const OUTPUTS = ['output', 'outputs', 'output-file', 'output-extension'];
const EXCLUSIONS: [setting: string, others: string[], fix: string][] = [
  [
    'reject',
    [...OUTPUTS, 'accept', 'reject-if', 'may-reject', 'may-reject-if', 'missing-output'],
    'List valid and invalid inputs separately, or use "reject-if" alone.',
  ],
  [
    'accept',
    [...OUTPUTS, 'missing-output'],
    'To accept any answer where there is no output, use "missing-output: accept".',
  ],
  ['output-file', ['output-extension'], 'Keep one of the two.'],
  ['key', ['keys'], 'Keep one of the two.'],
];

export function commonSettings(folder: string) {
  const pin = settings(
    { git: text('git: https://example.com/suite.git'), commit: parsedText(parseCommit, 'commit: 40 hex digits') },
    'from: {git: URL, commit: SHA}',
  );
  return {
    compare: optional(
      parsedText((compare) => resolveCompare(compare, folder), 'compare: json'),
      'A compare mode or a comparator module.',
    ),
    from: optional(pin, 'A git commit that holds the files. It is fetched once.'),
  };
}

export function ruleSettings(kind: Kind) {
  const isCorpus = kind === 'corpus';
  const condition = (name: string, field: string) =>
    parsedText(
      (written) => checkedCondition(written, kind),
      `${name}: ${isCorpus ? `\${dir}/${field}` : `\${${field}}`}`,
    );
  const refusal = (written: string) =>
    /^false$/i.test(written)
      ? false
      : { kind: 'reject' as const, ...(!/^true$/i.test(written) && { pattern: parsePattern(written) }) };
  return {
    exclude: optional(listOf(text('exclude: [drafts/**]')), 'Globs of files to leave out.'),
    name: optional(template('name: ${name}', kind), "A case's name."),
    key: optional(template('key: decode', kind), 'The key of its cases.'),
    keys: optional(listOf(text('keys: [decode, encode]')), 'Makes a case for each key.'),
    tags: optional(listOf(template('tags: [strict]', kind)), 'Tags for its cases.'),
    'output-file': optional(template('output-file: ${dir}/out.json', kind), 'The file with the expected answer.'),
    accept: optional(flag('accept: true'), 'Any answer will do, but no refusal.'),
    reject: optional(
      parsedText(refusal, 'reject: true'),
      'Every input must be refused: true, or a pattern for the message.',
    ),
    'reject-if': optional(condition('reject-if', 'error'), 'When the input must be refused.'),
    message: optional(template('message: ${error}', kind), 'Text that a refusal must contain.'),
    'may-reject': optional(flag('may-reject: true'), 'A refusal will do as well as the answer.'),
    'may-reject-if': optional(condition('may-reject-if', 'optional'), 'When a refusal will do as well as the answer.'),
    'missing-output': optional(oneOf(MISSING_OUTPUT_RULES, 'rule'), 'What a case with no expectation means.'),
    'skip-if': optional(condition('skip-if', 'disabled'), 'When a case is reported as skipped.'),
    'only-if': optional(condition('only-if', 'input'), 'When there is a case at all.'),
  };
}

export function globs(example: string) {
  return v.pipe(listOf(text(example)), v.nonEmpty(`it is empty\nFor example: ${example}`));
}

export function template(example: string, kind: Kind) {
  return parsedText((written) => checkedFields(parseTemplate(written), kind), example);
}

export const shape: v.GenericSchema<unknown, Shape> = withJsonSchema(
  v.lazy((input): v.GenericSchema<unknown, Shape> => {
    if (Array.isArray(input)) return v.array(shape);
    if (input === '' || input === null)
      return v.pipe(
        v.unknown(),
        v.transform(() => parseTemplate('')),
      );
    if (typeof input !== 'object') return template('input: ${text}', 'data');
    return v.pipe(
      named(shape, 'input: {text: "${text}"}'),
      v.transform((members) => new Map(Object.entries(members))),
    );
  }),
  { type: ['string', 'number', 'boolean', 'object', 'array'] },
);

/** The cause and fix of two settings that contradict each other, or of one that could have no effect. */
export function findConflict(entry: object): string | undefined {
  const given = new Map(Object.entries(entry).filter(([, value]) => value !== undefined && value !== false));
  const hasAny = (...names: string[]): boolean => names.some((name) => given.has(name));
  for (const [name, others, fix] of EXCLUSIONS) {
    const other = others.find((one) => given.has(one));
    if (given.has(name) && other) return `a source cannot have both "${name}" and "${other}"\n${fix}`;
  }
  const fallback = given.get('missing-output');
  if (given.has('message') && !hasAny('reject', 'reject-if') && fallback !== 'reject') {
    return '"message" is for refusals, and this source expects none\nAdd "reject-if".';
  }
  if (hasAny('may-reject', 'may-reject-if') && !hasAny(...OUTPUTS, 'accept') && fallback !== 'accept') {
    return 'this source allows a refusal, but names no answer\nAdd an output, or "accept: true".';
  }
  return undefined;
}

function parseCommit(written: string): string {
  if (/^([0-9a-f]{40}|[0-9a-f]{64})$/i.test(written)) return written.toLowerCase();
  const fix = 'Give all 40 hex digits, as "git rev-parse HEAD" prints them. A branch or a tag can move.';
  throw new ConformError({ cause: `${quote(written)} is not a full commit id`, fix });
}

/** A condition that could only ever hold, or never, is a slip. */
function checkedCondition(written: string, kind: Kind): Condition {
  const condition = parseCondition(written);
  const { subject, comparison } = condition;
  const isUsable = kind === 'data' && !comparison ? soleField(subject) : fieldsOf(checkedFields(subject, kind))[0];
  if (isUsable) return condition;
  const examples = kind === 'data' ? '${error} or ${valid} == false' : '${dir}/error or ${name} == *_fail.txt';
  throw new ConformError({ cause: `${quote(written)} is not a condition`, fix: `For example: ${examples}` });
}

/** A data file's fields are known only once it is read. */
function checkedFields(parsed: Template, kind: Kind): Template {
  const names = kind === 'corpus' ? fieldsOf(parsed).map((field) => field.names.join('|')) : [];
  const unknown = names.find((name) => !CORPUS_FIELDS.some((field) => field === name));
  if (unknown === undefined) return parsed;
  throw new ConformError({ cause: `unknown field \${${unknown}}`, fix: suggest(unknown, CORPUS_FIELDS, 'fields') });
}
