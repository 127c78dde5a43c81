// Decides what goes into junit.xml: every result while the file can hold them, the worst first when it cannot.
import { type Grade, statusInfo } from '../../results/statuses.js';
import type { CaseResult, ImplementationResult, Outcome, Results } from '../../results/types.js';
import { verdictOf } from '../../results/verdict.js';
import type { PathFinder } from '../../support/paths.js';
import { plural } from '../../support/words.js';
import { headline } from '../wording/explain.js';
import { toFailedCase } from '../wording/failed-cases.js';
import { failedCaseText, narrowToImplementation, noticeText, placeText, reasonText } from '../wording/failure-text.js';
import { noticesOf } from '../wording/notices.js';
import { outcomeElement, placeAttributes, tagsElement, testElement } from './elements.js';
import { attribute, JunitNames, type TestName } from './names.js';

// GitLab takes files under 30 MB. The rest is for the suites' own tags and the tests that stand for many.
const MAX_FILE_BYTES = 29_000_000;
const MAX_DETAIL_BYTES = 15_000_000;
const MAX_DETAIL_LENGTH = 32_000;
// Counting each test as at least this much also keeps a file under gitlab.com's limit of 500,000 tests.
const MIN_TEST_BYTES = 60;
const RUN = '(run)';

type JunitKind = 'failure' | 'error' | 'skipped' | 'passed';

export interface JunitSuite {
  /** Escaped for XML. */
  name: string;
  implementation?: ImplementationResult;
  /** The elements of the tests that stand for a notice, or for the results that did not fit. */
  extras: string[];
  /** The elements of cases, each at its case's index. */
  cases: (string | undefined)[];
  counts: Record<JunitKind, number>;
  unlisted: Record<JunitKind, number>;
}

interface Report {
  results: Results;
  findPath: PathFinder;
  names: JunitNames;
  caseNames: (TestName | undefined)[];
  /** By implementation; the run's own is under undefined. */
  suites: Map<string | undefined, JunitSuite>;
  bytes: number;
}

const KINDS: Record<Grade, JunitKind> = { passed: 'passed', failing: 'failure', known: 'skipped', skipped: 'skipped' };
const KINDS_WORST_FIRST: readonly (readonly JunitKind[])[] = [['failure', 'error'], ['skipped'], ['passed']];
const KIND_WORDS: Record<JunitKind, string> = {
  failure: 'failed',
  error: 'in error',
  skipped: 'skipped',
  passed: 'passed',
};

export function junitSuitesOf(results: Results, findPath: PathFinder): JunitSuite[] {
  const caseNames = new Array(results.cases.length).fill(undefined);
  const report: Report = { results, findPath, names: new JunitNames(), caseNames, suites: new Map(), bytes: 0 };
  for (const { name } of results.implementations) suiteFor(report, name);
  addNotices(report);
  for (const kinds of KINDS_WORST_FIRST) addCases(report, kinds);
  for (const suite of report.suites.values()) addUnlisted(report, suite);
  return [...report.suites.values()];
}

function addNotices(report: Report): void {
  for (const notice of noticesOf(report.results, verdictOf(report.results))) {
    if (notice.severity === 'note') continue;
    const suite = suiteFor(report, notice.implementation);
    const kind = notice.severity === 'error' ? 'error' : 'skipped';
    const body = outcomeElement(kind, notice.headline, noticeText(notice, MAX_DETAIL_LENGTH));
    const test = countTest(report, suite, kind, () =>
      testElement(
        suite.name,
        report.names.forTest(RUN, notice.title),
        body,
        placeAttributes(report.findPath, notice.place),
      ),
    );
    if (test) suite.extras.push(test);
  }
}

function addCases(report: Report, kinds: readonly JunitKind[]): void {
  report.results.cases.forEach((result, index) => {
    for (const name of Object.keys(result.results)) {
      const outcome = result.results[name] as Outcome;
      const kind = junitKind(outcome);
      if (!kinds.includes(kind)) continue;
      const suite = suiteFor(report, name);
      suite.cases[index] = countTest(report, suite, kind, () => {
        report.caseNames[index] ??= report.names.forCase(result);
        const { className, name: caseName } = report.caseNames[index];
        // Some readers title a failure by its file and name alone.
        const testName = { className, name: `${caseName} [${attribute(name)}]` };
        const body = tagsElement(result) + caseBody(report, result, name, outcome);
        return testElement(suite.name, testName, body, placeAttributes(report.findPath, result));
      });
    }
  });
}

function caseBody({ results, bytes }: Report, result: CaseResult, name: string, outcome: Outcome): string {
  const kind = junitKind(outcome);
  if (kind === 'passed') return '';
  if (kind === 'skipped') return outcomeElement(kind, reasonText(outcome));
  const failedCase = bytes < MAX_DETAIL_BYTES ? toFailedCase(result) : undefined;
  const text = failedCase
    ? failedCaseText(results, narrowToImplementation(failedCase, name, outcome), MAX_DETAIL_LENGTH)
    : headline(outcome);
  return outcomeElement(kind, headline(outcome), `${text}\nat ${placeText(result)}`);
}

function addUnlisted({ names }: Report, suite: JunitSuite): void {
  for (const kind of KINDS_WORST_FIRST.flat()) {
    if (suite.unlisted[kind] === 0) continue;
    const title = `${plural(suite.unlisted[kind], 'more result')} ${KIND_WORDS[kind]}`;
    const message = `${title}. Listing them would take this file over 30 MB; they are all in results.json.`;
    const body = kind === 'passed' ? '' : outcomeElement(kind, message);
    suite.extras.push(testElement(suite.name, names.forTest(RUN, title), body));
    suite.counts[kind]++;
  }
}

/** Counts a test, and makes its element unless the file is full. */
function countTest(report: Report, suite: JunitSuite, kind: JunitKind, makeElement: () => string): string | undefined {
  const test = report.bytes < MAX_FILE_BYTES ? makeElement() : undefined;
  if (test) report.bytes += Math.max(MIN_TEST_BYTES, Buffer.byteLength(test));
  const fits = report.bytes < MAX_FILE_BYTES;
  (fits ? suite.counts : suite.unlisted)[kind]++;
  return fits ? test : undefined;
}

function suiteFor({ results, names, suites }: Report, name: string | undefined): JunitSuite {
  const suite = suites.get(name) ?? {
    name: names.forPackage(name ?? RUN),
    implementation: results.implementations.find((implementation) => implementation.name === name),
    extras: [],
    cases: new Array(results.cases.length).fill(undefined),
    counts: { failure: 0, error: 0, skipped: 0, passed: 0 },
    unlisted: { failure: 0, error: 0, skipped: 0, passed: 0 },
  };
  suites.set(name, suite);
  return suite;
}

function junitKind({ status, unreached }: Outcome): JunitKind {
  if (unreached) return 'skipped';
  const { grade, answer } = statusInfo(status);
  return grade === 'failing' && answer === 'none' ? 'error' : KINDS[grade];
}
