import { fork } from 'node:child_process';
import { onExit } from 'signal-exit';
import { killTree, OWN_GROUP } from '../../execute/process/process-tree.js';
import { reasonOf } from '../../support/errors.js';
import { packagePath } from '../../support/package-path.js';
import type { CheckResult, Finish, LateFault, Setup, Task } from './messages.js';

export interface CheckerProcess {
  send: (message: Setup | Task | Finish) => void;
  /** Kills it, and all that it started. No listener is called afterwards. */
  kill: () => void;
}

interface Listeners {
  onResult: (result: CheckResult | LateFault) => void;
  onEnd: (cause: string) => void;
}

/**
 * This is a process because a thread cannot be stopped inside `execFileSync`, and crashes the harness when it runs
 * out of memory. What it prints goes to stderr, so that it stays out of the reports.
 */
export function startCheckerProcess(env: NodeJS.ProcessEnv | undefined, listeners: Listeners): CheckerProcess {
  const child = fork(packagePath('dist', 'checker.worker.js'), {
    env,
    execArgv: loaderFlags(process.execArgv),
    serialization: 'advanced',
    stdio: ['ignore', 2, 2, 'ipc'],
    ...OWN_GROUP,
  });
  const cancelExitHook = onExit(() => killTree(child));
  child.on('message', listeners.onResult);
  child.on('error', (error) => listeners.onEnd(`could not be run: ${reasonOf(error)}`));
  // Unlike 'exit', this comes after the last message.
  child.on('close', (code, signal) =>
    listeners.onEnd(signal ? `was killed by ${signal}` : `exited with status ${code}`),
  );
  // Only the deadline of a task keeps the harness alive.
  child.unref();
  child.channel?.unref();
  return {
    // A message to a process that has ended is lost, but 'close' reports the end.
    send: (message) => child.send(message, () => {}),
    kill: () => {
      child.removeAllListeners('message').removeAllListeners('close');
      cancelExitHook();
      killTree(child);
    },
  };
}

/** The Node flags that decide how modules load, such as `--import tsx`. Others, like `--inspect`, would clash. */
function loaderFlags(flags: readonly string[]): string[] {
  return flags.flatMap((flag, index) => {
    if (/^(-r|--require|--import|--(experimental-)?loader)$/.test(flag)) return flags.slice(index, index + 2);
    return /^--(require=|import=|loader=|experimental-)/.test(flag) ? [flag] : [];
  });
}
