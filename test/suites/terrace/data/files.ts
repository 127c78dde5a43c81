// Every generated file of suites/terrace. The outputs come from the model of the rules, and never from a library.
import { answer, KEYS } from '../model.js';
import { DEPTH } from './depth.js';
import { type Document, withTabs } from './document.js';
import { everyRunOfThree } from './every-run.js';
import { SHAPES } from './shapes.js';
import { SIZES } from './sizes.js';

type Files = Map<string, string>;

/** A case with a longer input is tagged `large`. */
const MAX_SMALL_INPUT = 4096;

const SUITES: [name: string, summary: string, documents: Document[]][] = [
  ['depth', 'Rules 2 and 3: levels, nesting and line numbers have no limit.', DEPTH],
  ['sizes', 'Rule 2: nothing has a limit. These inputs cross the sizes of common buffers and integer types.', SIZES],
  ['shapes', 'Rule 2 again: a size combined with a shape.', SHAPES],
];

const EVERY_RUN_KEYS = {
  blocks: 'document:blocks',
  'first-child': 'document:first-child',
  hierarchical: 'new-api:hierarchical',
  'legacy-compat': 'new-api:legacy-compat',
  lines: 'linedata:basic',
  tree: 'document:tree',
};

/** The text of each file, by its path in suites/terrace. */
export function generateFiles(): Files {
  const everyRun = everyRunOfThree();
  const files: Files = new Map([['data/every-run.txt', everyRun]]);
  for (const [name, key] of Object.entries(EVERY_RUN_KEYS)) {
    files.set(`data/every-run.${name}.out`, answer(key, Buffer.from(everyRun)));
  }
  for (const [name, summary, documents] of SUITES) {
    const header = `#schema test\n\n# ${summary}\n# Generated from test/suites/terrace/data/${name}.ts; see README.md.\n`;
    const groups = documents.map((document) => addDocument(document, files));
    files.set(`${name}.test.tce`, [header, ...groups].join('\n'));
  }
  return files;
}

/** Adds a document's input and outputs to `files`, and gives the group of cases that names them. */
function addDocument(document: Document, files: Files): string {
  const { folder, group, subgroups = {}, text, keys = KEYS } = document;
  const fields = [`input-file ${addFile(`data/${folder}/input.txt`, text, files)}`, 'compare bytes'];
  if (Buffer.byteLength(text) > MAX_SMALL_INPUT) fields.push('tags large');

  const innerGroups = Object.entries(subgroups).flatMap(([name, innerKeys]) => {
    const present = keys.filter((key) => innerKeys.includes(key));
    return nest(`describe ${name}`, addCases(document, present, files));
  });
  const otherKeys = keys.filter((key) => !Object.values(subgroups).flat().includes(key));
  const lines = nest(`describe ${group}`, [...fields, ...innerGroups, ...addCases(document, otherKeys, files)]);
  return `${lines.join('\n')}\n`;
}

/** Adds what these keys print for a document to `files`, and gives the lines of their `it`. */
function addCases({ folder, name, text, keepsSpaces }: Document, keys: string[], files: Files): string[] {
  const variants = groupByFormat(keys).flatMap((sameFormat) => {
    const [key] = sameFormat;
    const input = key.endsWith(':tabs') && !keepsSpaces ? withTabs(text) : text;
    const output = answer(key, Buffer.from(input));
    const fields = [`output-file ${addFile(`data/${folder}/${key.replace(':', '-')}.out`, output, files)}`];
    if (input !== text) fields.unshift(`input-file ${addFile(`data/${folder}/input-tabs.txt`, input, files)}`);
    return nest(`keys ${sameFormat.join(' ')}`, fields);
  });
  return nest(`it ${name}`, variants);
}

/** Adds a file unless another has the same text, and gives the path of the one that holds it. */
function addFile(path: string, text: string, files: Files): string {
  for (const [earlierPath, earlierText] of files) if (earlierText === text) return earlierPath;
  if (files.has(path)) throw new Error(`Two documents write different texts to ${path}`);
  files.set(path, text);
  return path;
}

function nest(heading: string, lines: string[]): string[] {
  return [heading, ...lines.map((line) => ` ${line}`)];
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
