// Keeps a list of the pending timers, and moves the clock forward so that nobody has to wait for them.
// Node has no public way to do either, so this reads the private fields of its timers.
import { createHook } from 'node:async_hooks';
// Not the globals, which a library may replace with a fake clock.
import { clearTimeout, setTimeout } from 'node:timers';

/**
 * @typedef {object} PrivateFields
 * @property {boolean} _destroyed Whether it has fired or was cleared.
 * @property {number} _idleStart When it was set, by the event loop's clock.
 * @property {number} _idleTimeout Its delay.
 * @property {number | null} _repeat The period of an interval.
 *
 * @typedef {NodeJS.Timeout & PrivateFields} Timer
 */

/** @type {Set<Timer>} */
const timers = new Set();
let pruneAtSize = 0;
let skippedMs = 0;

export function trackTimers() {
  createHook({
    init(_id, type, _trigger, resource) {
      if (type !== 'Timeout') return;
      if (timers.size >= pruneAtSize) pruneAtSize = 2 * pendingTimers().length + 100;
      timers.add(/** @type {Timer} */ (resource));
    },
  }).enable();
}

export function pendingTimers() {
  for (const timer of timers) if (timer._destroyed) timers.delete(timer);
  return [...timers];
}

/** The time in milliseconds, with all that was skipped. */
export function now() {
  const probe = /** @type {Timer} */ (setTimeout(() => {}));
  clearTimeout(probe);
  return probe._idleStart + skippedMs;
}

/** @param {Timer} timer */
export function dueTime(timer) {
  return timer._idleStart + timer._idleTimeout + skippedMs;
}

export function isInterval(/** @type {Timer} */ timer) {
  return timer._repeat !== null;
}

/** Moves the clock to the time of the next timer. All timers keep their order. */
export function skipToNextTimer() {
  const pending = pendingTimers();
  const nextDue = pending.reduce((earliest, timer) => Math.min(earliest, dueTime(timer)), Infinity);
  const gapMs = nextDue - now();
  if (pending.length === 0 || gapMs <= 1) return;
  for (const timer of pending) {
    timer._idleTimeout = dueTime(timer) - nextDue + 1;
    timer.refresh();
  }
  if (skippedMs === 0) shiftClocks();
  skippedMs += gapMs;
}

/** A timer may check the clock to see whether its time has really come, as a debounced function does. */
function shiftClocks() {
  for (const clock of [Date, performance]) {
    const realNow = clock.now.bind(clock);
    clock.now = () => realNow() + skippedMs;
  }
}
