// Sorts the answers to one question into groups that the suite would call equal.
import { type Answer, isFault } from '../execute/answer.js';
import type { Participant } from '../fuzz/comparing/participants.js';
import { type Answers, findSides, withOptionsOf } from '../fuzz/comparing/sides.js';
import { haveSameMessage } from '../fuzz/comparing/symptom.js';
import type { CaseToJudge } from '../judge/case-to-judge.js';
import type { JudgeOne } from '../judge/judge.js';
import type { Outcome } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { addTo } from '../support/maps.js';

export interface Member {
  participant: Participant;
  answer: Answer;
}

export interface Group {
  members: [Member, ...Member[]];
  /** What a case would expect if this group were right. A crash or a hang has none. */
  expected?: CaseToJudge;
  /** How its answer differs from that of the first group which accepted the input. */
  difference?: Outcome;
}

export interface Grouped {
  question: Case;
  /** The largest comes first. */
  groups: Group[];
}

export async function groupAnswers(question: Case, answers: Answers, judge: JudgeOne): Promise<Grouped> {
  const members = [...answers].map(([participant, { answer }]) => ({ participant, answer }));
  const replies = (await findSides(question, answers, judge)).map(
    (side) =>
      ({
        members: members.filter(({ participant }) => side.members.includes(participant)),
        expected: side.expected,
      }) as Group,
  );
  const faults = new Map<string, Member[]>();
  for (const member of members) if (isFault(member.answer)) addTo(faults, member.answer.message, member);
  const groups = [...replies, ...[...faults.values()].map((own) => ({ members: own }) as Group)];
  return { question, groups: groups.sort((a, b) => b.members.length - a.members.length) };
}

export async function addDifferences({ groups }: Grouped, judge: JudgeOne): Promise<void> {
  const [first, ...others] = groups.filter(({ members }) => members[0].answer.kind === 'ok');
  for (const group of others) {
    const [{ participant, answer }] = group.members;
    group.difference = await judge(withOptionsOf(participant, first?.expected as CaseToJudge), answer);
  }
}

/** Whether the implementations differ, or one of them gave no reply. */
export function isDisputed({ groups }: Grouped): boolean {
  return groups.length > 1 || groups.some(({ expected }) => !expected);
}

/** Whether the same implementations stand together, and those that refuse or break still say the same. */
export function differInSameWay(one: Grouped, other: Grouped): boolean {
  const namesOf = ({ members }: Group): string => members.map(({ participant }) => participant.name).join();
  const hasPartner = (group: Group): boolean => {
    const partner = other.groups.find((candidate) => namesOf(candidate) === namesOf(group));
    if (!partner) return false;
    const [{ answer }] = group.members;
    return haveSameMessage(
      { answer, testCase: one.question },
      { answer: partner.members[0].answer, testCase: other.question },
    );
  };
  return one.groups.length === other.groups.length && one.groups.every(hasPartner);
}
