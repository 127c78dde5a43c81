import { dirname, relative } from 'node:path';
import { STATUS_WORDS } from '../report/explain.js';
import { isCompareMode } from '../suite/case.js';
import { writeBlock, writeEscapes } from '../suite/escapes.js';
import { withoutFinalLineFeeds } from '../support/bytes.js';
import { toSlashes } from '../support/paths.js';
import type { Discovery } from './distil.js';

export interface WrittenCase {
  discovery: Discovery;
  name: string;
  line: number;
}

/** A suite with one case for each discovery, to be saved as `file`. */
export function writeSuite(
  discoveries: readonly Discovery[],
  group: string,
  file: string,
): { text: string; cases: WrittenCase[] } {
  let text = `#schema test\n\ndescribe ${group}\n`;
  const cases = discoveries.map((discovery, index) => {
    const name = `${index + 1}: ${[...discovery.culprits].map(([juror, { status }]) => `${juror.name} ${STATUS_WORDS[status]}`).join(', ')}`;
    const line = text.split('\n').length;
    text += ` it ${name}\n${fieldsOf(discovery, file)
      .map((field) => (field ? `  ${field}\n` : '\n'))
      .join('')}\n`;
    return { discovery, name, line };
  });
  return { text: `${text.trimEnd()}\n`, cases };
}

/** Where the expectation comes from, and how far to trust it. */
export function explainExpectation({ witnesses, isTied, needsHistory }: Discovery): string {
  const names = witnesses.map(({ name }) => name).join(', ');
  if (needsHistory) return 'It went wrong only after other inputs: state is leaking, and this case passes alone.';
  if (witnesses.length === 0) return 'Any answer will do; only breaking down is wrong.';
  if (isTied) return `There is no majority. The expectation is the answer of ${names}, which may be the wrong one.`;
  return `The expectation is the answer of ${names}. Check it against the format's rules.`;
}

function fieldsOf(discovery: Discovery, file: string): string[] {
  const { testCase, standard, culprits } = discovery;
  const { key, packages, timeout, args, files, input } = testCase;
  const { expectation, compare } = standard;
  const block = (head: string, lines: string[]): string[] => [head, ...lines.map((line) => line && ` ${line}`)];
  const hangs = [...culprits.values()].some(({ status }) => status === 'timeout');
  const mode = isCompareMode(compare) ? compare : `./${toSlashes(relative(dirname(file), compare))}`;
  return [
    `comment ${explainExpectation(discovery)}`,
    ...(key === undefined ? [] : [`key ${key}`]),
    ...(packages ? [`packages ${packages.join(' ')}`] : []),
    ...(hangs ? [`timeout ${timeout}`] : []),
    ...(args.length > 0 ? block('args', args.map(writeEscapes)) : []),
    ...files.flatMap(({ path, content }) => block(`file ${path}`, writeBlock(content))),
    ...block('input', writeBlock(input)),
    ...(expectation.kind !== 'output'
      ? ['reject']
      : [
          ...(mode === 'text' ? [] : [`compare ${mode}`]),
          ...block(
            'output',
            writeBlock(mode === 'text' ? withoutFinalLineFeeds(expectation.bytes) : expectation.bytes),
          ),
        ]),
  ];
}
