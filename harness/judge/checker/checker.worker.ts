// The process in which users' patterns and comparators run, one task at a time.
import { setTimeout } from 'node:timers/promises';
import { finishWork, nextTurn, reportToOwner, watch } from '../../../adapters/common/js/uncaught.js';
import { type Comparator, describeThrown, loadComparator } from './comparator.js';
import type { CheckResult, Finish, LateFault, Setup, Task } from './messages.js';

/** Verdicts are held back this long in all, so that a quick error is in time for callers that act on a verdict at once. */
const MAX_HOLD_MS = 300;
const HOLD_POLL_MS = 5;

/** Reported like an error, to the owner of the work that called `process.exit`. */
class Exit {
  constructor(readonly code: number) {}
}

// Some libraries report to a parent when they find this function.
const send = process.send?.bind(process);
process.send = undefined;

let comparator: Comparator | undefined;
let taskCount = 0;
let heldMs = 0;
let queue = Promise.resolve();

process.on('exit', (code) => reportToOwner(new Exit(code)));
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.on('message', (message: Setup | Task | Finish) => {
  queue = queue.then(async () => reply(await perform(message).catch(thrownFault)));
});

async function perform(message: Setup | Task | Finish): Promise<CheckResult> {
  if (!('kind' in message)) {
    const { module } = message;
    if (module === undefined) return { kind: 'accepted' };
    return watchTask(0, async () => {
      comparator = await loadComparator(module);
      return { kind: 'accepted' };
    });
  }
  if (message.kind === 'finish') {
    // Only the comparator's own work should keep the process busy now.
    process.channel?.unref();
    await finishWork();
    process.channel?.ref();
    return { kind: 'accepted' };
  }
  if (message.kind === 'compare') return watchTask(++taskCount, () => holdBriefly(comparator as Comparator, message));
  return { kind: message.texts.some((text) => message.pattern.test(text.toString())) ? 'accepted' : 'mismatch' };
}

/** An error in work that a task did not await voids its result, even after that has been sent. */
function watchTask(place: number, work: () => Promise<CheckResult>): Promise<CheckResult> {
  let state: 'running' | 'answered' | 'failed' = 'running';
  return new Promise((resolve) => {
    const onError = (error: unknown): void => {
      const isExit = error instanceof Exit;
      const cause = isExit ? `exited with status ${error.code}` : `left an error uncaught: ${describeThrown(error)}`;
      if (state === 'running') resolve({ kind: 'fault', cause });
      else if (state === 'answered' || isExit) send?.({ kind: 'late', place, cause, isExit } satisfies LateFault);
      state = 'failed';
    };
    void watch(onError, async () => {
      const result = await work().catch(thrownFault);
      await nextTurn();
      if (state === 'running') state = 'answered';
      resolve(result);
    });
  });
}

async function holdBriefly(compare: Comparator, task: Parameters<Comparator>[0]): Promise<CheckResult> {
  const countLeftovers = (): number => process.getActiveResourcesInfo().filter((kind) => kind !== 'Immediate').length;
  const before = countLeftovers();
  const result = await compare(task);
  for (; heldMs < MAX_HOLD_MS && countLeftovers() > before; heldMs += HOLD_POLL_MS) await setTimeout(HOLD_POLL_MS);
  return result;
}

function thrownFault(error: unknown): CheckResult {
  const thrown = describeThrown(error);
  return { kind: 'fault', cause: `threw: ${thrown}`, thrown };
}

/** Settles once the reply is on its way, so that a hang in the next task cannot hold it back. */
function reply(result: CheckResult): Promise<void> {
  return new Promise((resolve) => send?.(result, () => resolve()));
}
