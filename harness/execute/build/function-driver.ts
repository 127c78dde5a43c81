import { delimiter } from 'node:path';
import { type Implementation, splitTarget } from '../../config/implementation.js';
import { type ExecContext, findProgram } from '../../support/find-program.js';
import { packagePath } from '../../support/package-path.js';
import { jsSources } from './function-js-sources.js';
import { findPython, pythonSources } from './function-python.js';

/** Node cannot move a descriptor itself. The protocol moves to 3 and 4, where a library's prints cannot garble it. */
const MOVE_PROTOCOL = 'exec "$@" 3<&0 4>&1 </dev/null >&2';

/** The command that starts an implementation: its own, or that of our driver for its function. */
export function functionCommand(implementation: Implementation, context: ExecContext): string[] {
  const { command, call } = implementation;
  if (!call) return command;
  const { language, target, ...settings } = call;
  const args = [JSON.stringify(target), JSON.stringify(settings)];
  if (language === 'python') {
    return [findPython(implementation, context), packagePath('adapters/common/python/call.py'), ...args];
  }
  const node = findProgram('node', context) ?? process.execPath;
  // An inherited NODE_PATH is left out: pnpm points it at this package's own dependencies.
  const libraries = implementation.env.NODE_PATH ? (context.env.NODE_PATH ?? '').split(delimiter).filter(Boolean) : [];
  const driver = ['--experimental-import-meta-resolve', packagePath('adapters/common/js/call/main.js')];
  return process.platform === 'win32'
    ? [node, packagePath('adapters/common/js/call/relay.js'), ...driver, ...args, ...libraries]
    : ['/bin/sh', '-c', MOVE_PROTOCOL, 'sh', node, ...driver, ...args, ...libraries];
}

/** The local files that an implementation's function may be loaded from. They need not exist yet. */
export function functionSources({ call }: Implementation, context: ExecContext): string[] {
  if (!call) return [];
  const targets = typeof call.target === 'string' ? [call.target] : Object.values(call.target);
  const modules = new Set(targets.map((target) => splitTarget(target).module));
  const sourcesOf = call.language === 'python' ? pythonSources : jsSources;
  return [...new Set([...modules].flatMap((module) => sourcesOf(module, context)))];
}
