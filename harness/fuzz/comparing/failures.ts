import { isUtf8 } from 'node:buffer';
import { type Answer, isBreakdown, isFault, type Reply } from '../../execute/answer.js';
import { faultOutcome, type Judge, type Standard, standardSetBy } from '../../judge/judge.js';
import type { Outcome } from '../../results/types.js';
import type { Case } from '../../suite/case.js';
import { expectationFlaw } from '../../suite/compare-setting.js';
import { partsOf } from '../inputs/parts.js';
import type { Answered } from './drivers.js';
import type { Participant } from './participants.js';

/** One implementation going wrong on one input. */
export interface Failure extends Answered {
  participant: Participant;
  testCase: Case;
  kind: 'accepted' | 'refused' | 'answered' | 'error' | 'crashed' | 'timeout';
  outcome: Outcome;
  /** What a case for this input should expect. */
  standard: Standard;
  /** Whose answer that is. Empty when any answer will do. */
  agreeing: Participant[];
  /** For an input that it wrongly accepts, how each of them refused. */
  refusals: ReadonlyMap<Participant, Answer>;
  /** With no reference, as many implementations gave another answer. */
  isTied: boolean;
}

export type Answers = ReadonlyMap<Participant, Answered>;

/** Those who gave equivalent replies. */
interface Side {
  reply: Reply;
  standard: Standard;
  members: Participant[];
  /** Set when there are several sides: the heaviest sets the standard. */
  weight?: number;
}

/**
 * Those of one group that broke down, or differ from the reference, or else from the majority. A pair of answers that
 * the suite's comparator could not judge gives a failure whose outcome blames the suite.
 */
export async function failuresAmong(testCase: Case, answers: Answers, judge: Judge): Promise<Failure[]> {
  const isText = partsOf(testCase).every(({ bytes }) => isUtf8(bytes));
  const [side, rival] = isText ? await sidesOf(testCase, answers, judge) : [];
  const isTied = rival !== undefined && rival.weight === side?.weight;
  const failures: Failure[] = [];
  for (const [participant, answered] of answers) {
    const { answer } = answered;
    if (!side && (isText ? isFault(answer) : isBreakdown(answer))) {
      failures.push(breakdownOf(participant, testCase, answered));
    }
    if (!side || side.members.includes(participant)) continue;
    const outcome = await judge(asJudgedFor(participant, side.standard), answer);
    if (outcome.status === 'passed' || outcome.status === 'skipped') continue;
    const { standard, members: agreeing, reply: agreed } = side;
    const kind = kindOf(answer, agreed);
    const refusals = new Map(
      kind === 'accepted' ? agreeing.map((one) => [one, answers.get(one)?.answer ?? agreed]) : [],
    );
    failures.push({ ...answered, participant, testCase, kind, outcome, standard, agreeing, refusals, isTied });
  }
  return failures;
}

/** A fault where any reply would have done. */
export function breakdownOf(participant: Participant, testCase: Case, answered: Answered): Failure {
  const { answer } = answered;
  if (!isFault(answer)) throw new Error('A reply is no breakdown.');
  return {
    ...answered,
    participant,
    testCase,
    kind: answer.kind,
    outcome: faultOutcome(answer),
    standard: { ...testCase, expectation: { kind: 'accept', mayReject: true } },
    agreeing: [],
    refusals: new Map(),
    isTied: false,
  };
}

/** The quick test that most inputs pass. */
export function areAlike(one: Answer, other: Answer): boolean {
  if (isFault(one) || isFault(other)) return false;
  return one.kind === other.kind && (one.kind === 'reject' || one.bytes.equals(other.bytes));
}

/** The reference's side first, or else the largest. */
async function sidesOf(testCase: Case, answers: Answers, judge: Judge): Promise<Side[]> {
  const { expectation } = testCase;
  const mayReject = 'mayReject' in expectation && Boolean(expectation.mayReject);
  const hasAlternatives = expectation.kind === 'output' && Boolean(expectation.alternatives?.length);
  // A tolerance works one way, so those that need one set no standard if another can.
  const rank = ({ isReference, implementation }: Participant): number =>
    isReference ? -1 : implementation.compareOptions.length;
  const sides: Side[] = [];
  for (const [participant, { answer }] of [...answers].sort(([a], [b]) => rank(a) - rank(b))) {
    if (isFault(answer) || (mayReject && answer.kind === 'reject')) continue;
    const own = await findSide(sides, participant, answer, judge);
    own?.members.push(participant);
    if (own) continue;
    // The freedom that a case leaves is left in the inputs made from it.
    const standard = standardSetBy(answer, testCase);
    if (hasAlternatives && answer.kind === 'ok') standard.expectation = { kind: 'accept' };
    if (mayReject) Object.assign(standard.expectation, { mayReject });
    sides.push({ reply: answer, standard, members: [participant] });
  }
  return sides.length > 1 ? rankSides(sides, judge) : sides;
}

async function findSide(
  sides: Side[],
  participant: Participant,
  reply: Reply,
  judge: Judge,
): Promise<Side | undefined> {
  for (const side of sides) {
    if (areAlike(side.reply, reply)) return side;
    if ((await judge(asJudgedFor(participant, side.standard), reply)).status === 'passed') return side;
  }
  return undefined;
}

/** An answer that cannot be read, such as broken JSON, sets no standard however many give it. */
async function rankSides(sides: Side[], judge: Judge): Promise<Side[]> {
  const ranked: Required<Side>[] = [];
  for (const side of sides) {
    const { standard, reply, members } = side;
    const isReadable =
      !expectationFlaw(standard.expectation, standard.compare) && (await judge(standard, reply)).status === 'passed';
    const weight = members.some(({ isReference }) => isReference) ? Number.MAX_SAFE_INTEGER : votesOf(side);
    ranked.push({ ...side, weight: isReadable ? weight : -1 });
  }
  return ranked.sort((a, b) => b.weight - a.weight);
}

/** A program that has accepted nothing may never have run, so it has no vote. */
function votesOf({ members }: Side): number {
  return members.filter(({ replies }) => replies.ok > 0).length;
}

function asJudgedFor({ implementation }: Participant, standard: Standard): Standard {
  return { ...standard, compareOptions: implementation.compareOptions };
}

function kindOf(answer: Answer, agreed: Reply): Failure['kind'] {
  if (isFault(answer)) return answer.kind;
  if (answer.kind === agreed.kind) return 'answered';
  return answer.kind === 'ok' ? 'accepted' : 'refused';
}
