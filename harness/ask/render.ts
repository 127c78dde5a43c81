import { isUtf8 } from 'node:buffer';
import { codeBlock, codeSpan } from '../report/markdown/code.js';
import { padding, widest } from '../report/terminal/columns.js';
import { type Colors, indent, joinBlocks, paintLines } from '../report/terminal/paint.js';
import { renderProblems } from '../report/terminal/summary.js';
import { numbered, plainText } from '../report/wording/explain.js';
import { writeBlock } from '../suite/escapes.js';
import { excerpt, jsonExcerpt } from '../suite/excerpt.js';
import { LINE_FEED } from '../support/bytes.js';
import { printableLines } from '../support/printable.js';
import { type Asked, askVerdict } from './ask.js';
import type { Description, GroupSection, KeySection } from './describe.js';

/** GitHub refuses a comment of over 65,536 characters, and the answers need room too. */
const MAX_PASTED_BYTES = 16_000;

export function renderForTerminal(asked: Asked, description: Description, colors: Colors): string {
  const { inputNotes, sections, agreedKeys, notAsked, conclusion } = description;
  const input = numbered(`input (${inputNotes.join(', ')})`, jsonExcerpt(asked.input) ?? excerpt(asked.input));
  const paints = { accepted: colors.green, refused: colors.yellow, broke: colors.red };
  const groupLines = ({ kind, heading, members, lines }: GroupSection): string[] => {
    const width = widest(members.map(({ name }) => name));
    const rows = members.map(({ name, version }) =>
      `${colors.bold(name)}${padding(name, width)}  ${version}`.trimEnd(),
    );
    return [paints[kind](heading), ...indent([...rows, ...paintLines(lines, colors)])];
  };
  const sectionBlocks = ({ keys, given, groups }: KeySection): string[][] => [
    [...(keys.length > 0 ? [colors.bold(colors.cyan(keysTitle(keys)))] : []), ...paintLines(given, colors)],
    ...groups.map(groupLines),
  ];
  return joinBlocks([
    paintLines(input, colors),
    ...sections.flatMap(sectionBlocks),
    ...problemsOf(asked, colors),
    [
      ...(agreedKeys.length > 0 ? [`All agree under the ${keysTitle(agreedKeys)}`] : []),
      ...notAsked.map((reason) => `${colors.yellow('not asked:')} ${reason}`),
      colors.bold((askVerdict(asked) === 'passed' ? colors.green : colors.red)(conclusion)),
    ],
  ]);
}

/** For a bug report. The user's text appears only as code. */
export function renderAsMarkdown(asked: Asked, description: Description, plain: Colors): string {
  const { inputNotes, sections, agreedKeys, notAsked, conclusion } = description;
  const block = (text: string): string => (text === '' ? '' : codeBlock('text', text));
  const groupText = ({ heading, members, lines }: GroupSection): string => {
    const items = members.map(({ name, version }) => `- ${codeSpan(name)} ${codeSpan(version)}`.trimEnd());
    return `**${heading}**\n\n${items.join('\n')}\n\n${block(plainText(lines))}`;
  };
  const sectionText = ({ keys, given, groups }: KeySection): string => {
    const title = keys.length > 0 ? `### With the ${keysTitle(keys.map(codeSpan))}\n\n` : '';
    return title + block(plainText(given)) + groups.map(groupText).join('');
  };
  const { text, notes } = pastedInput(asked.input);
  return [
    `**Input** (${[...inputNotes, ...notes].join(', ')})\n\n${codeBlock('text', text)}`,
    ...sections.map(sectionText),
    ...problemsOf(asked, plain).map((lines) => block(lines.join('\n'))),
    agreedKeys.length > 0 ? `All agree under the ${keysTitle(agreedKeys.map(codeSpan))}.\n\n` : '',
    ...notAsked.map((reason) => `Not asked: ${codeSpan(reason)}\n\n`),
    `${conclusion}\n`,
  ].join('');
}

/** The input as it is, where a reader can copy it from a code block and get the same bytes. */
function pastedInput(input: Buffer): { text: string; notes: string[] } {
  const escapeNote = 'with escapes such as `\\n`, `\\\\` and `\\u{a0}`';
  if (input.length > MAX_PASTED_BYTES) return { text: excerpt(input), notes: ['only its start', escapeNote] };
  const withoutTabs = input.toString().replaceAll('\t', ' ');
  if (!isUtf8(input) || printableLines(withoutTabs) !== withoutTabs) {
    return { text: writeBlock(input).join('\n'), notes: [escapeNote] };
  }
  if (input.at(-1) === LINE_FEED) return { text: input.subarray(0, -1).toString(), notes: [] };
  return { text: input.toString(), notes: ['with no final line feed'] };
}

function problemsOf({ participants }: Asked, colors: Colors): string[][] {
  return participants.map(({ name, problem }) => renderProblems({ name, version: '', problem }, colors));
}

function keysTitle(keys: readonly string[]): string {
  return `${keys.length === 1 ? 'key' : 'keys'} ${keys.join(', ')}`;
}
