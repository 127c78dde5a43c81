import { describeGiven } from '../../judge/excerpt.js';
import { findingOf } from '../../report/findings.js';
import { renderFinding } from '../../report/terminal/failures.js';
import { type Colors, joinBlocks } from '../../report/terminal/paint.js';
import { renderProblems } from '../../report/terminal/summary.js';
import type { Verdict } from '../../results/verdict.js';
import type { Case } from '../../suite/case.js';
import { displayPath } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { formatCount, formatDuration, plural } from '../../support/words.js';
import type { Failure } from '../comparing/failures.js';
import { differingTags, type Participant } from '../comparing/participants.js';
import { type Finding, failuresOf } from '../findings/findings.js';
import { type FuzzRun, shortfallsOf } from '../fuzz-run.js';
import { explainFinding, inOneLine } from './explain.js';

/** A finding as a case of the written suite. */
export interface WrittenCase {
  finding: Finding;
  testCase: Case;
  /** The words that run it, but for the implementations and the id. */
  command: string[];
}

const MAX_IN_FULL = 20;
const MAX_LISTED = 20;

export function describeProgress(run: FuzzRun): string {
  const { phase, wentWrong, shrunk, symptoms } = run;
  if (phase === 'searching') return `${phase}: ${describeRate(run)}, ${formatCount(wentWrong)} went wrong`;
  if (phase !== 'shrinking') return phase;
  return `${phase}: ${plural(shrunk.length, 'input')} done, for ${plural(symptoms.size, 'symptom')}`;
}

/** What matters most comes last. */
export function renderRun(run: FuzzRun, written: readonly WrittenCase[], verdict: Verdict, colors: Colors): string {
  const fresh = written.filter(({ finding }) => !finding.shownBy);
  const old = written.filter(({ finding }) => finding.shownBy);
  const notes = [...shortfallsOf(run), ...describeGroups(run)];
  return joinBlocks([
    renderList('Set apart, since a case of the suite seems to show the same fault:', old, colors),
    ...fresh.slice(0, MAX_IN_FULL).map((one) => renderCase(one, colors)),
    renderList('More findings:', fresh.slice(MAX_IN_FULL), colors),
    ...run.participants
      .filter((participant) => !isProblemShown(participant, fresh))
      .map(({ name, problem }) => renderProblems({ name, version: '', problem }, colors)),
    [
      ...notes.map((note) => colors.yellow(printable(note))),
      `Tried ${describeRate(run)} on ${printable(namesOf(run.participants)) || 'nothing'}.`,
      colors.bold((verdict === 'passed' ? colors.green : colors.red)(describeVerdict(written, verdict))),
    ],
  ]);
}

function renderCase({ finding, testCase, command }: WrittenCase, colors: Colors): string[] {
  const { id, key, file, line, tags } = testCase;
  const results = Object.fromEntries(
    failuresOf(finding).map(({ participant, outcome }) => [participant.name, outcome]),
  );
  const given = describeGiven(testCase);
  const shown = findingOf({ id, key, file: displayPath(file), line, tags: [...tags], given, results });
  if (!shown) return [];
  const lines = renderFinding(
    { run: { command, windows: process.platform === 'win32' } },
    { ...shown, unanimous: false },
    colors,
  );
  return lines.toSpliced(-1, 0, ...explainFinding(finding).map((text) => `  ${colors.yellow(text)}`));
}

function renderList(heading: string, cases: readonly WrittenCase[], colors: Colors): string[] {
  const lines = cases.slice(0, MAX_LISTED).flatMap(({ finding }) => {
    const { failure, shownBy } = finding;
    const sign = shownBy?.isKnown ? colors.yellow('~') : colors.red('✗');
    const names = namesOf(failuresOf(finding).map(({ participant }) => participant));
    const line = `${sign} ${printable(names)}: ${inOneLine(failure.testCase)}`;
    if (!shownBy) return line;
    return [
      line,
      colors.dim(`  as in the ${shownBy.isKnown ? 'known failure' : 'failing case'} ${printable(shownBy.testCase.id)}`),
    ];
  });
  const rest = cases.length > MAX_LISTED ? [`... and ${formatCount(cases.length - MAX_LISTED)} more`] : [];
  return cases.length > 0 ? [heading, ...lines, ...rest] : [];
}

/** A breakdown that could not be tied to an input adds nothing to a finding of just that breakdown. */
function isProblemShown(participant: Participant, cases: readonly WrittenCase[]): boolean {
  const { problem } = participant;
  const isLike = (failure: Failure): boolean =>
    failure.participant === participant && Boolean(problem?.message.startsWith(`${failure.outcome.message} (`));
  return problem?.kind === 'bad-exit' && cases.some(({ finding }) => failuresOf(finding).some(isLike));
}

function describeGroups({ participants }: FuzzRun): string[] {
  const built = participants.filter(({ driver }) => driver);
  if (built.length === 1) return ['With one implementation, only crashes and hangs can be found.'];
  const groups = [...new Set(built.map(({ group }) => group))].map((name) =>
    built.filter(({ group }) => group === name),
  );
  if (groups.length === 1) return [];
  const notes = groups.map((group) =>
    group.length > 1
      ? `${namesOf(group)} support the same tags, and were compared only with one another.`
      : `No other implementation supports the same tags as ${namesOf(group)}, so only its crashes and hangs can be found.`,
  );
  return [...notes, `They differ in: ${differingTags(built).join(', ')}.`];
}

function describeVerdict(written: readonly WrittenCase[], verdict: Verdict): string {
  const [first] = written;
  const ending = {
    passed: '',
    failed: '',
    untrusted: ' The run is incomplete.',
    interrupted: ' The run was interrupted.',
  };
  if (!first && verdict === 'failed') return 'An implementation is at fault as a whole.';
  if (!first) return verdict === 'passed' ? 'No findings.' : `Nothing was found.${ending[verdict]}`;
  const old = written.filter(({ finding }) => finding.shownBy).length;
  const count =
    old > 0
      ? `${plural(written.length - old, 'new finding')}, and ${formatCount(old)} set apart,`
      : plural(written.length, 'finding');
  return `${count} in ${printable(displayPath(first.testCase.file))}.${ending[verdict]}`;
}

function namesOf(participants: readonly Participant[]): string {
  return participants.flatMap(({ name, driver }) => (driver ? name : [])).join(', ');
}

function describeRate({ inputs, searchMs }: FuzzRun): string {
  const rate = Math.round((inputs / searchMs) * 1000) || 0;
  return `${plural(inputs, 'input')} in ${formatDuration(searchMs)} (${formatCount(rate)} a second)`;
}
