// How a build script runs a tool such as npm, Maven or a compiler.

/** @type {typeof import('../../../harness/support/subprocess.js')} */
const { runSync } = await import(new URL('../../../dist/subprocess.js', import.meta.url).href);

/**
 * Returns its stdout. If it fails, the error holds all that it printed.
 * @param {string[]} command
 * @param {string} cwd
 */
export function runTool(command, cwd = '.') {
  const { error, exitCode, stdout, stderr } = runSync(command, { cwd, env: process.env });
  if (error) throw new Error(`${command[0]} could not be run: ${messageOf(error)}`);
  if (exitCode !== 0) throw new Error(`${stdout}${stderr}${command[0]} failed`);
  return stdout;
}

/**
 * Runs a build script's work. A failure is printed without a stack, which would say nothing about the user's project.
 * @param {() => void} work
 */
export function runScript(work) {
  try {
    work();
  } catch (error) {
    console.error(messageOf(error));
    process.exitCode = 1;
  }
}

/** @param {unknown} error */
function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
