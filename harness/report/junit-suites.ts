// Decides what goes into junit.xml: every result while the file can hold them, the worst first when it cannot.
import { isFailure } from '../results/tally.js';
import type { CaseResult, ImplementationResult, Outcome, Results } from '../results/types.js';
import { verdictOf } from '../results/verdict.js';
import { plural } from '../support/words.js';
import { headline } from './explain.js';
import { findingText, narrowFinding, noticeText, placeText, reasonText } from './failure-text.js';
import { findingOf } from './findings.js';
import { outcomeElement, placeAttributes, tagsElement, testElement } from './junit-elements.js';
import { attribute, JunitNames, type TestName } from './junit-names.js';
import { noticesOf } from './notices.js';
import type { PathFinder } from './repository-path.js';

// GitLab takes files under 30 MB. The rest is for the suites' own tags and the tests that stand for many.
const MAX_FILE_BYTES = 29_000_000;
const MAX_DETAIL_BYTES = 15_000_000;
const MAX_DETAIL_UNITS = 32_000;
// Counting each test as at least this much also keeps a file under gitlab.com's limit of 500,000 tests.
const MIN_TEST_BYTES = 60;
const RUN = '(run)';

type Kind = 'failure' | 'error' | 'skipped' | 'passed';

export interface JunitSuite {
  /** Escaped for XML. */
  name: string;
  implementation?: ImplementationResult;
  /** The elements of tests that are not one case's. */
  extras: string[];
  /** The elements of cases, each at its case's index. */
  cases: (string | undefined)[];
  counts: Record<Kind, number>;
  unlisted: Record<Kind, number>;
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

const KINDS_WORST_FIRST: readonly (readonly Kind[])[] = [['failure', 'error'], ['skipped'], ['passed']];
const KIND_WORDS: Record<Kind, string> = { failure: 'failed', error: 'in error', skipped: 'skipped', passed: 'passed' };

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
    const body = outcomeElement(kind, notice.headline, noticeText(notice, MAX_DETAIL_UNITS));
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

function addCases(report: Report, kinds: readonly Kind[]): void {
  report.results.cases.forEach((result, index) => {
    for (const name of Object.keys(result.results)) {
      const outcome = result.results[name] as Outcome;
      const kind = kindOf(outcome);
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
  const kind = kindOf(outcome);
  if (kind === 'passed') return '';
  if (kind === 'skipped') return outcomeElement(kind, reasonText(outcome));
  const finding = bytes < MAX_DETAIL_BYTES ? findingOf(result) : undefined;
  const text = finding
    ? findingText(results, narrowFinding(finding, name, outcome), MAX_DETAIL_UNITS)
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
function countTest(report: Report, suite: JunitSuite, kind: Kind, makeElement: () => string): string | undefined {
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

function kindOf({ status, unreached }: Outcome): Kind {
  if (status === 'passed') return 'passed';
  if (unreached || !isFailure(status)) return 'skipped';
  return status === 'failed' || status === 'unexpected-pass' ? 'failure' : 'error';
}
