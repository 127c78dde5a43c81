import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { cleanEnv, ROOT } from './cli.js';

/** Runs a project's cases through `describeConformance`, in a vitest of its own. */
export function underVitest(project, ...args) {
  const entry = JSON.stringify(join(ROOT, 'dist/vitest.js'));
  project.write('c.test.mjs', `import { describeConformance } from ${entry};\ndescribeConformance();\n`);
  symlinkSync(join(ROOT, 'node_modules'), project.path('node_modules'));
  const reporters = ['--reporter=default', '--reporter=json', '--outputFile=vitest.json'];
  const command = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', ...reporters, ...args];
  const { status, stderr } = spawnSync(process.execPath, command, {
    cwd: project.cwd,
    env: cleanEnv({ ...project.env, LOG: project.path('log') }),
    encoding: 'utf8',
  });
  return { status, stderr, tests: JSON.parse(project.read('vitest.json')).testResults[0].assertionResults };
}
