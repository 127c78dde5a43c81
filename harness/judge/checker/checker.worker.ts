// The process in which users' patterns and comparators run, one task at a time.
import { setImmediate, setTimeout } from 'node:timers/promises';
import { type Comparator, describeThrown, loadComparator } from './comparator.js';
import type { CheckResult, Setup, Task } from './messages.js';

/** In all, so that a comparator which keeps a timer or a helper process on purpose is held up only once. */
const MAX_LEFTOVER_WAIT_MS = 300;
const LEFTOVER_POLL_MS = 5;

// Some libraries report to a parent when they find this function.
const send = process.send?.bind(process);
process.send = undefined;

let comparator: Comparator | undefined;
let uncaught: CheckResult | undefined;
let endTask: (result: CheckResult) => void = () => {};
let leftoverWaitMs = 0;
let queue = Promise.resolve();

process.on('uncaughtException', noteUncaught);
process.on('unhandledRejection', noteUncaught);
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.on('message', (message: Setup | Task) => {
  queue = queue.then(async () => reply(await perform(message)));
});

async function perform(message: Setup | Task): Promise<CheckResult> {
  try {
    if (!('kind' in message)) {
      if (message.module !== undefined) comparator = await loadComparator(message.module);
      return { kind: 'accepted' };
    }
    if (message.kind === 'compare') return await watchForUncaught(() => (comparator as Comparator)(message));
    return { kind: message.texts.some((text) => message.pattern.test(text.toString())) ? 'accepted' : 'mismatch' };
  } catch (error) {
    return { kind: 'fault', cause: `threw: ${describeThrown(error)}` };
  }
}

/** An error in work that the comparator did not await belongs to the case that started it, and voids its verdict. */
async function watchForUncaught(compare: () => Promise<CheckResult>): Promise<CheckResult> {
  const countLeftovers = (): number => process.getActiveResourcesInfo().filter((kind) => kind !== 'Immediate').length;
  const before = countLeftovers();
  try {
    const result = await new Promise<CheckResult>((resolve, reject) => {
      endTask = resolve;
      compare().then(resolve, reject);
    }).finally(async () => {
      await setImmediate();
      for (; countLeftovers() > before && leftoverWaitMs < MAX_LEFTOVER_WAIT_MS; leftoverWaitMs += LEFTOVER_POLL_MS) {
        await setTimeout(LEFTOVER_POLL_MS);
      }
    });
    return uncaught ?? result;
  } finally {
    uncaught = undefined;
  }
}

function noteUncaught(error: unknown): void {
  uncaught ??= { kind: 'fault', cause: `left an error uncaught: ${describeThrown(error)}` };
  endTask(uncaught);
}

/** Settles once the reply is on its way, so that a hang in the next task cannot hold it back. */
function reply(result: CheckResult): Promise<void> {
  return new Promise((resolve) => send?.(result, () => resolve()));
}
