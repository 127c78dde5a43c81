// The documents of shapes.test.tce, which combine a size with a shape.
import { at, type Document, flatten, type Lines, x } from './document.js';

type Shape = Omit<Document, 'text'> & { lines: Lines };

const times = (count: number, ...lines: string[]): Lines => Array(count).fill(lines);
const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const powersOfTwo = (first: number, last: number) => range(first, last).map((exponent) => 2 ** exponent);
const around = (size: number) => [size - 1, size, size + 1];

/** Puts the lines in a scope, as only a scope's tails show under some keys. */
const inConfig = (lines: Lines): Lines => ['config', flatten(lines).map((line) => ` ${line}`)];

/** What is still right after a long stretch of plain lines, and what a look at the start would not predict. */
const ENDING = ['  title é😀\r', '   feature_flags', '', '  é😀 \tb ', ' database', 'config', ' z'];

const DOCUMENTS: Shape[] = [
  {
    folder: 'wide-scope',
    group: 'A scope over 10,000 lines wide',
    name: 'keeps every child in order, and finds the end of the scope',
    // Three divides no round number, so a child that comes a buffer's length early or late is a different line.
    lines: ['config', ' a', times(3400, '  server a', '  database bb', '  server'), ENDING],
  },
  {
    folder: 'wider-scope',
    group: 'A scope over 65,535 lines wide',
    name: 'counts every child',
    lines: ['config', times(65_540, ' server'), ENDING],
    keys: ['new-api:functional', 'new-api:legacy-compat'],
  },
  {
    folder: 'many-scopes',
    group: 'Over 5,000 scopes in a row',
    name: 'opens and ends each scope',
    lines: [times(5100, 'config', ' server a'), ENDING],
  },
  {
    folder: 'empty-runs',
    group: 'Runs of over 4,096 empty lines',
    name: 'applies rule 4 at the start, under a node, in a scope and at the end',
    lines: [
      [times(4100, ''), 'config', times(4100, ''), ' server a'],
      ['config', ' b', times(4100, '  '), ENDING, times(4100, '')],
    ],
  },
  {
    folder: 'longer-empty-run',
    group: 'A run of over 65,535 empty lines',
    name: 'keeps the level and the scope to the end of the run',
    lines: ['config', ' a', times(65_540, ''), ENDING],
  },
  {
    folder: 'deep-and-wide',
    group: 'Over 1,000 children, 260 scopes deep',
    name: 'goes down, across, and back up one scope at a time',
    lines: [
      ['config', range(1, 259).map((level) => at(level, 'a'))],
      [times(1030, at(260, 'server')), '', at(260), at(260, 'feature_flags')],
      [range(1, 260).map((step) => at(260 - step, 'b')), ' z'],
    ],
  },
  {
    folder: 'long-twins',
    group: 'Long lines that are equal, or nearly',
    name: 'tells twins apart by any one character, and keeps equal ones',
    lines: [40, 300, 4200].map((size) => {
      const [same, half] = [x(size), x(size / 2)];
      const heads = [`${same}a`, `${same}b`, `${same}b`, `${half}c${half}`, `${half} ${half}`];
      const tails = [`${same}a`, `${same}b`, `${same}b`, `${half}c${half}`, `${half}d${half}`];
      const deep = [at(size, 'server'), at(size, 'serves'), at(size + 1, 'serve')];
      return [heads, inConfig([heads, tails.map((tail) => `server ${tail}`), deep])];
    }),
  },
  {
    folder: 'long-heads',
    group: 'Heads that end near a power of two',
    name: 'finds the end of each head, and matches none by its start',
    lines: [
      powersOfTwo(4, 12).map((size) => around(size).map((length) => `${x(length)} t`)),
      // Indented by one, a head ends on an edge of its line or on one of its content.
      inConfig(powersOfTwo(4, 12).map((size) => range(size - 2, size + 1).map((length) => `${x(length)} t`))),
      powersOfTwo(13, 15).map((size) => ` ${x(size + 1)} t`),
      // A length that wraps makes each of these as long as the word that it starts with.
      ['server', 'feature_flags', 'title', 'config'].map((word) => `${word}${x(256)}`),
      ' z',
    ],
  },
  {
    folder: 'longer-heads',
    group: 'Heads 65,536 longer than a known word',
    name: 'matches none by its start',
    lines: [`config${x(65_536)}`, ` server${x(65_536)}`, `title${x(65_536)}`],
    keys: ['new-api:functional', 'new-api:legacy-compat', 'new-api:node-methods'],
  },
  {
    folder: 'deep-heads',
    group: 'Heads that start near a power of two',
    name: 'reads a word across each edge, on it and just past it',
    lines: powersOfTwo(4, 12).map((size) => [
      [at(size - 3, 'config'), around(size).map((level) => at(level, 'server a'))],
      [at(size + 1, 'title'), at(size + 2), '', at(size + 1, 'b'), 'c'],
    ]),
  },
  {
    folder: 'long-and-odd',
    group: 'Long lines with odd characters',
    name: 'treats them as it does in a short line',
    lines: [300, 4200].map((size) => {
      const long = x(size);
      const heads = [`${'é'.repeat(size)} t`, `${long}😀 t`, `${long}\t\0\u00a0b t`, `${long} `, `${long}\r`];
      const ends = [' ', '\t', '\r', '\0b', '\u2028b', ' # b', '\\'].map((end) => `server ${long}${end}`);
      const runs = [' ', '\r', '\ufeff'].map((character) => `server ${character.repeat(size)}b`);
      return [heads, inConfig([heads, ends, runs, at(size), at(size, '\tb'), 'z'])];
    }),
  },
];

export const SHAPES: Document[] = DOCUMENTS.map(({ lines, ...document }) => ({
  ...document,
  text: `${flatten(lines).join('\n')}\n`,
}));
