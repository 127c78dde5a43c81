// Decides what answer is expected when the implementations differ.
import { type Answer, isFault, type Reply } from '../../execute/answer.js';
import { type CaseToJudge, expectingReply } from '../../judge/case-to-judge.js';
import type { JudgeOne } from '../../judge/judge.js';
import type { Case } from '../../suite/case.js';
import { validateExpectation } from '../../suite/compare-setting.js';
import type { Answered } from './drivers.js';
import type { Participant } from './participants.js';

export type Answers = ReadonlyMap<Participant, Answered>;

/** The implementations whose replies the suite would call equal. */
export interface Side {
  reply: Reply;
  /** What a case would expect if this side were right. */
  expected: CaseToJudge;
  members: Participant[];
  /** The side with the most votes is taken to be right. */
  votes: number;
}

const VOTES_OF_REFERENCE = Number.MAX_SAFE_INTEGER;
const VOTES_OF_UNREADABLE = -1;

/** Groups the replies into sides. The reference's side comes first, or else the largest. */
export async function findSides(testCase: Case, answers: Answers, judge: JudgeOne): Promise<Side[]> {
  const sides: Side[] = [];
  const strictestFirst = [...answers].sort(([a], [b]) => leniency(a) - leniency(b));
  for (const [participant, { answer }] of strictestFirst) {
    if (isFault(answer) || (answer.kind === 'reject' && mayReject(testCase))) continue;
    const side = await findMatchingSide(sides, participant, answer, judge);
    if (side) side.members.push(participant);
    else sides.push({ reply: answer, expected: expectedFrom(answer, testCase), members: [participant], votes: 0 });
  }
  if (sides.length > 1) for (const side of sides) side.votes = await countVotes(side, judge);
  // In a tie, an answer that a case can state goes before a value that JSON cannot hold.
  const unprintableRank = ({ reply }: Side): number => (reply.unprintable ? 1 : 0);
  return sides.sort((a, b) => b.votes - a.votes || unprintableRank(a) - unprintableRank(b));
}

/** A quick test that needs no judge, and that most inputs pass. Refusals may be worded differently. */
export function areIdentical(one: Answer, other: Answer): boolean {
  if (isFault(one) || isFault(other)) return false;
  if (one.kind === 'reject' || other.kind === 'reject') return one.kind === other.kind;
  // A value that JSON cannot hold differs from any that it can, however the two are spelt.
  return Boolean(one.unprintable) === Boolean(other.unprintable) && one.bytes.equals(other.bytes);
}

export function withOptionsOf({ implementation }: Participant, expected: CaseToJudge): CaseToJudge {
  return { ...expected, compareOptions: implementation.compareOptions };
}

/** Compare options excuse an answer in one direction only, so those who have them should not set the expectation. */
function leniency({ isReference, implementation }: Participant): number {
  return isReference ? -1 : implementation.compareOptions.length;
}

function mayReject({ expectation }: Case): boolean {
  return 'mayReject' in expectation && Boolean(expectation.mayReject);
}

/** If a case allows a refusal or several answers, so do the inputs that are made from it. */
function expectedFrom(reply: Reply, testCase: Case): CaseToJudge {
  const expected = expectingReply(reply, testCase);
  const hasAlternatives = testCase.expectation.kind === 'output' && Boolean(testCase.expectation.alternatives?.length);
  if (hasAlternatives && reply.kind === 'ok') expected.expectation = { kind: 'accept' };
  if (mayReject(testCase)) Object.assign(expected.expectation, { mayReject: true });
  return expected;
}

async function findMatchingSide(
  sides: readonly Side[],
  participant: Participant,
  reply: Reply,
  judge: JudgeOne,
): Promise<Side | undefined> {
  for (const side of sides) {
    if (areIdentical(side.reply, reply)) return side;
    const { status } = await judge(withOptionsOf(participant, side.expected), reply);
    if (status === 'passed') return side;
  }
  return undefined;
}

async function countVotes({ expected, reply, members }: Side, judge: JudgeOne): Promise<number> {
  // An answer that cannot be read, such as broken JSON, is never the expected one, however many give it.
  if (validateExpectation(expected.expectation, expected.compare)) return VOTES_OF_UNREADABLE;
  if ((await judge(expected, reply)).status !== 'passed') return VOTES_OF_UNREADABLE;
  if (members.some(({ isReference }) => isReference)) return VOTES_OF_REFERENCE;
  // A program that has accepted nothing may never have run, so it has no vote.
  return members.filter(({ replies }) => replies.ok > 0).length;
}
