import { renderFailedCase } from '../../report/terminal/failures.js';
import { type Colors, joinBlocks } from '../../report/terminal/paint.js';
import { renderProblems } from '../../report/terminal/summary.js';
import { toFailedCase } from '../../report/wording/failed-cases.js';
import type { Verdict } from '../../results/verdict.js';
import type { Case } from '../../suite/case.js';
import { describeGiven } from '../../suite/excerpt.js';
import { displayPath } from '../../support/paths.js';
import { printable } from '../../support/printable.js';
import { formatCount, formatDuration, plural } from '../../support/words.js';
import { differingTags, type Participant } from '../comparing/participants.js';
import { type Finding, failuresOf } from '../findings/findings.js';
import { type FuzzRun, listShortfalls } from '../fuzz-run.js';
import { describeTie, explainFinding, inOneLine } from './explain.js';

/** A finding as a case of the written suite. */
export interface WrittenCase {
  finding: Finding;
  testCase: Case;
  /** The command that runs it, without the implementations and the id. */
  command: string[];
}

const MAX_IN_FULL = 20;
const MAX_LISTED = 20;
const MAX_VARIANTS = 3;
const VERDICT_ENDINGS: Record<Verdict, string> = {
  passed: '',
  failed: '',
  untrusted: ' The run is incomplete.',
  interrupted: ' The run was interrupted.',
};

export function describeProgress(run: FuzzRun): string {
  const { phase, failingInputs, diagnosis } = run;
  if (phase === 'searching') return `${phase}: ${describeRate(run)}, ${formatCount(failingInputs)} with a failure`;
  if (phase !== 'shrinking') return phase;
  return `${phase}: ${plural(diagnosis.causes.length, 'input')} done`;
}

/** What matters most comes last. */
export function renderRun(run: FuzzRun, written: readonly WrittenCase[], verdict: Verdict, colors: Colors): string {
  const newCases = written.filter(({ finding }) => !finding.suiteCase);
  const setApart = written.filter(({ finding }) => finding.suiteCase);
  const notes = [...listShortfalls(run), ...describeWithheld(run), ...describeGroups(run)];
  return joinBlocks([
    renderList('Set apart, since a case of the suite seems to show the same fault:', setApart, colors),
    ...newCases.slice(0, MAX_IN_FULL).map((one) => renderCase(one, colors)),
    renderList('More findings:', newCases.slice(MAX_IN_FULL), colors),
    ...run.participants.map(({ name, problem }) => renderProblems({ name, version: '', problem }, colors)),
    [
      ...notes.map((note) => colors.yellow(printable(note))),
      `Tried ${describeRate(run)} on ${printable(listNames(run.participants)) || 'nothing'}.`,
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
  const shown = toFailedCase({ id, key, file: displayPath(file), line, tags: [...tags], given, results });
  if (!shown) return [];
  const lines = renderFailedCase(
    { run: { command, windows: process.platform === 'win32' } },
    { ...shown, unanimous: false },
    colors,
  );
  // The explanation goes before the last line, which is the command to rerun the case.
  return lines.toSpliced(-1, 0, ...explainFinding(finding, MAX_VARIANTS).map((text) => `  ${colors.yellow(text)}`));
}

function renderList(heading: string, cases: readonly WrittenCase[], colors: Colors): string[] {
  const lines = cases.slice(0, MAX_LISTED).flatMap(({ finding }) => {
    const { failure, suiteCase } = finding;
    const sign = suiteCase?.isKnown ? colors.yellow('~') : colors.red('✗');
    const names = describeTie(finding) ?? listNames(failuresOf(finding).map(({ participant }) => participant));
    const line = `${sign} ${printable(names)}: ${inOneLine(failure.testCase)}`;
    if (!suiteCase) return line;
    return [
      line,
      colors.dim(`  as in the ${suiteCase.isKnown ? 'known failure' : 'failing case'} ${printable(suiteCase.id)}`),
    ];
  });
  const rest = cases.length > MAX_LISTED ? [`... and ${formatCount(cases.length - MAX_LISTED)} more`] : [];
  return cases.length > 0 ? [heading, ...lines, ...rest] : [];
}

function describeWithheld({ withheld }: FuzzRun): string[] {
  return [...withheld].map(([{ failure, suiteCase }, count]) => {
    const inputs = plural(count, 'input');
    return `${failure.participant.name} was not given ${inputs} that would break it as this case does: ${suiteCase?.id}`;
  });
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
      ? `${listNames(group)} support the same tags, and were compared only with one another.`
      : `No other implementation supports the same tags as ${listNames(group)}, so only its crashes and hangs can be found.`,
  );
  return [...notes, `They differ in: ${differingTags(built).join(', ')}.`];
}

function describeVerdict(written: readonly WrittenCase[], verdict: Verdict): string {
  const [first] = written;
  const ending = VERDICT_ENDINGS[verdict];
  if (!first && verdict === 'failed') return 'An implementation is at fault as a whole.';
  if (!first) return verdict === 'passed' ? 'No findings.' : `Nothing was found.${ending}`;
  const setApart = written.filter(({ finding }) => finding.suiteCase).length;
  const count =
    setApart > 0
      ? `${plural(written.length - setApart, 'new finding')}, and ${formatCount(setApart)} set apart,`
      : plural(written.length, 'finding');
  return `${count} in ${printable(displayPath(first.testCase.file))}.${ending}`;
}

/** Leaves out those that could not be built. */
function listNames(participants: readonly Participant[]): string {
  return participants.flatMap(({ name, driver }) => (driver ? name : [])).join(', ');
}

function describeRate({ inputs, searchMs }: FuzzRun): string {
  const rate = Math.round((inputs / searchMs) * 1000) || 0;
  return `${plural(inputs, 'input')} in ${formatDuration(searchMs)} (${formatCount(rate)} a second)`;
}
