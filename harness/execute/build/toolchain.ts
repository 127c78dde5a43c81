import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Implementation } from '../../config/config.js';
import type { Problem } from '../../results/types.js';
import { digest } from '../../support/digest.js';
import { writeAtomically } from '../../support/files.js';
import { fileIdentity } from '../../support/paths.js';
import { ProblemError } from '../answer.js';
import { findProgram, isPath, type Place } from '../process/find-program.js';
import type { Workspace } from '../process/workspace.js';
import { runTool } from './run-tool.js';

/** Compilers that a build tool calls without the config naming them. */
const CALLED_BY = new Map([
  ['make', ['cc', 'c++']],
  ['cmake', ['cc', 'c++']],
  ['cargo', ['rustc']],
]);

// A version manager's shim stays the same file whichever version these select.
const SELECTING_VARIABLES =
  /^(CC|CXX|(C|CXX|CPP|LD|GO|RUST)FLAGS|GO(ROOT|TOOLCHAIN|OS|ARCH)|RUSTUP_\w+|PYENV_(VERSION|ROOT)|(ASDF|MISE)_\w+_VERSION|VIRTUAL_ENV)$/;
const SELECTING_FILES = ['.python-version', '.tool-versions', 'rust-toolchain', 'rust-toolchain.toml'];

/** The programs that an implementation needs from PATH. */
export function toolsOf({ requires, build, command }: Implementation): string[] {
  const programs = [...requires.map(({ tool }) => tool), ...[...build, command].map(([program]) => program)];
  return [...new Set(programs.filter((name): name is string => !!name && !isPath(name) && !name.includes('${')))];
}

export function findMissingTool(implementation: Implementation, place: Place): Problem | undefined {
  const missing = toolsOf(implementation).find((tool) => findProgram(tool, place) === undefined);
  return missing === undefined ? undefined : missingTool(missing, implementation);
}

function missingTool(tool: string, { requires }: Implementation): Problem {
  const install = requires.find((requirement) => requirement.tool === tool)?.install;
  return {
    kind: 'missing-toolchain',
    message: `${tool} was not found. Install ${install ?? `${tool}, or put it on PATH`}.`,
  };
}

/** Changes when a tool is replaced or another version is selected. It starts no process. */
export function toolchainIdentity(tools: readonly string[], place: Place): string {
  const { cwd, env } = place;
  const programs = tools
    .flatMap((tool) => [tool, ...(CALLED_BY.get(tool) ?? [])])
    .map((tool) => findProgram(tool, place) ?? tool);
  const uses = (name: RegExp): boolean => programs.some((program) => name.test(basename(program)));
  const rustup = env.RUSTUP_HOME ?? join(homedir(), '.rustup');
  const files = [
    // An update keeps its toolchain's name, but passes through tmp.
    ...(uses(/^rustc/) ? [join(rustup, 'settings.toml'), join(rustup, 'tmp')] : []),
    ...(uses(/^python/) ? [join(env.PYENV_ROOT ?? join(homedir(), '.pyenv'), 'version')] : []),
  ];
  for (let folder = cwd; dirname(folder) !== folder; folder = dirname(folder)) {
    files.push(...SELECTING_FILES.map((name) => join(folder, name)).filter(existsSync));
  }
  const variables = Object.keys(env).filter((name) => SELECTING_VARIABLES.test(name));
  return digest([
    ...[...programs, ...files].map(fileIdentity),
    ...variables.sort().map((name) => `${name}=${env[name]}`),
  ]);
}

/** The interpreter behind a Python shim, which would add a fifth of a second to every start. It is asked once. */
export async function bypassShim(
  program: string,
  place: Place,
  cacheFolder: string,
  workspace: Workspace,
): Promise<string> {
  if (basename(dirname(program)) !== 'shims' || !/^python[\d.]*$/.test(basename(program))) return program;
  const memo = join(cacheFolder, 'interpreters', toolchainIdentity([program], place));
  const remembered = existsSync(memo) ? readFileSync(memo, 'utf8') : '';
  if (existsSync(remembered)) return remembered;
  const { failure, output } = await runTool([program, '-c', 'import sys; print(sys.executable)'], place, workspace);
  const interpreter = output.toString().trim().split('\n').at(-1) ?? '';
  if (failure || !existsSync(interpreter)) {
    const message = `${program} selects no Python that is installed. Install one, or select another.`;
    throw new ProblemError({ kind: 'missing-toolchain', message });
  }
  writeAtomically(memo, interpreter);
  return interpreter;
}
