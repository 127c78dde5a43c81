import { type Answer, createAnswerFilter, type Deliver, isFault, type Request } from '../execute/answer.js';
import type { ReplyCounts } from '../execute/blame/start-check.js';
import { applyEntry } from '../known-failures/match.js';
import type { FindEntry } from '../plan/known-failures.js';
import type { Status } from '../results/statuses.js';
import { isFailure } from '../results/statuses.js';
import type { Outcome } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { type ImplementationRun, noteTime } from './implementation-run.js';
import type { JudgeAnswer } from './judge-answer.js';

/** Turns one implementation's answers into the outcomes of its run, as they come. */
export interface Outcomes {
  receive: Deliver<Case>;
  /** Settles when every answer so far has been judged. */
  judged: () => Promise<unknown>;
  replies: ReplyCounts;
  triedAlone: ReadonlySet<Request>;
  /** Adds to a failure what its request got in a process of its own. It stays a failure. */
  addAlone: (request: Request<Case>, alone: Answer) => Promise<void>;
}

interface Judging {
  judgeAnswer: JudgeAnswer;
  entryOf: FindEntry;
  onFailure: (status: Status) => void;
}

export function collectOutcomes(run: ImplementationRun, { judgeAnswer, entryOf, onFailure }: Judging): Outcomes {
  const shouldKeep = createAnswerFilter();
  const pending = new Set<Promise<void>>();
  const triedAlone = new Set<Request>();
  /** Their comparator threw after its verdict, which nothing makes up for. */
  const voided = new Set<Request>();
  const replies = { ok: 0, reject: 0 };

  const store = (request: Request<Case>, answer: Answer, outcome: Outcome): void => {
    const wasStopped = outcome.status === 'skipped' && outcome.unreached;
    if (wasStopped || voided.has(request) || !shouldKeep(request, answer)) return;
    const { id, question } = request;
    const { command } = answer;
    if (!run.outcomes[id]) run.answered++;
    run.outcomes[id] = command && isFailure(outcome.status) && !outcome.blame ? { ...outcome, command } : outcome;
    const { status } = applyEntry(outcome, entryOf(question));
    if (isFailure(status)) {
      run.failing.add(id);
      onFailure(status);
    } else {
      run.failing.delete(id);
    }
  };

  const addAlone: Outcomes['addAlone'] = async (request, alone) => {
    triedAlone.add(request);
    const passesAlone = (await judgeAnswer(request, alone, () => {})).status === 'passed';
    const outcome = run.outcomes[request.id];
    if (!outcome) return;
    // Only in a process of its own can a driver's stderr be tied to one case.
    const learned = passesAlone ? { passesAlone } : !outcome.stderr && alone.stderr && { stderr: alone.stderr };
    run.outcomes[request.id] = { ...outcome, ...learned };
  };

  const awaitLater = (work: Promise<void>): void => {
    const tracked = work.finally(() => pending.delete(tracked));
    pending.add(tracked);
  };

  const receive: Outcomes['receive'] = (request, answer, details) => {
    if (details?.timing) noteTime(run, request.question.id, details.timing);
    if (!isFault(answer)) replies[answer.kind]++;
    const outcome = judgeAnswer(request, answer, (late) => {
      store(request, answer, late);
      voided.add(request);
    });
    if (outcome instanceof Promise) awaitLater(outcome.then((settled) => store(request, answer, settled)));
    else store(request, answer, outcome);
    if (isFault(answer) && answer.alone) awaitLater(addAlone(request, answer.alone));
  };

  return { receive, judged: () => Promise.all(pending), replies, triedAlone, addAlone };
}
