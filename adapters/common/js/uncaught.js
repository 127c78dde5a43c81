// Ties each error that nothing catches to the work that caused it: a case, or the loading of a module.
import { AsyncLocalStorage, createHook } from 'node:async_hooks';
// Not the globals, which a library may replace with a fake clock.
import { clearTimeout, setImmediate, setTimeout } from 'node:timers';

/** At the end, a timer is waited for if it is due this soon. */
const MAX_TIMER_MS = 10_000;
/** The further wait for anything else, such as a worker or a socket, which may well be open for good. */
const GRACE_MS = 2000;
/** An interval never ends, so it gets less. */
const INTERVAL_GRACE_MS = 1000;

/** @typedef {NodeJS.Timeout & { _destroyed: boolean, _idleTimeout: number, _repeat: number | null }} Timer */
/** @typedef {(error: unknown) => void} OnError */

/** @type {AsyncLocalStorage<OnError>} */
const owner = new AsyncLocalStorage();
/** @type {Map<Timer, number>} When each was set. Node has no public list of its timers. */
const timers = new Map();
let pruneAtSize = 0;
/** @type {OnError | undefined} Stands in where Node loses track of the owner. */
let latest;

/**
 * Runs some work. `onError` hears of every uncaught error in it and in all that it starts, however late.
 * @type {<Result>(onError: OnError, work: () => Result) => Result}
 */
export function watch(onError, work) {
  if (!latest) install();
  latest = onError;
  return owner.run(onError, work);
}

/** @type {OnError} Tells the owner of the running code. */
export function reportToOwner(error) {
  (owner.getStore() ?? latest)?.(error);
}

/** @returns {Promise<void>} By the next turn of the event loop, Node has told of each rejection that nothing handles. */
export function nextTurn() {
  return new Promise((resolve) => setImmediate(resolve));
}

/** @returns {Promise<void>} Settles when the work that was left running has ended, or has had its time. */
export function finishWork() {
  const now = performance.now();
  let lastDueMs = 0;
  for (const [timer, setAt] of timers) {
    if (timer._destroyed || !timer.hasRef()) continue;
    const dueMs = setAt + timer._idleTimeout - now;
    if (timer._repeat ? timer._repeat > INTERVAL_GRACE_MS : dueMs > MAX_TIMER_MS) timer.unref();
    else if (timer._repeat) setTimeout(() => timer.unref(), INTERVAL_GRACE_MS).unref();
    else lastDueMs = Math.max(lastDueMs, dueMs);
  }
  return new Promise((resolve) => {
    const finish = () => {
      clearTimeout(deadline);
      process.off('beforeExit', finish);
      setImmediate(resolve);
    };
    const deadline = setTimeout(finish, lastDueMs + GRACE_MS).unref();
    process.on('beforeExit', finish);
  });
}

function install() {
  process.on('uncaughtException', reportToOwner);
  process.on('unhandledRejection', reportToOwner);
  createHook({
    init(_id, type, _trigger, resource) {
      if (type === 'Timeout') noteTimer(/** @type {Timer} */ (resource));
    },
  }).enable();
}

/** @param {Timer} timer */
function noteTimer(timer) {
  if (timers.size >= pruneAtSize) {
    for (const old of timers.keys()) if (old._destroyed) timers.delete(old);
    pruneAtSize = 2 * timers.size + 100;
  }
  timers.set(timer, performance.now());
}
