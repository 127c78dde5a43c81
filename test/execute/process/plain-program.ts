import { chmodSync, readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { Workspace } from '../../../harness/execute/process/workspace.js';
import { OneshotDriver } from '../../../harness/execute/protocol/oneshot.js';
import { project } from '../../support/project.js';
import { needTools, skipFor } from '../../support/toolchains.js';

export const STARTERS = ['a spawner', 'Node'];

/** A PATH under which programs are started this way. Node takes over from a Python that does not work. */
export function pathFor(starter, context) {
  if (starter === 'a spawner') {
    if (process.platform !== 'linux') context.skip('only Linux uses a spawner');
    needTools(context, 'python3');
    return process.env.PATH;
  }
  if (process.platform === 'win32') skipFor(context, 'a POSIX shell');
  const { cwd, path } = project({ python3: '#!/bin/sh\nexit 1\n' });
  chmodSync(path('python3'), 0o755);
  return `${cwd}:${process.env.PATH}`;
}

/** A oneshot driver for a command, or for a shell script, and the way to ask it. */
export function plainProgram(command, { env = {}, files = {}, ...settings } = {}) {
  const made = project(files);
  const workspace = new Workspace();
  onTestFinished(() => workspace.dispose());
  const launch = {
    command: typeof command === 'string' ? ['/bin/sh', '-c', command, 'sh'] : command,
    cwd: made.cwd,
    env: { PATH: process.env.PATH, ...env, ...workspace.mark },
    timeout: 60_000,
    maxOutput: 2 ** 23,
    keyArgument: true,
    rejectExitCodes: [1],
    ...settings,
  };
  const driver = new OneshotDriver(launch, workspace);
  const ask = async ({ input = '', args = [], ...rest } = {}, signal = undefined) => {
    const question = { files: [], input: Buffer.from(input), args: args.map((arg) => Buffer.from(arg)), ...rest };
    const answer = await driver.askAlone({ id: 0, question }, signal);
    return { ...answer, text: answer.bytes?.toString() };
  };
  return { ...made, ask, workspace };
}

export function isRunning(pid) {
  try {
    process.kill(Number(pid), 0);
    // A killed orphan stays a zombie until init reaps it.
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${Number(pid)}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
