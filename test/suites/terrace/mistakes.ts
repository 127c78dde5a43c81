// What a hurried author of a sixth library gets from a standard function, or from a first guess at a rule. Each row
// replaces rules of the model. A third item is an input that shows the mistake, where a generated one would not.
import { RULES } from './model.js';

// Character classes: what each language calls whitespace.
const C = ' \t-\r';
const UNICODE = '\\p{White_Space}';
const PYTHON = `${UNICODE}\x1c-\x1f`;
const JAVA = '\0- ';

const replacing = (pattern, by) => (text) => text.replace(pattern, by);
const trimEnd = (set) => replacing(new RegExp(`(?<![${set}])[${set}]+$`, 'u'), '');
const trimStart = (set) => replacing(new RegExp(`^[${set}]+`, 'u'), '');
const trim = (set) => (text) => trimEnd(set)(trimStart(set)(text));
const decoding = (change) => ({ decode: (bytes) => change(bytes.toString()) });
const splitting = (change) => ({ split: (text) => change(RULES.split(text)) });
const breakingAt = (pattern) => decoding(replacing(pattern, '\n'));
const indentedBy = (pattern) => ({ indentation: (line) => line.match(pattern)[0].length });
const separatedBy = (pattern) => ({ separator: (content) => content.search(pattern) });
const until = (test) => splitting((lines) => (lines.some(test) ? lines.slice(0, lines.findIndex(test)) : lines));
const without = (test) => splitting((lines) => lines.filter((line) => !test(line)));
const inPieces = (size, whole) =>
  Array.from({ length: Math.ceil(whole.length / size) || 1 }, (_, index) =>
    whole.slice(index * size, (index + 1) * size),
  );

const wide = (length, character = 'x') => `config\n a ${character.repeat(length)}\n server b\n`;
const deep = (level) => `config\n${' '.repeat(level)}server a\n${'\t'.repeat(level)}b\n`;
const staircase = (depth) => Array.from({ length: depth }, (_, level) => `${' '.repeat(level)}a\n`).join('');

export const MISTAKES = {
  'line splitting': [
    ['Python splitlines', breakingAt(/\r\n|[\r\v\f\x1c-\x1e\x85\u2028\u2029]/g)],
    ['Python universal newlines, Java readLine, C# ReadLine, Node readline', breakingAt(/\r\n?/g)],
    ['Go bufio.ScanLines, Ruby chomp', { line: replacing(/\r$/, '') }],
    ['Rust lines, JS split(/\\r?\\n/)', breakingAt(/\r\n/g)],
    ['C strcspn(line, "\\r\\n")', { line: replacing(/\r.*/s, '') }],
    ['JS /^.*$/gm', breakingAt(/[\u2028\u2029]/g)],
    ['Java Scanner.nextLine, at U+0085', breakingAt(/\x85/g)],
    ['Java and Ruby \\R, at VT', breakingAt(/\v/g)],
    ['C# ReplaceLineEndings, at FF', breakingAt(/\f/g)],
    ['JS, Python and Go split, with a line after the final line feed', { split: (text) => text.split('\n') }],
    ['JS split of the empty document', { split: (text) => text.replace(/\n$/, '').split('\n') }, ''],
    ['Java and Ruby split, which drop empty lines at the end', decoding(replacing(/\n+$/, ''))],
    ['Go ReadString and shell read, losing a last line with no line feed', decoding(replacing(/(?<=^|\n)[^\n]*$/, ''))],
    ['C line[length - 1] = 0, on a last line with no line feed', decoding(replacing(/[^\n]$/u, ''))],
    ['C strtok, C# RemoveEmptyEntries', without((line) => line === '')],
    ['JS and Python `while (line)`', until((line) => line === '')],
    ['PHP and Perl `while ($line)`', until((line) => line === '0'), 'config\n0\nconfig\nserver'],
    ['Windows text mode, ending at Ctrl-Z', decoding(replacing(/\x1a.*/s, ''))],
    ['JS trim of the whole document', decoding((text) => text.trim())],
    ['Python lstrip("\\n") of the whole document', decoding(replacing(/^\n+/, ''))],
  ],
  decoding: [
    ['Python utf-8-sig, JS TextDecoder, C# StreamReader', decoding(replacing(/^\ufeff/, ''))],
    ['JS TextDecoder, once for each line', { line: replacing(/^\ufeff/, '') }],
    ['JS TextDecoder, once for each character', decoding(replacing(/\ufeff/g, ''))],
    ['Java and Python default to a single-byte charset', { decode: (bytes) => bytes.toString('latin1') }],
    ['Go takes utf8.RuneError for bad input', decoding(replacing(/\ufffd/g, ''))],
    ['Java takes (char) -1 for the end', decoding(replacing(/\uffff.*/s, ''))],
    ['C strlen of a line', { line: replacing(/\0.*/s, '') }],
    ['C strlen of the document', decoding(replacing(/\0.*/s, ''))],
    ['C strchr, which stops at NUL', { separator: (content) => content.split('\0')[0].indexOf(' ') }],
    ['C strcmp, which stops at NUL', { is: (node, head) => node.head.split('\0')[0] === head }],
    ['Swift and macOS normalise to NFC', decoding((text) => text.normalize('NFC'))],
    ['normalising to NFD', decoding((text) => text.normalize('NFD'))],
    ['normalising to NFKC', decoding((text) => text.normalize('NFKC'))],
    ['Go byte(r) and Rust `c as u8`, at a line feed', breakingAt(/\u010a/g)],
    ['Go byte(r) and Rust `c as u8`, at a space', separatedBy(/[ \u0120]/)],
  ],
  whitespace: [
    ...[
      ['C isspace', C],
      ['Go TrimSpace and Fields, Rust trim and split_whitespace', UNICODE],
      ['Python strip and split()', PYTHON],
      ['JS trim and \\s', '\\s'],
      ['Java trim', JAVA],
      ['C signed char <= 32', `${JAVA}\x80-\u{10ffff}`],
    ].flatMap(([name, set]) => [
      [`${name}, on the end of a line`, { line: trimEnd(set) }],
      [`${name}, for indentation`, indentedBy(new RegExp(`^[${set}]*`, 'u'))],
      [`${name}, for the end of a head`, separatedBy(new RegExp(`[${set}]`, 'u'))],
      [`${name}, on a tail`, { tail: trim(set) }],
      [`${name}, on content`, { content: trim(set) }],
      [`${name}, for emptiness`, { isEmpty: (text) => trimStart(set)(text) === '' }],
    ]),
    ['C isspace in a Latin-1 locale', separatedBy(/[ àÅ]/)],
    ['Python expandtabs', { line: replacing(/\t/g, '    ') }],
    ['Python textwrap.dedent, on a block', { raw: (line, count) => (count ? line.trimStart() : line) }],
    ['Go Fields and Join, which collapse spaces', { tail: replacing(/ +/g, ' ') }],
    ['JS split(" ", 2), which drops the third word', { tail: (tail) => tail.split(' ')[0] }],
    ['C strrchr for the separator', { separator: (content) => content.lastIndexOf(' ') }],
    ['the indent character as the separator', { separator: (content, indent) => content.indexOf(indent) }],
    ['spaces as indentation among tabs', { indentation: (line, indent) => line.match(`^[ ${indent}]*`)[0].length }],
  ],
  indexing: [
    ['C, Go and Rust lengths in bytes', { width: (text) => Buffer.byteLength(text) }],
    ['JS, Java and C# lengths in UTF-16 units', { width: (text) => text.length }],
    ['Swift count, in graphemes', { width: (text) => [...new Intl.Segmenter().segment(text)].length }],
    ['C and Go head[0]', { initial: (head) => Buffer.from(head).toString('latin1', 0, 1) }],
    ['JS, Java and C# head[0]', { initial: (head) => head[0] }, 'config\n 😀'],
    ['Swift first', { initial: (head) => [...new Intl.Segmenter().segment(head)][0].segment }, 'config\n e\u0301'],
    ['line numbers from 0', { number: (index) => index }],
    [
      'line numbers that skip empty lines',
      { number: (index, lines) => lines.slice(0, index + 1).filter(Boolean).length },
    ],
  ],
  matching: [
    ['startsWith, strncmp by the wanted head', { is: (node, head) => node.head.startsWith(head) }],
    ["strncmp by the line's head", { is: (node, head) => node.head !== '' && head.startsWith(node.head) }],
    ['strncmp by an empty head', { is: (node, head) => node.head === '' || node.head === head }],
    ['endsWith', { is: (node, head) => node.head.endsWith(head) }],
    ['a word anywhere in the line', { is: (node, head) => node.content.split(' ').includes(head) }],
    ['content for the head', { is: (node, head) => node.content === head }],
    ['a regular expression ending in \\b', { is: (node, head) => new RegExp(`^${head}\\b`).test(node.head) }],
    ['C strcasecmp, Go EqualFold', { is: (node, head) => node.head.toLowerCase() === head }],
    [
      'C# culture comparison, which ignores invisible characters',
      { is: (node, head) => node.head.localeCompare(head) === 0 },
    ],
    ['lower-cased heads', { head: (head) => head.toLowerCase() }],
  ],
  printing: [
    ['JSON.stringify, Go %q, Rust {:?}', { printed: (text) => JSON.stringify(text).slice(1, -1) }],
    ['C printf with a value as its format', { printed: replacing(/%%/g, '%') }],
    ['C printf("%.*s"), which stops at NUL', { printed: replacing(/\0.*/s, '') }],
    ['Python format with a value as its template', { printed: replacing(/\{\{/g, '{') }],
    ['JS replace with a value as its replacement', { printed: (text) => '{}'.replace('{}', text) }],
    ['Go html/template', { printed: replacing(/</g, '&lt;') }],
  ],
  'other formats': [
    ['comment lines', without((line) => /^\s*#/.test(line))],
    ['comments after a value', { line: replacing(/ #.*/s, '') }],
    ['continued lines', decoding(replacing(/\\\n/g, ''))],
    ['escapes', { tail: replacing(/\\n/g, '\n') }],
    ['quoted values', { tail: replacing(/^"(.*)"$/s, '$1') }, 'config\n a "b"'],
    ['Python shlex, for the end of a head', { separator: (content) => content.replace(/".*"/s, '__').indexOf(' ') }],
    ['a colon after a key', { head: replacing(/:$/, '') }],
  ],
  'levels and scopes': [
    ['a zero-length line at level 0', { keptLevel: () => 0 }],
    ['a zero-length line with its level as its offsets', { keptOffset: (level) => level }],
    ['indentation alone taken for a zero-length line', { keepsLevel: (line) => /^[ \t]*$/.test(line) }],
    ['at most one level deeper', { level: (count, previous) => Math.min(count, previous + 1) }],
    ['two spaces to a level', { level: (count) => count >> 1 }],
    ['a sibling inside the scope', { inScope: (node, owner) => node.level >= owner.level }],
    ['a scope that only its own level ends', { inScope: (node, owner) => node.level !== owner.level }],
    ['a scope that only level 0 ends', { inScope: (node) => node.level > 0 }],
    ['an empty line that never ends a scope', { inScope: (node, owner) => !node.content || node.level > owner.level }],
    ['an empty line that always ends a scope', { inScope: (node, owner) => node.content && node.level > owner.level }],
    ['only children one level deeper', { yields: (node, owner) => node.level === owner.level + 1 }],
    ['no empty children', { yields: (node) => node.content !== '' }],
    ['no pushback', { scopeEnded: (position) => position.index++ }],
    ['a generator that closes the document when left', { scopeLeft: (position) => (position.index = Infinity) }],
    ['a line read ahead and lost when a loop is left', { scopeLeft: (position) => position.index++ }],
    ['children collected before the first is yielded', { scopeLeft: skipScope }],
    ['filter and find at level 0 only', { searched: (nodes) => nodes.filter((node) => node.level === 0) }],
    ['nodes kept in a map by head', { searched: (nodes) => [...new Map(nodes.map((n) => [n.head, n])).values()] }],
  ],
  sizes: [
    ...[256, 1024, 4096, 8192, 65_536, 1_048_576].flatMap((size) => [
      [
        `C fgets into ${size} bytes`,
        splitting((lines) => lines.flatMap((line) => inPieces(size - 1, line))),
        wide(size),
      ],
      [`a line cut at ${size}`, { line: (line) => line.slice(0, size - 1) }, size > 65_536 ? wide(size) : deep(size)],
      [`Go bufio.Scanner with ${size} bytes`, until((line) => line.length >= size), wide(size)],
    ]),
    ...[256, 1024, 4096, 8192, 65_536].flatMap((size) => [
      [
        `a line that just fills ${size} bytes`,
        splitting((lines) => lines.flatMap(addLineAt(size - 1))),
        wide(size - 4),
      ],
      [
        `chunks of ${size} bytes, each decoded alone`,
        { decode: (bytes) => inPieces(size, bytes).join('') },
        wide(size / 2, '😀'),
      ],
    ]),
    ...[256, 65_536].flatMap((size) => [
      [`a level that wraps at ${size}`, { level: (count) => count % size }, deep(size)],
      [`an offset that wraps at ${size}`, { width: (text) => RULES.width(text) % size }, 'x'.repeat(size)],
      [`a head cut at ${size}`, { head: (head) => head.slice(0, size) }, 'x'.repeat(size + 1)],
      [`a tail cut at ${size}`, { tail: (tail) => tail.slice(0, size) }, wide(size + 1)],
      [`a line number that wraps at ${size}`, { number: (index) => (index + 1) % size }, `${'\n'.repeat(size)}a`],
    ]),
    ['a stack of 256 scopes', { depthLimit: 256 }, staircase(260)],
    ["Python's recursion limit", { depthLimit: 1000 }, staircase(1010)],
    ['an array of 1,024 lines', splitting((lines) => lines.slice(0, 1024)), `config\n${' server\n'.repeat(1024)}`],
  ],
};

function skipScope(position, owner) {
  while (position.nodes[position.index]?.level > owner.level) position.index++;
}

/** When a line fills the buffer, its line feed arrives alone and is taken for another line. */
function addLineAt(length) {
  return (line) => (line.length === length ? [line, ''] : [line]);
}
