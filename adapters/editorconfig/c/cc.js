// The C compiler, with the flags that find libeditorconfig: node cc.js ARGUMENT...
import { spawnSync } from 'node:child_process';

const args = [...process.argv.slice(2), ...libraryFlags()];
process.exitCode = 1;
for (const compiler of ['cc', 'gcc', 'clang']) {
  const { error, status } = spawnSync(compiler, args, { stdio: 'inherit' });
  if (error) continue;
  process.exitCode = status ?? 1;
  break;
}

/** @returns {string[]} */
function libraryFlags() {
  const { status, stdout } = spawnSync('pkg-config', ['--cflags', '--libs', 'editorconfig'], { encoding: 'utf8' });
  if (status !== 0) return ['-leditorconfig'];
  // pkg-config writes for a shell: a space inside a path has a backslash before it.
  return (stdout.match(/(?:\\.|\S)+/g) ?? []).map((flag) => flag.replace(/\\(.)/g, '$1'));
}
