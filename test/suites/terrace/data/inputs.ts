// The inputs in suites/terrace/data that the written suites name, by file name.

const x = (count: number) => 'x'.repeat(count);
const at = (level: number, content: string) => ' '.repeat(level) + content;

/** A line of exactly this many bytes. */
const serverLine = (length: number) => ` server ${x(length - 9)}y`;
const linesOfLengths = (...lengths: number[]) => `config\n${lengths.map(serverLine).join('\n')}\nfeature_flags\n`;

const nesting = (depth: number) => {
  const stairs = Array.from({ length: depth - 1 }, (_, index) => at(index + 1, 'server a'));
  return ['config', ...stairs, ' feature_flags', 'z'].join('\n');
};

const children1031 = `config\n${' server a\n'.repeat(1030)} feature_flags\nz`;
const levels65536 = [at(65_535, 'config'), at(65_536, 'server a'), '', ' b'].join('\n');
const levels256 = [
  ...['config', at(128, 'a'), at(255, 'b'), at(256, 'server c'), '', at(257, 'd'), at(256, 'e'), 'f'],
  ...[at(255, 'config'), at(256, 'g'), at(256, 'config'), at(255, 'h'), at(256, 'config'), at(257, 'i'), at(256, 'j')],
].join('\n');

export const INPUTS: Record<string, string> = {
  'children-1031.txt': children1031,
  'children-1031-tabs.txt': withTabs(children1031),
  'every-run.txt': everyRunOfThree(),
  'levels-256.txt': levels256,
  'levels-256-tabs.txt': withTabs(levels256),
  'levels-65536.txt': levels65536,
  'levels-65536-tabs.txt': withTabs(levels65536),
  'line-1-mib.txt': `config\n${at(999_990, `server ${x(48_600)}y`)}\n feature_flags\n`,
  'line-feeds-on-edges.txt': lineFeedsOnEdges(),
  'lines-256-1024.txt': linesOfLengths(254, 255, 256, 257, 1022, 1023, 1024, 1025),
  'lines-4096-8192.txt': linesOfLengths(4095, 4096, 4097, 8191, 8192, 8193),
  'lines-65536.txt': linesOfLengths(65_535, 65_536),
  'lines-65541.txt': `config\n a\n${'\n'.repeat(65_536)} server b\ntitle c\n feature_flags`,
  'long-heads.txt': `${'h'.repeat(66_000)}i\n t`,
  'long-stream.txt': `${at(65_536, 'é €')}\n\n kk x${'😀'.repeat(2100)}`,
  'long-words.txt': `config\n ${'h'.repeat(66_000)}i ${'t'.repeat(66_000)}u\n words ${'w '.repeat(1100)}z`,
  'nesting-260.txt': nesting(260),
  'nesting-260-tabs.txt': withTabs(nesting(260)),
  'nesting-1030.txt': nesting(1030),
  'wide-characters.txt': `config \n k ${'😀'.repeat(17_000)}z\nserver`,
};

/** The same document, indented by tabs. */
export function withTabs(text: string): string {
  return text.replace(/(?<=^|\n) +/g, (spaces) => '\t'.repeat(spaces.length));
}

function lineFeedsOnEdges(): string {
  let text = 'config\n';
  for (const edge of [256, 1024, 4096, 8192]) text = `${`${text} server `.padEnd(edge - 1, 'x')}\n\n`;
  return `${`${text} database `.padEnd(16_383, 'x')}y`;
}

function everyRunOfThree(): string {
  const kinds = ['config', 'a', ' config', ' a', '  a', '', ' ', '  '];
  const cycle = deBruijn(kinds.length, 3);
  const lines = [...cycle, ...cycle.slice(0, 2)].map((kind) => kinds[kind]);
  return lines.map((line, index) => (line.trim() ? `${line} ${index + 1}\n` : `${line}\n`)).join('');
}

/** The shortest cycle of digits below `base` that holds every run of `length` of them: its Lyndon words, in order. */
function deBruijn(base: number, length: number): number[] {
  const cycle: number[] = [];
  for (let word = [0]; word.length > 0; ) {
    if (length % word.length === 0) cycle.push(...word);
    word = Array.from({ length }, (_, index) => word[index % word.length]);
    while (word.at(-1) === base - 1) word.pop();
    if (word.length > 0) word[word.length - 1]++;
  }
  return cycle;
}
