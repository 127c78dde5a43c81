import type { Case } from '../suite/case.js';
import { writeBlock } from '../suite/escapes.js';
import { readOutline, type Section } from '../suite/outline.js';
import { readSuite } from '../suite/suite-file.js';
import { NO_BYTES } from '../support/bytes.js';

/** The output that a case is to expect, or a refusal. */
export type Edit = Buffer | 'reject';

/** The edits of one suite, by the line of their case. */
type Edits = ReadonlyMap<number, Edit>;

type Writer = (bytes: Buffer) => string[];

/** For a case with `escapes off`, which can hold only some outputs. */
const verbatim: Writer = (bytes) => (bytes.length === 0 ? [] : bytes.toString().split('\n'));

/** Writes expectations into a suite's text, changing no other line. Each is kept only if it reads back the same. */
export function rewriteSuite(text: string, edits: Edits): { text: string; unwritable: number[] } {
  const caseLines = casesOf(text).map(({ line }) => line);
  const writers = new Map<number, Writer>([...edits.keys()].map((line) => [line, writeBlock]));
  for (;;) {
    const rewritten = applyEdits(text, edits, writers);
    const reread = casesOf(rewritten);
    const misread = caseLines.filter((line, index) => writers.has(line) && !expects(reread[index], edits.get(line)));
    if (misread.length === 0) {
      return { text: rewritten, unwritable: [...edits.keys()].filter((line) => !writers.has(line)) };
    }
    // An output that does not read back with escapes is tried without them, and then given up.
    for (const line of new Set(misread)) {
      if (writers.get(line) === verbatim) writers.delete(line);
      else writers.set(line, verbatim);
    }
  }
}

function applyEdits(text: string, edits: Edits, writers: ReadonlyMap<number, Writer>): string {
  const { unit, root } = readOutline(text, '', []);
  const lines = text.split(/(?<=\n)/);
  for (const section of caseSections(root)) {
    const [edit, write] = [edits.get(section.line), writers.get(section.line)];
    if (!edit || !write) continue;
    const margin = unit.repeat(section.depth + 1);
    const old = section.fields.find(({ name }) => name === 'output');
    const block = edit === 'reject' ? [] : write(edit);
    const staysInline = old?.beneath === undefined && Boolean(old?.value) && block.length === 1;
    const written = staysInline
      ? [`${margin}output ${block[0]}`]
      : [margin + (edit === 'reject' ? 'reject' : 'output'), ...block.map((line) => line && margin + unit + line)];

    const last = old ? old.lastLine - 1 : lastLineOf(section, lines, margin + unit.charAt(0));
    const ending = lines[last]?.match(/\r?\n$/)?.[0] ?? '';
    const separator = ending || (text.includes('\r\n') ? '\r\n' : '\n');
    // Lines are emptied and not removed, so that the numbers of later cases hold.
    if (old) lines.fill('', old.line - 1, old.lastLine);
    const followsUnendedLine = !old && ending === '';
    lines[last] += (followsUnendedLine ? separator : '') + written.join(separator) + ending;
  }
  return lines.join('');
}

/** The index of a case's last line. A deeply indented comment belongs to it, or it would join the new block. */
function lastLineOf(section: Section, lines: readonly string[], deeper: string): number {
  let last = Math.max(section.fields.at(-1)?.lastLine ?? section.line, section.sections.at(-1)?.line ?? 0) - 1;
  for (let index = last + 1; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (line.trim() === '') continue;
    if (!line.startsWith(deeper)) break;
    last = index;
  }
  return last;
}

function caseSections(section: Section): Section[] {
  const inner = section.sections.flatMap(caseSections);
  return section.kind === 'it' || section.kind === 'keys' ? [section, ...inner] : inner;
}

function casesOf(text: string): Case[] {
  const cases: Case[] = [];
  readSuite({ text, file: '', label: '' }, { cases, diagnostics: [], readSideFile: () => NO_BYTES });
  return cases;
}

function expects(testCase: Case | undefined, edit: Edit | undefined): boolean {
  const expectation = testCase?.expectation;
  if (edit === 'reject') return expectation?.kind === 'reject';
  return expectation?.kind === 'output' && edit?.equals(expectation.bytes) === true;
}
