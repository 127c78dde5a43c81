import { isFailure } from '../../results/statuses.js';
import type { ImplementationResult, Results } from '../../results/types.js';
import type { Verdict } from '../../results/verdict.js';
import { printable } from '../../support/printable.js';
import { formatCount, plural } from '../../support/words.js';
import { explainProblem, type Line, problemHeadline, staleHeadline } from './explain.js';

/** Something to report about the run or an implementation, rather than about one case. */
export interface Notice {
  /** Any `error` means that the run is not green. */
  severity: 'error' | 'warning' | 'note';
  /** Printable, and the same from run to run, so that it can name a test. */
  title: string;
  headline: string;
  lines: Line[];
  implementation?: string;
  place?: { file: string; line: number };
}

export const VERDICT_TITLES: Record<Verdict, string> = {
  passed: 'Conformance passed',
  failed: 'Conformance failed',
  untrusted: 'Conformance was not checked',
  interrupted: 'Conformance run was interrupted',
};

export const SEVERITY_WORDS: Record<Notice['severity'], string> = { error: 'Error', warning: 'Warning', note: 'Note' };

const MAX_UPDATED_NAMED = 10;

const STOP_HEADLINES = {
  interrupt: 'The run was interrupted, so its results are incomplete.',
  bail: 'The run stopped at its first failure, so its results are incomplete.',
};

/** Errors come first. A run that is not green always has an error here or a failed case. */
export function noticesOf(results: Results, verdict: Verdict): Notice[] {
  const { run, implementations } = results;
  const notices = [
    ...runNotices(results, verdict),
    ...implementations.flatMap(problemNotices),
    ...implementations.flatMap(staleNotices),
    ...(run?.warnings ?? []).map((warning) => runNotice('warning', 'warning', printable(warning))),
  ];
  const errors = notices.filter(({ severity }) => severity === 'error');
  const warnings = notices.filter(({ severity }) => severity === 'warning');
  if (errors.length === 0 && verdict === 'failed') errors.push(...unreachedNotices(results));
  return [...errors, ...warnings, ...notesOf(results)];
}

/** Facts that are not problems, but that a reader needs in order to trust the verdict. */
export function notesOf({ run }: Results): Notice[] {
  const notes: Notice[] = [];
  if (run?.defaultPreset) {
    const text = `No conformance.yaml was found, so the default preset, ${run.defaultPreset}, was used.`;
    notes.push(runNotice('note', 'default preset', printable(text)));
  }
  if (run?.updated?.cases.length) {
    const { from, cases } = run.updated;
    const text = `Before this run, --update changed ${plural(cases.length, 'case')} to expect what ${from} answers.`;
    const more = cases.length > MAX_UPDATED_NAMED ? [`and ${formatCount(cases.length - MAX_UPDATED_NAMED)} more`] : [];
    const named = [...cases.slice(0, MAX_UPDATED_NAMED), ...more];
    const lines = named.map((id): Line => ({ role: 'plain', text: printable(id) }));
    notes.push({ ...runNotice('note', 'expectations updated', printable(text)), lines });
  }
  return notes;
}

/** Such as "312 cases, 5 implementations, shard 1 of 4". */
export function describeScope({ run, cases, implementations }: Results): string {
  const shard = run?.shard ? `, shard ${run.shard.index} of ${run.shard.total}` : '';
  return `${plural(cases.length, 'case')}, ${plural(implementations.length, 'implementation')}${shard}`;
}

function runNotices({ run }: Results, verdict: Verdict): Notice[] {
  if (run?.stopped) return [runNotice('error', 'run stopped', STOP_HEADLINES[run.stopped])];
  if (verdict !== 'untrusted') return [];
  return [runNotice('error', 'nothing checked', 'Nothing was checked: there was no case, or every case was skipped.')];
}

function problemNotices(implementation: ImplementationResult): Notice[] {
  const { name, problem } = implementation;
  if (!problem) return [];
  return [
    {
      severity: problem.kind === 'missing-toolchain' ? 'warning' : 'error',
      title: printable(`${name}: ${problem.kind}`),
      headline: problemHeadline(implementation),
      lines: explainProblem(implementation),
      implementation: name,
    },
  ];
}

function staleNotices({ name, stale = [] }: ImplementationResult): Notice[] {
  return stale.map((entry) => ({
    severity: 'error',
    title: printable(`${name}: stale known failure ${entry.case}`),
    headline: staleHeadline(name, entry),
    lines: [],
    implementation: name,
    place: { file: entry.file, line: entry.line },
  }));
}

/** Unreached cases are not listed one by one, so results that give no cause for them need a notice to look red. */
function unreachedNotices({ cases }: Results): Notice[] {
  const unexplained = cases.some(({ results }) =>
    Object.values(results).some(({ status, unreached }) => unreached && isFailure(status)),
  );
  return unexplained ? [runNotice('error', 'cases not reached', 'Some cases could not be run.')] : [];
}

function runNotice(severity: Notice['severity'], title: string, headline: string): Notice {
  return { severity, title, headline, lines: [] };
}
