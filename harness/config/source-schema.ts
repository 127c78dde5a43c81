import * as v from 'valibot';
import { resolveCompare } from '../suite/compare-setting.js';
import type { SourceContext, SuiteSource } from '../suite/source.js';
import { either, flag, optional, parsedText, settings, text } from './schema-parts.js';

/** An entry of `suites`, in a config file in `folder`. */
export function sourceSchema(folder: string) {
  const corpus = v.pipe(
    settings(
      {
        inputs: text('inputs: valid/**/*.toml'),
        'output-extension': optional(text('output-extension: .json'), "Names an input's expected file."),
        reject: optional(flag('reject: true'), 'Every input must be refused.'),
        compare: optional(
          parsedText((compare) => resolveCompare(compare, folder), 'compare: json'),
          'A compare mode or a comparator module.',
        ),
        key: optional(text('key: decode'), 'A key for all its cases.'),
      },
      'inputs: valid/**/*.toml',
    ),
    v.check(
      (entry) => !(entry.reject && entry['output-extension']),
      'a corpus cannot have both "reject" and "output-extension"\nList valid and invalid inputs separately.',
    ),
  );
  return either((input) => typeof input === 'string', text('suites: [test]'), corpus);
}

export function toSource(entry: v.InferOutput<ReturnType<typeof sourceSchema>>, context: SourceContext): SuiteSource {
  if (typeof entry === 'string') return { kind: 'suite', pattern: entry, ...context };
  const { inputs: pattern, reject = false, compare = context.compare ?? 'text', key } = entry;
  const outputExtension = entry['output-extension']?.replace(/^(?![.\-_])/, '.');
  return { ...context, kind: 'corpus', pattern, outputExtension, reject, compare, key };
}
