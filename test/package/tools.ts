import { chmodSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { execa } from 'execa';
import { cleanEnv, ROOT } from '../support/cli.js';

const PLATFORM = `${process.platform}-${process.arch}`;
const PINNED = {
  node22: `npm:node-${PLATFORM}@22.24.0`,
  node24: `npm:node-${PLATFORM}@24.24.0`,
  npm: '12.2.3',
  pnpm: '12.29.0',
};
const FOLDER = join(ROOT, '.ci/tools/node');
const MODULES = join(FOLDER, 'node_modules');

/** The Node versions and package managers that users have today. */
export async function installTools() {
  mkdirSync(join(FOLDER, 'bin'), { recursive: true });
  writeFileSync(join(FOLDER, 'package.json'), JSON.stringify({ private: true, dependencies: PINNED }));
  await execa('npm', ['install', '--ignore-scripts', '--no-bin-links', '--no-audit'], { cwd: FOLDER });
  const commands = {
    npm: `node "${MODULES}/npm/bin/npm-cli.js"`,
    npx: `node "${MODULES}/npm/bin/npx-cli.js"`,
    pnpm: `"${MODULES}/@pnpm/exe.${PLATFORM}/pnpm"`,
  };
  for (const [name, command] of Object.entries(commands)) {
    writeFileSync(join(FOLDER, 'bin', name), `#!/bin/sh\nexec ${command} "$@"\n`);
    chmodSync(join(FOLDER, 'bin', name), 0o755);
  }
}

/** Runs a command in a folder. With a Node version, it has that Node and today's package managers, not the machine's. */
export function commandsIn(cwd, node = undefined) {
  const ahead = node ? [join(MODULES, `node${node}/bin`), join(FOLDER, 'bin')] : [];
  if (!ahead.every(existsSync)) throw new Error(`Node ${node} is not installed`);
  const PATH = [...ahead, process.env.PATH].join(delimiter);
  const env = cleanEnv({ PATH, TERRACE_CONFORM_CACHE: join(cwd, '.cache'), NO_COLOR: '1' });
  return execa({ cwd, env, extendEnv: false, stdin: 'ignore' });
}
