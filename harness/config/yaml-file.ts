import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type GenericSchema, safeParse } from 'valibot';
import { digest } from '../support/digest.js';
import { ConformError, throwIfAny } from '../support/errors.js';
import { writeAtomically } from '../support/files.js';
import { readTextFile, type TextFile } from '../support/text-file.js';
import { type ParsedYaml, parseYaml, pathKey } from './parse-yaml.js';
import { explainIssue } from './schema-parts.js';

export interface YamlFile<Data> {
  data: Data;
  source: TextFile;
  /** Where a setting is written, or else the nearest one around it. */
  locate: (path: readonly unknown[]) => { file: string; line: number };
}

interface Memo extends ParsedYaml {
  text: string;
}

const MAX_YAML_BYTES = 64 * 2 ** 20;

/** With a `cacheFolder`, an unchanged file is not parsed again: that would be an eighth of a short run. */
export function readYamlFile<Data>(
  file: string,
  schema: GenericSchema<unknown, Data>,
  cacheFolder?: string,
): YamlFile<Data> {
  const source = readTextFile(file, MAX_YAML_BYTES);
  throwIfAny(source.flaws);
  const memoFile = cacheFolder && join(cacheFolder, 'yaml-1', digest([file]));
  const memo = memoFile ? readMemo(memoFile, source.text) : undefined;
  const { value, lines } = memo ?? parseYaml(source.text, file);
  const locate: YamlFile<Data>['locate'] = (path) => {
    const line = lines[pathKey(path)];
    return line === undefined && path.length > 0 ? locate(path.slice(0, -1)) : { file, line: line ?? 1 };
  };

  const checked = safeParse(schema, value);
  if (checked.success) {
    if (memoFile && !memo) writeMemo(memoFile, { text: source.text, value, lines });
    return { data: checked.output, source, locate };
  }
  const diagnostics = checked.issues.map((issue) => {
    const path = issue.path?.map(({ key }) => key) ?? [];
    return { ...locate(path), ...explainIssue(issue, path) };
  });
  throw new ConformError(diagnostics.sort((a, b) => a.line - b.line));
}

function readMemo(file: string, text: string): Memo | undefined {
  try {
    const memo = JSON.parse(readFileSync(file, 'utf8')) as Memo;
    return memo.text === text ? memo : undefined;
  } catch {
    return undefined;
  }
}

function writeMemo(file: string, memo: Memo): void {
  try {
    writeAtomically(file, JSON.stringify(memo));
  } catch {
    // Without a cache, each start is only slower.
  }
}
