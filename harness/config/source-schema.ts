// Turns an entry of a config's `suites` into a source.
import { either, isMapping, isText, parsed, type Schema, text } from '../settings/schemas.js';
import { resolveSettings, type SettingsTable, type Stated, settingName, settingsSchema } from '../settings/table.js';
import {
  type CaseRules,
  type Corpus,
  type DataFiles,
  type SourceContext,
  type SuiteSource,
  suiteAt,
} from '../suite/source.js';
import { corpusSettings, dataSettings, loaderSettings, suiteSettings } from '../suite/source-settings.js';
import { fieldsIn, parseTemplate } from '../suite/template.js';
import { ConformError } from '../support/errors.js';

/** A valid entry. It becomes a source once the rest of the config is known. */
export type MakeSource = (context: SourceContext) => SuiteSource;

const OUTPUT_SETTINGS = ['output', 'outputs', 'output-file', 'output-extension'];

const CONFLICTS = [
  {
    name: 'reject',
    others: [...OUTPUT_SETTINGS, 'accept', 'reject-if', 'may-reject', 'may-reject-if', 'missing-output'],
    fix: 'List valid and invalid inputs separately, or use "reject-if" alone.',
  },
  {
    name: 'accept',
    others: [...OUTPUT_SETTINGS, 'missing-output'],
    fix: 'To accept any answer where there is no output, use "missing-output: accept".',
  },
  { name: 'output-file', others: ['output-extension'], fix: 'Keep one of the two.' },
  { name: 'key', others: ['keys'], fix: 'Keep one of the two.' },
];

/** An entry in a config file in `folder`. The setting that names its files tells which kind of source it is. */
export function sourceSchema(folder: string): Schema<MakeSource> {
  const path = parsed(
    text('suites: [test]'),
    (pattern): MakeSource =>
      (context) =>
        suiteAt(pattern, context),
  );
  const suite = kindSchema('suite', suiteSettings(folder), 'suite: test');
  const loader = kindSchema('loader', loaderSettings(folder), 'loader: ./spec.mjs');
  const data = kindSchema('data', dataSettings(folder), 'data: tests/*.json');
  const corpusExample = 'inputs: valid/**/*.toml (or, for other kinds of source, data, loader or suite)';
  const corpus = kindSchema('corpus', corpusSettings(folder), corpusExample);

  const has = (name: string) => (input: unknown) => isMapping(input) && name in input;
  const isData = (input: unknown): boolean => !has('inputs')(input) && (has('data')(input) || has('each')(input));
  const files = either(
    isData,
    parsed(
      data,
      (make): MakeSource =>
        (context) =>
          completeDataFiles(make(context)),
    ),
    parsed(
      corpus,
      (make): MakeSource =>
        (context) =>
          completeCorpus(make(context)),
    ),
  );
  return either(isText, path, either(has('suite'), suite, either(has('loader'), loader, files)));
}

function kindSchema<const Kind, Table extends SettingsTable>(kind: Kind, table: Table, example: string) {
  return parsed(settingsSchema(table, example), (stated) => {
    checkConflicts(table, stated);
    const settings = resolveSettings(table, stated as object);
    return (context: SourceContext) => ({ kind, ...context, ...settings });
  });
}

/** Refuses two settings that contradict each other, and one that could have no effect. */
function checkConflicts<Table extends SettingsTable>(table: Table, stated: Stated<Table>): void {
  const given = new Map<string, unknown>();
  for (const [key, declared] of Object.entries(table)) {
    if (stated[key] !== undefined && stated[key] !== false) given.set(settingName(key, declared), stated[key]);
  }
  const hasAny = (...names: string[]): boolean => names.some((name) => given.has(name));
  for (const { name, others, fix } of CONFLICTS) {
    const other = others.find((one) => given.has(one));
    if (given.has(name) && other) {
      throw new ConformError({ cause: `a source cannot have both "${name}" and "${other}"`, fix });
    }
  }
  const missingOutput = given.get('missing-output');
  if (given.has('message') && !hasAny('reject', 'reject-if') && missingOutput !== 'reject') {
    throw new ConformError({
      cause: '"message" is for refusals, and this source expects none',
      fix: 'Add "reject-if".',
    });
  }
  if (hasAny('may-reject', 'may-reject-if') && !hasAny(...OUTPUT_SETTINGS, 'accept') && missingOutput !== 'accept') {
    const fix = 'Add an output, or "accept: true".';
    throw new ConformError({ cause: 'this source allows a refusal, but names no answer', fix });
  }
}

function completeDataFiles(source: DataFiles): DataFiles {
  const hasOutput = Boolean(source.output ?? source.outputs ?? source.outputFile);
  return { ...source, ...splitExclusions(source), missingOutput: missingOutputRule(source, hasOutput) };
}

function completeCorpus(source: Corpus): Corpus {
  const { outputFile, rejectIf, mayRejectIf, skipIf, key, keys, origin } = source;
  const fields = fieldsIn([outputFile, rejectIf?.subject, mayRejectIf?.subject, skipIf?.subject]);
  if (!key && keys.length === 0 && fields.some(({ names }) => names.includes('key'))) {
    throw new ConformError({
      ...origin,
      cause: 'this source uses ${key}, but has no key',
      fix: 'Add "key" or "keys".',
    });
  }
  const corpus = { ...source, ...splitExclusions(source) };
  if (source.outputExtension !== undefined) {
    corpus.outputExtension = /^[.\-_]/.test(source.outputExtension)
      ? source.outputExtension
      : `.${source.outputExtension}`;
    const { written, parts } = parseTemplate('${dir}/${stem}');
    corpus.outputFile = { written: written + corpus.outputExtension, parts: [...parts, corpus.outputExtension] };
  }
  return { ...corpus, missingOutput: missingOutputRule(corpus, corpus.outputFile !== undefined) };
}

function missingOutputRule(rules: CaseRules, hasOutput: boolean): CaseRules['missingOutput'] {
  if (rules.missingOutput) return rules.missingOutput;
  if (rules.accept) return 'accept';
  const namesExpectation = hasOutput || rules.rejectIf || rules.mayRejectIf || rules.mayReject;
  return namesExpectation ? 'error' : 'reference';
}

/** As in many tools, a later glob that starts with `!` leaves files out. */
function splitExclusions({ patterns, exclude }: Corpus | DataFiles): { patterns: string[]; exclude: string[] } {
  const negated = new Set(patterns.slice(1).filter((glob) => /^![^(]/.test(glob)));
  return {
    patterns: patterns.filter((glob) => !negated.has(glob)),
    exclude: [...exclude, ...[...negated].map((glob) => glob.slice(1))],
  };
}
