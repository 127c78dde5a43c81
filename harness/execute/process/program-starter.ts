import { closeSync } from 'node:fs';
import { basename, delimiter, isAbsolute } from 'node:path';
import { findProgram } from '../../support/find-program.js';
import type { Launch } from '../launch.js';
import { Deadline } from './deadline.js';
import type { OnOutput } from './named-pipes.js';
import { Program, type RunningProgram } from './program.js';
import { SpawnedProgram } from './spawned-program.js';
import { Spawner } from './spawner.js';
import type { Workspace } from './workspace.js';

const MAX_SPAWNER_START_MS = 5000;

/** Starts one implementation's program again and again: through spawners where that is faster, and else directly. */
export class ProgramStarter {
  /** The interpreter for spawners. Undefined if there is none, or once a spawner has failed to start. */
  private python: string | undefined;
  private readonly idle: Spawner[] = [];

  constructor(
    private readonly launch: Launch,
    private readonly workspace: Workspace,
  ) {
    this.python = pythonFor(launch);
  }

  /** Stdin is a file, which a program can also seek in, or open as /dev/stdin. */
  async start(command: string[], input: Buffer, onOutput: OnOutput): Promise<RunningProgram> {
    const { launch, workspace } = this;
    const spawner = this.takeIdleSpawner() ?? (await this.startSpawner());
    workspace.assertRunning();
    if (spawner) {
      const program = new SpawnedProgram(spawner, { command, input }, workspace, onOutput);
      void program.ended.then(() => this.idle.push(spawner));
      return program;
    }
    const stdin = workspace.folders.openTemporaryFile(input);
    try {
      return new Program({ ...launch, command }, { args: [], stdin }, workspace, onOutput);
    } finally {
      closeSync(stdin);
    }
  }

  private takeIdleSpawner(): Spawner | undefined {
    const spawner = this.idle.pop();
    return spawner?.isClosed ? this.takeIdleSpawner() : spawner;
  }

  private async startSpawner(): Promise<Spawner | undefined> {
    const { launch, workspace, python } = this;
    workspace.assertRunning();
    if (!python) return undefined;
    const spawner = new Spawner(python);
    workspace.onStop(() => spawner.close());
    const deadline = new Deadline(() => spawner.close()).set(MAX_SPAWNER_START_MS);
    const kind = await new Promise((resolve) => {
      spawner.onMessage = resolve;
    });
    deadline.clear();
    if (kind !== 'ready') {
      this.python = undefined;
      return undefined;
    }
    spawner.send([launch.cwd, ...variablesOf(launch)]);
    return spawner;
  }
}

function pythonFor(launch: Launch): string | undefined {
  // Elsewhere Node starts a program without forking.
  if (process.platform !== 'linux') return undefined;
  // A NUL would split a variable in two. Node refuses it with a message.
  if ([launch.cwd, ...variablesOf(launch)].some((text) => text.includes('\0'))) return undefined;
  // A version manager's shim takes longer to start than a spawner saves.
  const folders = (launch.env.PATH ?? '')
    .split(delimiter)
    .filter((folder) => isAbsolute(folder) && basename(folder) !== 'shims');
  return findProgram('python3', { cwd: launch.cwd, env: { PATH: folders.join(delimiter) } });
}

function variablesOf({ env }: Launch): string[] {
  return Object.entries(env).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`));
}
