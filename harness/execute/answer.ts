import type { Problem } from '../results/types.js';
import type { Question } from '../suite/case.js';
import { formatBytes, formatCount } from '../support/words.js';

/** A question with the number that a persistent driver knows it by. */
export interface Request<Asked extends Question = Question> {
  id: number;
  question: Asked;
  /** Any answer will do, so a function need not print its value. */
  acceptsAnyValue?: boolean;
  /** The encoded request, which the persistent protocol keeps here so that it is made once for all implementations. */
  frame?: Buffer[];
}

export type Answer = Reply | Fault;

/** The implementation accepted the input, or refused it. */
export interface Reply {
  kind: 'ok' | 'reject';
  bytes: Buffer;
  /** Why a function's value cannot be printed. `bytes` is then its tagged JSON, or empty if that fails too. */
  unprintable?: string;
  /** What to add to the message if the answer is wrong. */
  remark?: string;
  /** What to add to the message if the answer had to be JSON, and is not. */
  remarkIfNotJson?: string;
  stderr?: string;
  /** The command line of a plain program. */
  command?: string[];
}

/** The implementation gave no reply. */
export interface Fault {
  kind: 'crashed' | 'timeout' | 'error';
  message: string;
  stderr?: string;
  exitCode?: number;
  signal?: string;
  /** The command line of a plain program. */
  command?: string[];
  /** No process broke: the driver sent an `error` response, say, and can be asked the next case. */
  isGraceful?: boolean;
  /** The error is an exception of the library's, so the case counts as failed. */
  threw?: boolean;
  /** What the same question got in a process of its own, when that was tried. */
  alone?: Answer;
}

/** How long an answer took. Answers that arrive together each get the mean, as an estimate. */
export interface Timing {
  ms: number;
  estimated: boolean;
}

/** What is known of an answer besides its content. */
export interface AnswerDetails {
  timing?: Timing;
  /** For a breakdown that the request does not cause alone: what its process had been asked before, in order. */
  precededBy?: readonly Request[];
}

/**
 * A request is delivered once, or twice if its process shows only after answering that it broke down. The breakdown
 * then replaces the answer, and is final.
 */
export type Deliver<Asked extends Question = Question> = (
  request: Request<Asked>,
  answer: Answer,
  details?: AnswerDetails,
) => void;

export function isFault(answer: Answer): answer is Fault {
  return answer.kind !== 'ok' && answer.kind !== 'reject';
}

/** A breakdown is a fault that ends the process: a crash, a hang or garbled output. */
export function isBreakdown(answer: Answer): answer is Fault {
  return isFault(answer) && !answer.isGraceful;
}

/** An implementation cannot be used at all. */
export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

export function timedOut(timeout: number): Fault {
  return { kind: 'timeout', message: `timed out: no answer within ${formatCount(timeout)} ms` };
}

export function tooMuchOutput(maxOutput: number): Fault {
  return { kind: 'error', message: `too much output: an answer may have at most ${formatBytes(maxOutput)}` };
}

/**
 * Returns a function that says whether to keep an answer. It drops all that follows a request's first breakdown, so
 * neither a retry nor a slow comparison can overwrite a fault.
 */
export function createAnswerFilter(): (request: Request, answer: Answer) => boolean {
  const broken = new Set<Request>();
  return (request, answer) => {
    if (broken.has(request)) return false;
    if (isBreakdown(answer)) broken.add(request);
    return true;
  };
}
