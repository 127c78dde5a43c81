import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, cleanEnv } from '../support/cli.js';
import { listing, rogue, rogueProject } from '../support/rogue.js';
import { needTools } from '../support/toolchains.js';

const IN_TERMINAL = 'import pty, sys; pty.spawn(sys.argv[1:])';

test.for(['oneshot', 'persistent'])(
  'a terminal names a failure of a %s program while the run goes on',
  async (mode, context) => {
    needTools(context, 'python3');
    const implementations = { mine: rogue(mode, { timeout: 120_000 }) };
    const { cwd, env } = rogueProject(
      ['wrong 1', 'wrong 2', 'a', 'hang'],
      implementations,
      { 'known-failures': 'k.yaml' },
      { 'k.yaml': listing(['wrong 1']) },
    );
    const terminal = spawn('python3', ['-c', IN_TERMINAL, process.execPath, CLI, '--jobs', '1'], {
      cwd,
      env: cleanEnv({ ...env, TERM: 'xterm' }),
    });
    onTestFinished(async () => {
      terminal.stdin.write('\x03');
      await once(terminal, 'exit');
    });
    let screen = '';
    terminal.stdout.setEncoding('utf8').on('data', (text) => {
      screen += stripVTControlCharacters(text);
    });
    await expect
      .poll(() => screen, { timeout: 60_000 })
      .toMatch(/✗ a.tce > Echo > wrong 2 +test\/a.tce:6\s+mine: wrong answer.*3\/4/s);
    expect(screen.match(/Echo > wrong \d/g)).toEqual(['Echo > wrong 2']);
  },
);
