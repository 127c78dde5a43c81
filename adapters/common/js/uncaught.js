// Ties each error that nothing catches to the work that caused it: a case, or the loading of a module.
import { AsyncLocalStorage } from 'node:async_hooks';
// Not the globals, which a library may replace with a fake clock.
import { clearTimeout, setImmediate, setTimeout } from 'node:timers';
import { dueTime, isInterval, now, pendingTimers, skipToNextTimer, trackTimers } from './timers.js';

/** At the end, a timer is run if it is due this soon. */
const MAX_TIMER_MS = 10_000;
/** An interval never ends, so it runs for less. */
const MAX_INTERVAL_MS = 1000;
/** The real wait for anything else, such as a worker or a socket, which may well be open for good. */
const GRACE_MS = 1000;

/** @typedef {(error: unknown) => void} OnError */

/** @type {AsyncLocalStorage<OnError>} */
const currentHandler = new AsyncLocalStorage();
/** @type {OnError | undefined} Used where Node loses track of which work is running. */
let latestHandler;

/**
 * Runs some work. `onError` hears of every uncaught error in it and in all that it starts, however late.
 * @type {<Result>(onError: OnError, work: () => Result) => Result}
 */
export function watch(onError, work) {
  if (!latestHandler) {
    listenFor('uncaughtException');
    listenFor('unhandledRejection');
    trackTimers();
  }
  latestHandler = onError;
  return currentHandler.run(onError, work);
}

/**
 * Code that has a listener of its own has caught the error, and plain Node would go on too. But a listener that sets
 * a failing exit code only reports the error in its own way.
 * @param {'uncaughtException' | 'unhandledRejection'} event
 */
function listenFor(event) {
  process.on(event, (/** @type {unknown} */ error) => {
    if (process.listenerCount(event) > 1) {
      reportIfExitCodeIsSet(error);
    } else if (process.listenerCount('uncaughtException') > 1) {
      // Plain Node hands a rejection that has no listener to the listeners for exceptions.
      process.emit('uncaughtException', /** @type {Error} */ (error));
    } else {
      reportToOwner(error);
    }
  });
}

/** @type {OnError} Our listener runs first, so this looks once the others have run. */
function reportIfExitCodeIsSet(error) {
  const exitCode = process.exitCode;
  process.exitCode = undefined;
  process.nextTick(() => {
    if (process.exitCode) reportToOwner(error);
    process.exitCode = exitCode;
  });
}

/** @type {OnError} Passes an error to the handler of the work that is running. */
export function reportToOwner(error) {
  (currentHandler.getStore() ?? latestHandler)?.(error);
}

/** @returns {Promise<void>} By the next turn of the event loop, Node has told of each rejection that nothing handles. */
export function nextTurn() {
  return new Promise((resolve) => setImmediate(resolve));
}

/**
 * Lets the work that was left running end, so that its errors are seen. Whenever only timers are left, the clock skips
 * to the next one.
 */
export async function finishWork() {
  const start = now();
  /** @param {import('./timers.js').Timer} timer */
  const shouldRun = (timer) =>
    timer.hasRef() && dueTime(timer) - start <= (isInterval(timer) ? MAX_INTERVAL_MS : MAX_TIMER_MS);

  let graceMs = GRACE_MS;
  for (;;) {
    const before = now();
    // Other work may yet clear a timer, as it does a watchdog. So while there is any, the timer's time must really pass.
    const waits = pendingTimers()
      .filter(shouldRun)
      .map((timer) => dueTime(timer) - before);
    const isIdle = await waitForAllButTimers(waits.reduce((most, wait) => Math.max(most, wait), graceMs));
    graceMs -= now() - before;
    await nextTurn();
    if (!pendingTimers().some(shouldRun)) return;
    if (isIdle) skipToNextTimer();
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
}

/**
 * Gives false if the limit comes first. Node says `beforeExit` when nothing keeps the process alive.
 * @type {(limitMs: number) => Promise<boolean>}
 */
function waitForAllButTimers(limitMs) {
  const timers = pendingTimers().filter((timer) => timer.hasRef());
  for (const timer of timers) timer.unref();
  return new Promise((resolve) => {
    const finish = (/** @type {boolean} */ isIdle) => {
      clearTimeout(deadline);
      process.off('beforeExit', onIdle);
      for (const timer of timers) timer.ref();
      resolve(isIdle);
    };
    const onIdle = () => finish(true);
    const deadline = setTimeout(finish, Math.max(1, limitMs), false).unref();
    process.on('beforeExit', onIdle);
  });
}
