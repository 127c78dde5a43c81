// A build step that runs a compiler, and adds the flags that pkg-config gives for a library, if it gives any:
//   node with-library.js LIBRARY COMPILER ARGUMENT...
import { runScript, runTool } from './run-tool.js';

const [library = '', ...command] = process.argv.slice(2);

runScript(() => runTool([...command, ...libraryFlags()]));

function libraryFlags() {
  try {
    const flags = runTool(['pkg-config', '--cflags', '--libs', library]);
    // pkg-config writes for a shell: a space inside a path has a backslash before it.
    return (flags.match(/(?:\\.|\S)+/g) ?? []).map((flag) => flag.replace(/\\(.)/g, '$1'));
  } catch {
    return [];
  }
}
