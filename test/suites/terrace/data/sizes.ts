// The documents of sizes.test.tce.
import { at, type Document, keysExcept, LINE_KEYS, NODE_KEYS, x } from './document.js';

/** These keys print no text of the document, only numbers. */
const NUMBER_KEYS = ['new-api:functional', 'document:tree', 'document:first-child'];

const DOCUMENTS: Document[] = [
  {
    folder: 'lines-256-1024',
    group: 'Lines of about 256 and 1,024 bytes',
    name: 'reads lines of about 256 and 1,024 bytes whole',
    subgroups: { Lines: LINE_KEYS, Nodes: NODE_KEYS },
    text: linesOfLengths(254, 255, 256, 257, 1022, 1023, 1024, 1025),
  },
  {
    folder: 'lines-4096-8192',
    group: 'Lines of about 4,096 and 8,192 bytes',
    name: 'reads lines of about 4,096 and 8,192 bytes whole',
    subgroups: { Lines: LINE_KEYS, Nodes: NODE_KEYS },
    text: linesOfLengths(4095, 4096, 4097, 8191, 8192, 8193),
  },
  {
    folder: 'lines-65536',
    group: 'Lines of about 65,536 bytes',
    name: 'reads lines of about 65,536 bytes whole',
    subgroups: { Nodes: NODE_KEYS },
    text: linesOfLengths(65_535, 65_536),
  },
  {
    folder: 'long-words',
    group: 'A head and a tail of over 65,535 characters',
    name: 'keeps a long head, a long tail and a tail of many words whole',
    subgroups: { Nodes: NODE_KEYS },
    text: `config\n ${'h'.repeat(66_000)}i ${'t'.repeat(66_000)}u\n words ${'w '.repeat(1100)}z`,
    keys: keysExcept('reader:chunks', 'linedata:tabs', 'document:blocks', ...NUMBER_KEYS),
  },
  {
    folder: 'long-first-word',
    group: 'A first word of over 65,535 characters',
    name: 'finds the end of a long word',
    text: `${'h'.repeat(66_000)}i\n t`,
    keys: ['document:blocks', 'linedata:tabs', 'document:tabs'],
  },
  {
    folder: 'line-1-mib',
    group: 'A line of over 1 MiB',
    name: 'reads a line of over 1 MiB whole',
    // The line is mostly indentation, which keeps outputs small; its content spans columns 1,000,000 and 1,048,576.
    // With tabs as the indent character, nearly all of it is the tail.
    text: `config\n${at(999_990, `server ${x(48_600)}y`)}\n feature_flags\n`,
    keys: keysExcept('reader:chunks'),
  },
  {
    folder: 'wide-characters',
    group: 'Four-byte characters across buffer edges',
    name: 'keeps a character that lies across a buffer edge',
    subgroups: { Nodes: NODE_KEYS },
    // The characters start at an odd offset, so one lies across every power of two, in bytes and in UTF-16 units.
    text: `config \n k ${'😀'.repeat(17_000)}z\nserver`,
    keys: keysExcept(...NUMBER_KEYS),
  },
  {
    folder: 'line-feeds-on-edges',
    group: 'Line feeds on buffer edges',
    name: 'finds a line feed on either side of a buffer edge',
    subgroups: { Nodes: NODE_KEYS },
    text: lineFeedsOnEdges(),
    keys: keysExcept('reader:chunks'),
  },
  {
    folder: 'long-stream',
    group: 'Long lines, a byte at a time',
    name: 'joins over 65,536 reads into one line',
    text: `${at(65_536, 'é €')}\n\n kk x${'😀'.repeat(2100)}`,
    keys: ['reader:chunks'],
  },
];

export const SIZES: Document[] = DOCUMENTS.map((document) => ({ ...document, keepsSpaces: true }));

/** A scope whose lines have exactly these numbers of bytes. */
function linesOfLengths(...lengths: number[]): string {
  const lines = lengths.map((length) => ` server ${x(length - 9)}y`);
  return `config\n${lines.join('\n')}\nfeature_flags\n`;
}

/** Line feeds lie on both sides of four offsets, and the text ends without one at 16,384. */
function lineFeedsOnEdges(): string {
  let text = 'config\n';
  for (const edge of [256, 1024, 4096, 8192]) text = `${`${text} server `.padEnd(edge - 1, 'x')}\n\n`;
  return `${`${text} database `.padEnd(16_383, 'x')}y`;
}
