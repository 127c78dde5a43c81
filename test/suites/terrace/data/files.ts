// Every generated file of suites/terrace. The outputs come from the model of the rules, and never from a library.
import { answer, KEYS } from '../model.js';
import { INPUTS, withTabs } from './inputs.js';
import { toPattern } from './pattern.js';
import { flatten, SHAPES, type Shape } from './shapes.js';

type Files = Map<string, string>;

/** Longer outputs are kept as patterns. */
const MAX_PLAIN_OUTPUT = 8000;
/** These keys print little but line numbers, which a pattern would match loosely. */
const NUMBERED_KEYS = ['document:tree', 'document:first-child'];
const MAX_PLAIN_NUMBERED_OUTPUT = 250_000;

const OUTPUTS = [
  ['every-run.blocks.out', 'every-run.txt', 'document:blocks'],
  ['every-run.first-child.out', 'every-run.txt', 'document:first-child'],
  ['every-run.hierarchical.out', 'every-run.txt', 'new-api:hierarchical'],
  ['every-run.legacy-compat.out', 'every-run.txt', 'new-api:legacy-compat'],
  ['every-run.lines.out', 'every-run.txt', 'linedata:basic'],
  ['every-run.tree.out', 'every-run.txt', 'document:tree'],
  ['nesting-1030.first-child.out', 'nesting-1030.txt', 'document:first-child'],
  ['nesting-1030.tree.out', 'nesting-1030.txt', 'document:tree'],
];

const SHAPES_HEADER = `#schema test

# Rule 2 again: a size combined with a shape. Generated from test/suites/terrace/data/shapes.ts; see README.md.
`;

/** The text of each file, by its path in suites/terrace. */
export function generateFiles(): Files {
  const files: Files = new Map();
  for (const [name, text] of Object.entries(INPUTS)) files.set(`data/${name}`, text);
  for (const [name, input, key] of OUTPUTS) files.set(`data/${name}`, answer(key, Buffer.from(INPUTS[input])));
  const groups = SHAPES.map((shape) => addShape(shape, files));
  return files.set('shapes.test.tce', [SHAPES_HEADER, ...groups].join('\n'));
}

/** Adds a shape's input and outputs to `files`, and gives the group of cases that names them. */
function addShape({ folder, group, name, lines, keys = KEYS }: Shape, files: Files): string {
  const add = (file: string, text: string) => {
    files.set(`data/${folder}/${file}`, text);
    return `data/${folder}/${file}`;
  };
  const text = `${flatten(lines).join('\n')}\n`;
  const suite = [
    `describe ${group}`,
    ' tags large',
    ' compare regex',
    ` it ${name}`,
    `  input-file ${add('input.txt', text)}`,
  ];

  for (const sameFormat of groupByFormat(keys)) {
    const [key] = sameFormat;
    const input = key.endsWith(':tabs') ? withTabs(text) : text;
    const output = answer(key, Buffer.from(input));
    const stem = key.replace(':', '-');
    suite.push(`  keys ${sameFormat.join(' ')}`);
    if (input !== text) suite.push(`   input-file ${add('input-tabs.txt', input)}`);
    if (output.length <= (NUMBERED_KEYS.includes(key) ? MAX_PLAIN_NUMBERED_OUTPUT : MAX_PLAIN_OUTPUT)) {
      suite.push('   compare bytes', `   output-file ${add(`${stem}.out`, output)}`);
    } else suite.push(`   output-file ${add(`${stem}.regex`, toPattern(output))}`);
  }
  return `${suite.join('\n')}\n`;
}

/** Keys share a format when they print the same for a document in which all formats differ. */
function groupByFormat(keys: string[]): string[][] {
  const groups = new Map<string, string[]>();
  for (const key of keys) {
    const sample = answer(key, Buffer.from('config\n a b\n'));
    groups.set(sample, [...(groups.get(sample) ?? []), key]);
  }
  return [...groups.values()];
}
