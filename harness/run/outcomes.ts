import { type Answer, createAnswerFilter, type Deliver, isFault, type Request } from '../execute/answer.js';
import type { ReplyCounts } from '../execute/blame/start-check.js';
import { applyEntry } from '../known-failures/match.js';
import type { FindEntry } from '../plan/known-failures.js';
import type { Status } from '../results/statuses.js';
import { gradeOf, isFailure } from '../results/statuses.js';
import type { Outcome } from '../results/types.js';
import type { Case } from '../suite/case.js';
import { type ImplementationRun, noteTime } from './implementation-run.js';
import type { JudgeAnswer } from './judge-answer.js';

/** Turns one implementation's answers into the outcomes of its run, as they come. */
export interface OutcomeCollector {
  receive: Deliver<Case>;
  /** Settles when every answer so far has been judged. */
  allJudged: () => Promise<unknown>;
  replies: ReplyCounts;
  triedAlone: ReadonlySet<Request>;
  /** Adds to a failure what its request got in a process of its own. It stays a failure. */
  addAlone: (request: Request<Case>, alone: Answer) => Promise<void>;
}

interface CollectorOptions {
  judgeAnswer: JudgeAnswer;
  entryOf: FindEntry;
  onFailure: (status: Status) => void;
}

export function collectOutcomes(
  run: ImplementationRun,
  { judgeAnswer, entryOf, onFailure }: CollectorOptions,
): OutcomeCollector {
  const shouldKeep = createAnswerFilter();
  const pending = new Set<Promise<void>>();
  const triedAlone = new Set<Request>();
  /** Requests whose comparator threw after its verdict. That error is their final outcome. */
  const withLateError = new Set<Request>();
  const replies = { ok: 0, reject: 0 };

  const store = (request: Request<Case>, answer: Answer, outcome: Outcome): void => {
    const wasStopped = gradeOf(outcome.status) === 'skipped' && outcome.unreached;
    if (wasStopped || withLateError.has(request) || !shouldKeep(request, answer)) return;
    const { id, question } = request;
    const { command } = answer;
    if (!run.outcomes[id]) run.answered++;
    const showsCommand = command && isFailure(outcome.status) && !outcome.blame;
    run.outcomes[id] = showsCommand ? { ...outcome, command } : outcome;
    const { status } = applyEntry(outcome, entryOf(question));
    if (isFailure(status)) {
      run.failing.add(id);
      onFailure(status);
    } else {
      run.failing.delete(id);
    }
  };

  const addAlone: OutcomeCollector['addAlone'] = async (request, alone) => {
    triedAlone.add(request);
    const { status } = await judgeAnswer(request, alone, () => {});
    const outcome = run.outcomes[request.id];
    if (!outcome) return;
    if (gradeOf(status) === 'passed') {
      run.outcomes[request.id] = { ...outcome, passesAlone: true };
    } else if (!outcome.stderr && alone.stderr) {
      // Only in a process of its own can a driver's stderr be tied to one case.
      run.outcomes[request.id] = { ...outcome, stderr: alone.stderr };
    }
  };

  const addPending = (work: Promise<void>): void => {
    const tracked = work.finally(() => pending.delete(tracked));
    pending.add(tracked);
  };

  const receive: OutcomeCollector['receive'] = (request, answer, details) => {
    if (details?.timing) noteTime(run, request.question.id, details.timing);
    if (!isFault(answer)) replies[answer.kind]++;
    const outcome = judgeAnswer(request, answer, (late) => {
      store(request, answer, late);
      withLateError.add(request);
    });
    if (outcome instanceof Promise) addPending(outcome.then((settled) => store(request, answer, settled)));
    else store(request, answer, outcome);
    if (isFault(answer) && answer.alone) addPending(addAlone(request, answer.alone));
  };

  return { receive, allJudged: () => Promise.all(pending), replies, triedAlone, addAlone };
}
