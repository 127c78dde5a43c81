// The wording of a failure, shared by every report. It has no Node imports, so that the HTML page can use it too.
import { STATUSES, type Status, statusInfo } from '../../results/statuses.js';
import type { Tally } from '../../results/tally.js';
import type { CaseResult, DiffLine, Given, ImplementationResult, Outcome, StaleEntry } from '../../results/types.js';
import { printable } from '../../support/printable.js';
import { shellQuote, windowsQuote } from '../../support/shell-quote.js';
import { formatCount } from '../../support/words.js';
import { clip, webAddress } from './escapes.js';
import type { RerunInfo } from './failed-cases.js';

/** One printable line, with the role that a report may colour it by. */
export interface Line {
  role: 'heading' | 'plain' | 'hint' | DiffLine['kind'];
  text: string;
  /** For a quoted line: the length of the sign, line number and bar that start `text`. */
  gutterLength?: number;
  /** The web page that the line names. */
  href?: string | undefined;
}

const ALWAYS_COUNTED: readonly Status[] = ['passed', 'failed'];
const MAX_WORD_LENGTH = 500;

export const UNANIMOUS_HINT = 'Every implementation gave this same answer, so the case itself may be wrong.';
const LEAK_HINT =
  'It failed after other cases but passed alone: state is leaking between cases, or it fails by chance.';
const BLAME_HINTS = {
  suite: 'The suite is at fault here, not the implementation.',
  reference: 'The reference is at fault here, not this implementation.',
};
const DIFF_SIGNS: Record<DiffLine['kind'], string> = { same: ' ', expected: '-', actual: '+', note: ' ' };

export function explainGiven(given: Given | undefined): Line[] {
  if (!given) return [];
  const { args, files = [], reference } = given;
  const input = given.json ?? given.input;
  return [
    ...(input === '' && (args || files.length > 0) ? [] : numbered('input', input)),
    ...(args ? quoted('args', args.join('\n')) : []),
    ...files.flatMap(({ path, content }) => numbered(`file ${path}`, content)),
    ...(reference ? [line('hint', `The case states no output, so ${reference}'s answer is expected.`)] : []),
  ];
}

export function headline({ status, message }: Outcome): string {
  return printable(message ?? statusInfo(status).words);
}

export function explainTags({ tags = [] }: CaseResult): Line[] {
  return tags.length > 0 ? [line('plain', `tags: ${tags.join(', ')}`)] : [];
}

/** The command line of each plain program among these implementations. */
export function explainCommands({ run }: RerunInfo, { results }: CaseResult, names: readonly string[]): Line[] {
  const quote = run?.windows ? windowsQuote : shellQuote;
  return names.flatMap((name) => {
    const { command } = results[name] ?? {};
    const label = names.length > 1 ? `command of ${name}` : 'command';
    return command ? line('plain', `${label}: ${quote(command.map((word) => clip(word, MAX_WORD_LENGTH)))}`) : [];
  });
}

/** Everything about an outcome but its headline and its command. */
export function explainOutcome({ diff = [], stderr, reason, link, passesAlone, blame }: Outcome): Line[] {
  return [
    ...explainDiff(diff, '- expected, + actual'),
    ...(stderr ? quoted('stderr', stderr) : []),
    ...(reason ? [line('plain', `reason: ${reason}`)] : []),
    ...(link ? [{ ...line('plain', `link: ${link}`), href: webAddress(link) }] : []),
    ...(passesAlone ? [line('hint', LEAK_HINT)] : []),
    ...(blame ? [line('hint', BLAME_HINTS[blame])] : []),
  ];
}

/** `legend` says what the two signs stand for. */
export function explainDiff(diff: readonly DiffLine[], legend: string): Line[] {
  if (diff.length === 0) return [];
  const width = Math.max(...diff.map((entry) => String(entry.line ?? '').length));
  const lines = diff.map(({ kind, text, line: number }) =>
    quotedLine(kind, `${DIFF_SIGNS[kind]} ${String(number ?? '').padStart(width)} `, text),
  );
  return [line('heading', `diff (${legend})`), ...lines];
}

export function problemHeadline({ name, problem }: ImplementationResult): string {
  return printable(`${name}${problem?.kind === 'missing-toolchain' ? ' was skipped' : ''}: ${problem?.message}`);
}

export function explainProblem({ problem }: ImplementationResult): Line[] {
  return problem?.output ? quoted('output', problem.output) : [];
}

export function staleHeadline(name: string, entry: StaleEntry): string {
  return printable(`${name}: the known failure "${entry.case}" matches no case. Remove it, or correct its id.`);
}

/** Such as "1,200 passed, 3 failed, 1 skipped". */
export function describeTally(counts: Tally): string {
  const shown = STATUSES.filter((status) => counts[status] > 0 || ALWAYS_COUNTED.includes(status));
  return shown.map((status) => `${formatCount(counts[status])} ${statusInfo(status).words}`).join(', ');
}

export function plainText(lines: readonly Line[]): string {
  return lines.map(({ text }) => text).join('\n');
}

export function numbered(heading: string, text: string): Line[] {
  if (text === '') return [line('heading', `${heading} (empty)`)];
  const lines = text.split('\n');
  const width = String(lines.length).length;
  const body = lines.map((content, index) => quotedLine('plain', `  ${String(index + 1).padStart(width)} `, content));
  return [line('heading', heading), ...body];
}

export function quoted(heading: string, text: string): Line[] {
  return [line('heading', heading), ...text.split('\n').map((content) => quotedLine('plain', '  ', content))];
}

function line(role: Line['role'], text: string): Line {
  return { role, text: printable(text) };
}

function quotedLine(role: Line['role'], margin: string, content: string): Line {
  return { ...line(role, `${margin}│${content}`), gutterLength: margin.length + 1 };
}
