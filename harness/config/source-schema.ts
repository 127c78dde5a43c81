import * as v from 'valibot';
import { isJsonMode } from '../suite/compare-setting.js';
import type { CaseRules, SourceContext, SuiteSource } from '../suite/source.js';
import { parseTemplate } from '../suite/template.js';
import { either, text } from './schema-parts.js';
import { corpusSchema, dataSchema, loaderSchema, suiteSchema } from './source-kinds.js';
import { findConflict, type RuleSettings } from './source-settings.js';

/** An entry of `suites`, in a config file in `folder`. Its kind shows by the setting that names its files. */
export function sourceSchema(folder: string) {
  const has = (name: string) => (input: unknown) => typeof input === 'object' && input !== null && name in input;
  const isData = (input: unknown): boolean => !has('inputs')(input) && (has('data')(input) || has('each')(input));
  const withoutConflict = <Entry extends object>(schema: v.GenericSchema<unknown, Entry>) =>
    v.pipe(
      schema,
      v.check(
        (entry) => findConflict(entry) === undefined,
        ({ input }) => findConflict(input) ?? '',
      ),
    );
  const files = either(isData, withoutConflict(dataSchema(folder)), withoutConflict(corpusSchema(folder)));
  const others = either(has('loader'), withoutConflict(loaderSchema(folder)), files);
  return either(
    (input) => typeof input === 'string',
    text('suites: [test]'),
    either(has('suite'), suiteSchema(folder), others),
  );
}

export function toSource(entry: v.InferOutput<ReturnType<typeof sourceSchema>>, context: SourceContext): SuiteSource {
  if (typeof entry === 'string') return { kind: 'suite', pattern: entry, ...context };
  const source = { ...context, pin: entry.from, compare: entry.compare ?? context.compare ?? 'text' };
  if ('suite' in entry) {
    return { ...source, kind: 'suite', pattern: entry.suite, exclude: entry.exclude ?? [], tags: entry.tags ?? [] };
  }
  if ('loader' in entry) {
    const { loader: module, key, keys = [], tags = [] } = entry;
    return { ...source, kind: 'loader', module, key, keys, tags };
  }
  if ('data' in entry) {
    return {
      ...source,
      ...toRules(entry, Boolean(entry.output ?? entry.outputs ?? entry['output-file'])),
      kind: 'data',
      ...splitGlobs(entry.data, entry.exclude),
      format: entry.format,
      each: entry.each ?? '*',
      input: entry.input,
      inputFile: entry['input-file'],
      inputAs: entry['input-as'] ?? 'text',
      args: entry.args ?? [],
      output: entry.output,
      outputs: entry.outputs,
      outputAs: entry['output-as'] ?? (isJsonMode(source.compare) ? 'json' : 'text'),
    };
  }
  const outputExtension = entry['output-extension']?.replace(/^(?![.\-_])/, '.');
  const outputFile = outputExtension
    ? parseTemplate(`\${dir}/\${stem}${outputExtension.replaceAll('${', () => '$${')}`)
    : entry['output-file'];
  return {
    ...source,
    ...toRules(entry, outputFile !== undefined),
    kind: 'corpus',
    ...splitGlobs(entry.inputs, entry.exclude),
    outputExtension,
    outputFile,
    tagLists: entry['tag-lists'] ?? {},
  };
}

function toRules(
  entry: RuleSettings,
  hasOutput: boolean,
): Omit<CaseRules, keyof SourceContext | 'patterns' | 'exclude'> {
  const saysNothing = !hasOutput && !entry['reject-if'] && !entry['may-reject-if'] && !entry['may-reject'];
  return {
    name: entry.name,
    key: entry.key,
    keys: [...new Set(entry.keys)],
    tags: entry.tags ?? [],
    onlyIf: entry['only-if'],
    skipIf: entry['skip-if'],
    reject: entry.reject || undefined,
    rejectIf: entry['reject-if'],
    message: entry.message,
    mayReject: entry['may-reject'] ?? false,
    mayRejectIf: entry['may-reject-if'],
    outputFile: entry['output-file'],
    missingOutput: entry['missing-output'] ?? (entry.accept ? 'accept' : saysNothing ? 'reference' : 'error'),
  };
}

/** As in many tools, `!glob` in a list leaves files out. */
function splitGlobs(all: readonly string[], exclude: readonly string[] = []): Pick<CaseRules, 'patterns' | 'exclude'> {
  const negated = all.slice(1).filter((glob) => /^![^(]/.test(glob));
  return {
    patterns: all.filter((glob) => !negated.includes(glob)),
    exclude: [...exclude, ...negated.map((glob) => glob.slice(1))],
  };
}
