// Faults that need both a size and a shape: a fixed array in one loop, a cache, a fast path for long lines. Each row is
// like those of mistakes.ts, with an input of its own that shows it.
import { RULES } from './model.js';

const x = (count) => 'x'.repeat(count);
const at = (level, content = '') => ' '.repeat(level) + content;
const splitting = (change) => ({ split: (text, indent) => change(RULES.split(text), indent) });
const distance = (node, owner) => node.number - owner.number;

const wide = (count) => `config\n${' server a\n'.repeat(count)} feature_flags\nz`;
const scopes = (count) => 'config\n server a\n'.repeat(count);
const gap = (count, line = '') => `config\n a\n${`${line}\n`.repeat(count)} server b\nfeature_flags`;
const stairs = (depth) => Array.from({ length: depth }, (_, level) => at(level, level ? 'a\n' : 'config\n')).join('');
/** The lines at the top and in a scope. */
const twice = (...lines) => [...lines, 'config', ...lines.map((line) => ` ${line}`)].join('\n');

/** Gives `change` each line, with the length of the run of equal lines that it ends. */
function inRuns(change) {
  return splitting((lines, indent) => {
    let run = 0;
    return lines.flatMap((line, index) => {
      run = line === lines[index - 1] ? run + 1 : 1;
      return change(line, run, indent);
    });
  });
}

/** A line is taken for the one before it if their fingerprints are equal. */
function cachedBy(fingerprint) {
  const isHit = (line, previous) => previous !== undefined && fingerprint(line) === fingerprint(previous);
  return splitting((lines) => lines.map((line, index) => (isHit(line, lines[index - 1]) ? lines[index - 1] : line)));
}

const inLongLines = (size, pattern, by) => ({
  line: (line) => (line.length > size ? line.replace(pattern, by) : line),
});

export const SHAPE_MISTAKES = {
  'wide scopes': [
    ...[2048, 10_000, 65_536].flatMap((size) => [
      [
        `a scope that ends after ${size} lines`,
        { inScope: (node, owner) => node.level > owner.level && distance(node, owner) <= size },
        wide(size + 1),
      ],
      [
        `children past ${size} read and dropped`,
        { yields: (node, owner) => distance(node, owner) <= size },
        wide(size + 1),
      ],
      [`filter and find in the first ${size} nodes`, { searched: (nodes) => nodes.slice(0, size) }, wide(size)],
    ]),
    ...[2048, 10_000].flatMap((size) => [
      [`an array of ${size} lines`, splitting((lines) => lines.slice(0, size)), wide(size)],
      [
        `a line lost between batches of ${size}`,
        splitting((lines) => lines.filter((_, index) => index !== size)),
        wide(size + 1),
      ],
      [
        `no pushback after a scope of ${size} lines`,
        { scopeEnded: (position, owner) => (position.index += position.index - owner.number > size ? 1 : 0) },
        `${wide(size).replace(/z$/, 'config')}\n a`,
      ],
      [
        `a ring of ${size} lines that wraps onto the first`,
        splitting((lines) => lines.map((line, index) => lines[index + size] ?? line)),
        wide(size + 3),
      ],
    ]),
    [
      'a charset guessed from the first 64 KiB',
      { decode: (bytes) => bytes.toString(bytes.subarray(0, 65_536).some((byte) => byte > 127) ? 'utf8' : 'latin1') },
      `${wide(7000)}\nconfig\n é`,
    ],
  ],
  'many scopes': [2048, 10_000].map((size) => [
    `no scope opened after line ${size}`,
    { inScope: (node, owner) => node.level > owner.level && owner.number <= size },
    scopes(size / 2 + 1),
  ]),
  'runs of empty lines': [
    ...[256, 4096, 65_536].flatMap((size) => [
      [`${size} zero-length lines taken for the end`, endingAfter(size), gap(size)],
      [
        `at most ${size} zero-length lines in a row`,
        inRuns((line, run) => (!line && run > size ? [] : line)),
        gap(size + 1),
      ],
      [
        `the level forgotten after ${size} zero-length lines`,
        { keptLevel: (previous, run) => (run >= size ? 0 : previous) },
        gap(size),
      ],
    ]),
    [
      'at most 4,096 lines of indentation in a row',
      inRuns((line, run, indent) => (line.match(`^${indent}+$`) && run > 4096 ? [] : line)),
      `${gap(4097, ' ')}\n${gap(4097, '\t')}`,
    ],
    [
      '4,096 empty lines at the start skipped',
      { split: (text) => RULES.split(text.replace(/^\n{4096}/, '')) },
      `${'\n'.repeat(4096)}a`,
    ],
    [
      'a last chunk of line feeds alone dropped',
      { split: (text) => RULES.split(text.endsWith('\n'.repeat(4096)) ? text.slice(0, -4095) : text) },
      `a${'\n'.repeat(4097)}`,
    ],
  ],
  'depth with width': [
    [
      'room for 1,000 children below level 255',
      { yields: (node, owner) => owner.level < 256 || distance(node, owner) <= 1000 },
      stairs(257) + `${at(257, 'b')}\n`.repeat(1001),
    ],
    [
      'a step back of one level missed below level 255',
      { inScope: (node, owner) => node.level > owner.level || (node.level > 255 && node.level === owner.level - 1) },
      stairs(258) + at(256, 'b'),
    ],
    ...[1024, 4096].map((size) => [
      `a zero-length line at level 0 after level ${size}`,
      { keptLevel: (previous) => (previous >= size ? 0 : previous) },
      `config\n${at(size, 'a')}\n\n b`,
    ]),
  ],
  'long twins': [32, 256, 4096].flatMap((size) => [
    [
      `lines cached by their length and first ${size} characters`,
      cachedBy((line) => `${line.length} ${line.slice(0, size)}`),
      `${twice(`${x(size)}a b`, `${x(size)}c d`)}\n${at(size, 'server')}\n${at(size, 'serves')}`,
    ],
    [
      `lines of over ${size} cached by their length and both ends`,
      cachedBy((line) => (line.length > size ? `${line.length} ${line.slice(0, 10)} ${line.slice(-10)}` : line)),
      twice(`${x(size)} a${x(size)}`, `${x(size)}b ${x(size)}`),
    ],
    [
      `a repeated line of over ${size} dropped`,
      inRuns((line, run) => (line.length > size && run > 1 ? [] : line)),
      twice(`server ${x(size)}`, `server ${x(size)}`),
    ],
  ]),
  'words near a power of two': [
    ...[16, 64, 512, 2048].flatMap((size) => [
      ...[size - 1, size, size + 1].map((offset) => [
        `a separator missed at offset ${offset}`,
        { separator: (content) => content.indexOf(' ', content.indexOf(' ') === offset ? offset + 1 : 0) },
        twice(`${x(offset)} t`),
      ]),
      [
        `indentation counted in blocks, and one short just past ${size}`,
        { indentation: (line, indent) => shortAt(size + 1, RULES.indentation(line, indent)) },
        `config\n${at(size, 'a')}\n${at(size + 1, 'server b')}\n${'\t'.repeat(size + 1)}c`,
      ],
    ]),
    ...[256, 65_536].map((size) => [
      `heads matched by a length that wraps at ${size}`,
      { is: (node, head) => node.head.slice(0, node.head.length % size) === head },
      ['server', 'title', 'config'].map((word) => word + x(size)).join('\n'),
    ]),
  ],
  'odd characters in long lines': [256, 4096].flatMap((size) =>
    [
      ['a final space trimmed', /(?<=\S) $/, '', `a ${x(size)} `],
      ['a final carriage return dropped', /\r$/, '', `${x(size)} b\r\n${x(size)}\r`],
      ['the rest lost at NUL', /\0.*/s, '', `a ${x(size)}\0b\n${x(size)}\0b`],
      ['a tab taken for the separator', /(?<=x)\t/, ' ', `${x(size)}\tb c`],
      ['a run of spaces collapsed', /(?<=\S) {2,}/, ' ', `a${at(size, 'b')}`],
      ['a byte-order mark dropped', /\ufeff/, '', `a ${x(size)}\ufeff`],
    ].map(([fault, pattern, by, text]) => [
      `${fault}, in a line of over ${size}`,
      inLongLines(size, pattern, by),
      twice(...text.split('\n')),
    ]),
  ),
};

function endingAfter(size) {
  return { split: (text) => RULES.split(text.split('\n'.repeat(size + 1))[0]) };
}

function shortAt(wrong, count) {
  return count === wrong ? count - 1 : count;
}
