import { type Answer, type Deliver, type Fault, isBreakdown, type Request } from '../answer.js';
import type { PersistentDriver } from '../protocol/persistent.js';
import type { Breakdown, Session } from '../protocol/session.js';
import { Queue } from '../queue.js';

/** The driver to ask again, and what may cut that short. */
export interface RerunContext {
  driver: PersistentDriver;
  signal: AbortSignal | undefined;
}

/** Asks a new process one request at a time, so that nothing waits in a buffer, and then ends it. */
export async function rerun(
  { driver, signal }: RerunContext,
  requests: readonly Request[],
  deliver: Deliver = () => {},
): Promise<{ session: Session; breakdown: Breakdown | undefined }> {
  const session = driver.start();
  const options = { deliver, isAskedSingly: () => true, signal };
  const breakdown = (await session.ask(new Queue(requests), options)) ?? (await session.end(signal));
  return { session, breakdown: breakdown && (await isUsualBadExit(driver, breakdown)) ? undefined : breakdown };
}

/** What a request gets in a process that sees no other, and whether that process then failed to exit. */
export async function askAlone(
  context: RerunContext,
  request: Request,
): Promise<{ answer: Answer; exitTimedOut: boolean }> {
  const answers: Answer[] = [];
  const isAwaited = context.driver.awaitsExit;
  const { session, breakdown } = await rerun(context, [request], (_, answer) => answers.push(answer));
  const answer = breakdown?.fault ?? answers.find(isBreakdown) ?? answers[0];
  if (!answer) throw new Error('A session ended with neither an answer nor a fault.');
  return { answer: { ...session.stderr, ...answer }, exitTimedOut: isAwaited && session.exitTimedOut };
}

/** A driver that ends in this way even when it is asked nothing gets a warning, and no case is at fault. */
export async function isUsualBadExit(driver: PersistentDriver, { fault, isAtExit }: Breakdown): Promise<boolean> {
  if (!isAtExit || (await driver.idleFault())?.message !== fault.message) return false;
  driver.warnings.add(`${driver.launch.name} ends badly whatever it is asked (${fault.message}). It should exit 0.`);
  return true;
}

/** Whether a fault in a rerun is the one that was seen. Any other is a second fault, and excuses nothing. */
export function reproduces(again: Fault | undefined, seen: Fault): boolean {
  // Signals are not compared: one memory error ends now in SIGSEGV, and now in SIGABRT.
  return again?.kind === seen.kind && again.exitCode === seen.exitCode;
}
