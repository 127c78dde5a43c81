// Every setting of a source, which is an entry of a config's `suites`. Types and the JSON Schema follow from these tables.
import { resolve } from 'node:path';
import { listOf, named, nonEmptyListOf, oneOf, parsed, type Schema, text, trueOrFalse } from '../settings/schemas.js';
import { setting, settingsSchema } from '../settings/table.js';
import { ConformError, quote } from '../support/errors.js';
import { statOf } from '../support/paths.js';
import type { Refusal } from './case.js';
import { parsePattern, resolveCompare } from './compare-setting.js';
import { condition, type FieldNames, plainText, shape, template } from './template-schemas.js';

/** What `${...}` may name under `inputs`. Under `data` it may name any member of an item. */
const PATH_FIELDS = ['dir', 'name', 'stem'];
const VALUE_FORMS = ['text', 'json', 'hex', 'base64'] as const;

export const PIN_SETTINGS = {
  git: setting({
    schema: plainText('git: https://example.com/suite.git'),
    description: "The repository's URL or path.",
    required: true,
  }),
  commit: setting({
    schema: parsed(text('commit: 40 hex digits'), parseCommit),
    description: "The commit's full id.",
    required: true,
  }),
};

const exclude = setting({
  schema: listOf(plainText('exclude: [drafts/**]')),
  description:
    'Globs of the files to leave out, relative to the config or to the folder before the first wildcard. ' +
    'One with no slash matches a name at any depth.',
  default: [],
});

export function suiteSettings(folder: string) {
  return {
    pattern: setting({
      name: 'suite',
      schema: plainText('suite: test'),
      description: 'A Terrace suite file, or a folder or glob of them.',
      required: true,
    }),
    exclude,
    ...sharedSettings(folder, []),
  };
}

export function corpusSettings(folder: string) {
  return {
    patterns: setting({
      name: 'inputs',
      schema: globs('inputs: valid/**/*.toml'),
      description: 'Globs of input files, each of which is a case. A later glob that starts with "!" excludes.',
      required: true,
    }),
    outputExtension: setting({
      schema: plainText('output-extension: .json'),
      description: "Replaces an input's last extension to name its expected file. Such files are not inputs.",
    }),
    tagLists: setting({
      schema: parsed(named(plainText('tag-lists: {v1: files-1.0}'), 'tag-lists: {v1: files-1.0}'), withPlainNames),
      description:
        "For each tag, a file that lists its inputs, one on each line, from the list's folder or the config's.",
      default: {},
    }),
    tagFolders: setting({
      schema: plainText('tag-folders: tags'),
      description: 'A folder with a subfolder for each tag, which holds links named like the inputs or their folders.',
    }),
    exclude,
    ...ruleSettings(PATH_FIELDS),
    ...keySettings(PATH_FIELDS),
    ...sharedSettings(folder, PATH_FIELDS),
  };
}

export function dataSettings(folder: string) {
  return {
    patterns: setting({
      name: 'data',
      schema: globs('data: tests/*.json'),
      description:
        'Globs of JSON, JSON Lines or YAML files that hold cases. A later glob that starts with "!" excludes.',
      required: true,
    }),
    format: setting({
      schema: oneOf(['json', 'json-lines', 'yaml', 'yaml-documents'], 'format'),
      description: "The format of the files. By default each file's extension decides.",
    }),
    each: setting({
      schema: plainText('each: "*/tests/*"'),
      description: 'The path to the cases in a file. * is every item of a list or map, and ** is any depth.',
      default: '*',
    }),
    input: setting({
      schema: shape,
      description: 'The input: a field such as ${text}, or a map or list of fields, which is sent as JSON.',
    }),
    inputFile: setting({
      schema: template('input-file: ${path}', 'any'),
      description: 'The file that holds the input, relative to the data file.',
    }),
    inputAs: setting({
      schema: oneOf(VALUE_FORMS, 'form'),
      description: 'With json, even a string is sent as JSON. With hex or base64, it is decoded to bytes.',
      default: 'text',
    }),
    args: setting({
      schema: listOf(template('args: ["${query}"]', 'any')),
      description: 'Arguments for the implementation.',
      default: [],
    }),
    output: setting({ schema: shape, description: 'The expected answer: a field, or a map or list of fields.' }),
    outputs: setting({
      schema: shape,
      description: 'A list of answers of which any one is right, for an item that has no output.',
    }),
    outputAs: setting({
      schema: oneOf(VALUE_FORMS, 'form'),
      description: 'Like input-as, for the expected answer. It is json under a JSON compare mode, and otherwise text.',
    }),
    exclude,
    ...ruleSettings('any'),
    ...keySettings('any'),
    ...sharedSettings(folder, 'any'),
  };
}

export function loaderSettings(folder: string) {
  return {
    module: setting({
      name: 'loader',
      schema: parsed(plainText('loader: ./spec.mjs'), (path) => findLoader(path, folder)),
      description: 'A JavaScript module whose default export gives the cases.',
      required: true,
    }),
    ...keySettings([]),
    ...sharedSettings(folder, []),
  };
}

/** What an input file, or an item of a data file, is called and what it expects. */
export function ruleSettings(fields: FieldNames) {
  const fieldsWithKey = fields === 'any' ? fields : [...fields, 'key'];
  const example = (name: string): string => (fields === 'any' ? `\${${name}}` : `\${dir}/${name}`);
  return {
    name: setting({ schema: template('name: ${name}', fields), description: "A case's name." }),
    outputFile: setting({
      schema: template('output-file: ${dir}/out.json', fieldsWithKey),
      description: 'The file that holds the expected answer. Under data, it is relative to the data file.',
    }),
    accept: setting({
      schema: trueOrFalse('accept: true'),
      description: 'Any answer is right, but a refusal is not.',
      default: false,
    }),
    reject: setting({
      schema: parsed(text('reject: true'), parseRefusal),
      description: 'Every input must be refused. Give true, or a regular expression that the message must match.',
      default: false,
    }),
    rejectIf: setting({
      schema: condition(`reject-if: ${example('error')}`, fieldsWithKey),
      description: 'The condition under which an input must be refused, even if it has an output.',
    }),
    message: setting({
      schema: template('message: ${error}', fields),
      description: 'Text that a refusal must contain.',
    }),
    mayReject: setting({
      schema: trueOrFalse('may-reject: true'),
      description: 'A refusal is as right as the expected answer.',
      default: false,
    }),
    mayRejectIf: setting({
      schema: condition(`may-reject-if: ${example('optional')}`, fieldsWithKey),
      description: 'The condition under which a refusal is as right as the expected answer.',
    }),
    missingOutput: setting({
      schema: oneOf(['error', 'skip', 'accept', 'reject', 'reference'], 'rule'),
      description:
        'What a case with no expectation means. The default is error, or reference if the source states no expectations.',
    }),
    skipIf: setting({
      schema: condition(`skip-if: ${example('disabled')}`, fieldsWithKey),
      description: 'The condition under which a case is reported as skipped.',
    }),
    onlyIf: setting({
      schema: condition(`only-if: ${example('input')}`, fields),
      description: 'The condition under which there is a case at all.',
    }),
  };
}

export function keySettings(fields: FieldNames) {
  return {
    key: setting({ schema: template('key: decode', fields), description: 'The key of the cases.' }),
    keys: setting({
      schema: listOf(template('keys: [decode, encode]', fields)),
      description: 'Make a case for each of these keys. A field that is a list gives several.',
      default: [],
    }),
  };
}

/** The settings of every kind of source. */
export function sharedSettings(folder: string, fields: FieldNames) {
  return {
    tags: setting({
      schema: listOf(template('tags: [slow]', fields)),
      description: 'Tags for the cases. A field that is a list gives several.',
      default: [],
    }),
    compare: setting({
      schema: compareSchema(folder),
      description: "The compare mode or comparator module. By default it is the config's.",
    }),
    pin: setting({
      name: 'from',
      schema: settingsSchema(PIN_SETTINGS, 'from: {git: URL, commit: SHA}'),
      description: 'A git commit that holds the files. It is fetched once, and the paths are then relative to it.',
    }),
  };
}

export function compareSchema(folder: string): Schema<string> {
  return parsed(text('compare: json'), (compare) => resolveCompare(compare, folder));
}

function globs(example: string): Schema<string[]> {
  return nonEmptyListOf(plainText(example), example);
}

function withPlainNames(lists: Record<string, string>): Record<string, string> {
  const name = Object.keys(lists).find((tag) => tag.includes('${'));
  if (name === undefined) return lists;
  throw new ConformError({ cause: `the tag ${quote(name)} cannot hold a field`, fix: 'Name each tag in plain text.' });
}

function parseRefusal(written: string): Refusal | false {
  const word = written.toLowerCase();
  if (word === 'false') return false;
  if (/(?<!\\)\$\{[^}]+\}/.test(written)) {
    const fix = 'It is true, or a regular expression. For a field, use "reject-if" or "message".';
    throw new ConformError({ cause: '"reject" cannot hold a field', fix });
  }
  return word === 'true' ? { kind: 'reject' } : { kind: 'reject', pattern: parsePattern(written) };
}

function parseCommit(written: string): string {
  if (/^([0-9a-f]{40}|[0-9a-f]{64})$/i.test(written)) return written.toLowerCase();
  const fix = 'Give all 40 hex digits, as "git rev-parse HEAD" prints them. A branch or a tag can move.';
  throw new ConformError({ cause: `${quote(written)} is not a full commit id`, fix });
}

function findLoader(path: string, folder: string): string {
  const file = resolve(folder, path);
  if (statOf(file)?.isFile()) return file;
  const fix = 'Give its path relative to this file.';
  throw new ConformError({ cause: `the loader ${quote(path)} does not exist`, fix });
}
