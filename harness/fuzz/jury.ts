import { isUtf8 } from 'node:buffer';
import { type Answer, isBreakdown, isFault, type Reply } from '../execute/answer.js';
import type { Driver } from '../execute/driver.js';
import type { Asking, Pool } from '../execute/pool.js';
import { type Judge, type Standard, standardSetBy } from '../judge/judge.js';
import type { Outcome, Problem } from '../results/types.js';
import { appliesTo, type Case } from '../suite/case.js';

export interface Juror {
  name: string;
  driver: Driver;
  isReference: boolean;
  problem?: Problem | undefined;
}

/** An input on which some implementation is at fault. */
export interface Hit {
  testCase: Case;
  /** What a case for this input should expect. */
  standard: Standard;
  /** Whose answer that is. Empty when any answer will do. */
  witnesses: Juror[];
  /** With no reference, as many implementations gave another answer as gave this one. */
  isTied: boolean;
  culprits: Map<Juror, Outcome>;
}

type Answers = Map<Juror, Answer>;

/** Breakdowns are what is sought. Each batch starts processes anew, and a JIT must warm up in every one. */
const ASKING: Asking = { isExcused: () => true, worthSpreadingMs: 2000 };
const ANY_ANSWER = { expectation: { kind: 'output', bytes: Buffer.from('^') }, compare: 'regex' } as const;

/** Puts inputs to implementations, and finds those that differ from the reference, or else from the majority. */
export class Jury {
  /** How many cases each juror has answered in the examination under way. */
  private progress: number[] = [];

  constructor(
    readonly jurors: readonly Juror[],
    private readonly pool: Pool,
    private readonly judge: Judge,
  ) {}

  /** The number of cases, in the examination under way, that everyone has answered. */
  get examinedSoFar(): number {
    return this.progress.length > 0 ? Math.min(...this.progress) : 0;
  }

  /** For each case, the hit if it is one. A juror that cannot go on is left with its `problem`. */
  async examine(cases: readonly Case[], jurors = this.jurors): Promise<(Hit | undefined)[]> {
    const requests = cases.map((question, id) => ({ id, question, frame: undefined }));
    const sitting = jurors.filter(({ problem }) => !problem);
    this.progress = sitting.map(() => 0);
    const columns = await Promise.all(
      sitting.map(async (juror, seat) => {
        const answers = new Array<Answer | undefined>(cases.length).fill(undefined);
        const asked = requests.filter(({ question }) => juror.isReference || appliesTo(question, juror.name));
        juror.problem = await this.pool.askAll(
          juror.driver,
          asked,
          ({ id }, answer) => {
            answers[id] = answer;
            this.progress[seat] = id + 1;
          },
          ASKING,
        );
        return answers;
      }),
    );
    this.progress = [];
    const hits: (Hit | undefined)[] = [];
    for (const [index, testCase] of cases.entries()) {
      if (areAlike(columns, index)) {
        hits.push(undefined);
        continue;
      }
      const answers = sitting.flatMap((juror, column): [Juror, Answer][] => {
        const answer = columns[column]?.[index];
        return answer ? [[juror, answer]] : [];
      });
      hits.push(await this.deliberate(testCase, new Map(answers)));
    }
    return hits;
  }

  private async deliberate(testCase: Case, answers: Answers): Promise<Hit | undefined> {
    const isText = isUtf8(testCase.input);
    if (!isText && ![...answers.values()].some(isBreakdown)) return undefined;
    const [camp = [], rival = []] = await this.campsOf(testCase, answers);
    const [leader] = camp;
    const reply = leader && (answers.get(leader) as Reply);
    const isBinding = reply !== undefined && (isText || reply.kind === 'reject');
    const standard = isBinding ? standardSetBy(reply, testCase) : { ...testCase, ...ANY_ANSWER };

    const culprits = new Map<Juror, Outcome>();
    for (const [juror, answer] of answers) {
      // On bytes that are not text any answer is allowed, and only breaking down counts.
      const isAtFault = isText ? !camp.includes(juror) : isBreakdown(answer);
      if (isAtFault) culprits.set(juror, await this.judge(standard, answer));
    }
    const isTied = isText && !leader?.isReference && rival.length === camp.length && camp.length > 0;
    return culprits.size > 0 ? { testCase, standard, witnesses: isBinding ? camp : [], isTied, culprits } : undefined;
  }

  /** Those who replied, grouped by agreement: the reference's camp first, or else the largest. */
  private async campsOf(testCase: Case, answers: Answers): Promise<Juror[][]> {
    const camps: { standard: Standard; members: Juror[] }[] = [];
    for (const [juror, answer] of [...answers].sort(([a], [b]) => Number(b.isReference) - Number(a.isReference))) {
      if (isFault(answer)) continue;
      let own: Juror[] | undefined;
      for (const { standard, members } of camps) {
        if (!own && (await this.judge(standard, answer)).status === 'passed') own = members;
      }
      if (own) own.push(juror);
      else camps.push({ standard: standardSetBy(answer, testCase), members: [juror] });
    }
    const weight = (members: Juror[]): number => (members[0]?.isReference ? answers.size + 1 : members.length);
    return camps.map(({ members }) => members).sort((a, b) => weight(b) - weight(a));
  }
}

/** The quick test that nearly every input passes. */
function areAlike(columns: readonly (Answer | undefined)[][], index: number): boolean {
  let first: Reply | undefined;
  for (const column of columns) {
    const answer = column[index];
    if (!answer) continue;
    if (isFault(answer)) return false;
    if (first && (first.kind !== answer.kind || (answer.kind === 'ok' && !first.bytes.equals(answer.bytes))))
      return false;
    first = answer;
  }
  return true;
}
