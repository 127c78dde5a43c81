import { type Answer, type Deliver, type Fault, isBreakdown, type Request } from '../answer.js';
import type { PersistentDriver } from '../protocol/persistent.js';
import type { Breakdown, Session } from '../protocol/session.js';
import { Queue } from '../queue.js';

export interface RerunContext {
  driver: PersistentDriver;
  signal: AbortSignal | undefined;
}

export interface AloneResult {
  answer: Answer;
  /** The process did not exit in time after its stdin ended. */
  exitTimedOut: boolean;
}

/** Sends the requests to a new process one at a time, so that no answer waits in a buffer, and then ends it. */
export async function rerun(
  { driver, signal }: RerunContext,
  requests: readonly Request[],
  deliver: Deliver = () => {},
): Promise<{ session: Session; breakdown: Breakdown | undefined }> {
  const session = driver.start();
  const breakdown = await session.askAndEnd(new Queue(requests), { deliver, isAskedSingly: () => true, signal });
  if (breakdown && (await isUsualBadExit(driver, breakdown))) return { session, breakdown: undefined };
  return { session, breakdown };
}

/** Sends one request to a process that sees no other. */
export async function askAlone(context: RerunContext, request: Request): Promise<AloneResult> {
  const answers: Answer[] = [];
  // Read before the rerun, which may change it. A process that was hardly waited for has not shown that it hangs.
  const { awaitsExit } = context.driver;
  const { session, breakdown } = await rerun(context, [request], (_, answer) => answers.push(answer));
  const answer = breakdown?.fault ?? answers.find(isBreakdown) ?? answers[0];
  if (!answer) throw new Error('A session ended with neither an answer nor a fault.');
  return { answer: { ...session.stderr, ...answer }, exitTimedOut: awaitsExit && session.exitTimedOut };
}

/** Whether the driver exits in this way even when it is asked nothing. That is a warning, and no case's fault. */
export async function isUsualBadExit(driver: PersistentDriver, { fault, isAtExit }: Breakdown): Promise<boolean> {
  if (!isAtExit) return false;
  const idleFault = await driver.idleFault();
  if (idleFault?.message !== fault.message) return false;
  driver.warnings.add(`${driver.launch.name} ends badly whatever it is asked (${fault.message}). It should exit 0.`);
  return true;
}

/** Whether a rerun failed in the same way as the original. Any other fault is a second one, and explains nothing. */
export function reproduces(rerunFault: Fault | undefined, original: Fault): boolean {
  // Signals are not compared: the same memory error may end in SIGSEGV one time and in SIGABRT the next.
  return rerunFault?.kind === original.kind && rerunFault.exitCode === original.exitCode;
}

export function splitInHalves(requests: readonly Request[]): Request[][] {
  const middle = Math.floor(requests.length / 2);
  return [requests.slice(0, middle), requests.slice(middle)];
}
