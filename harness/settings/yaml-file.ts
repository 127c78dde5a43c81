import { type GenericSchema, safeParse } from 'valibot';
import { ConformError, quote, throwIfAny } from '../support/errors.js';
import { readTextFile, type TextFile } from '../support/text-file.js';
import { explainIssue } from './issues.js';
import { parseYaml, pathKey } from './parse-yaml.js';

export interface YamlFile<Data> {
  data: Data;
  source: TextFile;
  /** Where a setting is written, or else the nearest one around it. */
  locate: (path: readonly unknown[]) => { file: string; line: number };
}

const MAX_YAML_BYTES = 64 * 2 ** 20;

export function readYamlFile<Data>(file: string, schema: GenericSchema<unknown, Data>): YamlFile<Data> {
  const source = readTextFile(file, MAX_YAML_BYTES);
  throwIfAny(source.errors);
  const { value, lines } = parseYaml(source.text, file);
  const locate: YamlFile<Data>['locate'] = (path) => {
    const line = lines[pathKey(path)];
    return line === undefined && path.length > 0 ? locate(path.slice(0, -1)) : { file, line: line ?? 1 };
  };

  const checked = safeParse(schema, value);
  if (checked.success) return { data: checked.output, source, locate };
  const diagnostics = checked.issues.map((issue) => {
    const path = issue.path?.map(({ key }) => key) ?? [];
    const name = path.findLast((key) => typeof key === 'string');
    return { ...locate(path), ...explainIssue(issue, name ? quote(name) : 'the file') };
  });
  throw new ConformError(diagnostics.sort((a, b) => a.line - b.line));
}
