// Decides what goes into junit.xml: every result while the file can hold them, the worst first when it cannot.
import { isFailure } from '../results/tally.js';
import type { CaseResult, ImplementationResult, Outcome, Results } from '../results/types.js';
import { verdictOf } from '../results/verdict.js';
import { plural } from '../support/words.js';
import { headline } from './explain.js';
import { excuseText, findingText, narrowFinding, noticeText, placeText } from './failure-text.js';
import { findingOf } from './findings.js';
import { attribute, JunitNames, type TestName } from './junit-names.js';
import { escapeMarkup } from './markup.js';
import { noticesOf } from './notices.js';

// GitLab takes files under 30 MB. The rest is for the suites' own tags and the tests that stand for many.
const FILE_BYTES = 29_000_000;
const DETAIL_BYTES = 15_000_000;
const DETAIL_UNITS = 32_000;
// Counting each test as at least this much also keeps a file under gitlab.com's limit of 500,000 tests.
const LEAST_TEST_BYTES = 60;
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

interface Plan {
  results: Results;
  names: JunitNames;
  caseNames: (TestName | undefined)[];
  /** By implementation; the run's own is under undefined. */
  suites: Map<string | undefined, JunitSuite>;
  bytes: number;
}

const ROUNDS: readonly (readonly Kind[])[] = [['failure', 'error'], ['skipped'], ['passed']];
const KIND_WORDS: Record<Kind, string> = { failure: 'failed', error: 'in error', skipped: 'skipped', passed: 'passed' };

export function planSuites(results: Results): JunitSuite[] {
  const caseNames = new Array(results.cases.length).fill(undefined);
  const plan: Plan = { results, names: new JunitNames(), caseNames, suites: new Map(), bytes: 0 };
  for (const { name } of results.implementations) suiteFor(plan, name);
  addNotices(plan);
  for (const kinds of ROUNDS) addCases(plan, kinds);
  for (const suite of plan.suites.values()) addUnlisted(plan, suite);
  return [...plan.suites.values()];
}

function addNotices(plan: Plan): void {
  for (const notice of noticesOf(plan.results, verdictOf(plan.results))) {
    const suite = suiteFor(plan, notice.implementation);
    const kind = notice.severity === 'error' ? 'error' : 'skipped';
    const body = outcomeElement(kind, notice.headline, noticeText(notice, DETAIL_UNITS));
    const test = admit(plan, suite, kind, () => testElement(suite, plan.names.forTest(RUN, notice.title), body));
    if (test) suite.extras.push(test);
  }
}

function addCases(plan: Plan, kinds: readonly Kind[]): void {
  plan.results.cases.forEach((result, index) => {
    for (const name of Object.keys(result.results)) {
      const outcome = result.results[name] as Outcome;
      const kind = kindOf(outcome);
      if (!kinds.includes(kind)) continue;
      const suite = suiteFor(plan, name);
      suite.cases[index] = admit(plan, suite, kind, () => {
        plan.caseNames[index] ??= plan.names.forCase(result);
        return testElement(suite, plan.caseNames[index], caseBody(plan, result, name, outcome));
      });
    }
  });
}

function caseBody({ results, bytes }: Plan, result: CaseResult, name: string, outcome: Outcome): string {
  const kind = kindOf(outcome);
  if (kind === 'passed') return '';
  if (kind === 'skipped') return outcomeElement(kind, excuseText(outcome));
  const finding = bytes < DETAIL_BYTES ? findingOf(result) : undefined;
  const text = finding ? findingText(results, narrowFinding(finding, name, outcome), DETAIL_UNITS) : headline(outcome);
  return outcomeElement(kind, headline(outcome), `${text}\nat ${placeText(result)}`);
}

function addUnlisted({ names }: Plan, suite: JunitSuite): void {
  for (const kind of ROUNDS.flat()) {
    if (suite.unlisted[kind] === 0) continue;
    const title = `${plural(suite.unlisted[kind], 'more result')} ${KIND_WORDS[kind]}`;
    const message = `${title}. Listing them would take this file over 30 MB; they are all in results.json.`;
    const body = kind === 'passed' ? '' : outcomeElement(kind, message);
    suite.extras.push(testElement(suite, names.forTest(RUN, title), body));
    suite.counts[kind]++;
  }
}

/** Counts a test, and makes its element unless the file is full. */
function admit(plan: Plan, suite: JunitSuite, kind: Kind, makeElement: () => string): string | undefined {
  const test = plan.bytes < FILE_BYTES ? makeElement() : undefined;
  if (test) plan.bytes += Math.max(LEAST_TEST_BYTES, Buffer.byteLength(test));
  const fits = plan.bytes < FILE_BYTES;
  (fits ? suite.counts : suite.unlisted)[kind]++;
  return fits ? test : undefined;
}

function suiteFor({ results, names, suites }: Plan, name: string | undefined): JunitSuite {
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

function testElement(suite: JunitSuite, { className, name }: TestName, body: string): string {
  const start = `    <testcase classname="${suite.name}.${className}" name="${name}"`;
  return body === '' ? `${start}/>\n` : `${start}>\n      ${body}\n    </testcase>\n`;
}

// Jenkins reads the message and GitLab the text, so each must stand alone.
function outcomeElement(kind: Kind, message: string, text = message): string {
  return `<${kind} message="${attribute(message)}">${escapeMarkup(text)}</${kind}>`;
}
