import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import type { Implementation } from '../../config/implementation.js';
import type { Problem } from '../../results/types.js';
import { digest } from '../../support/digest.js';
import { type ExecContext, findProgram, isPath } from '../../support/find-program.js';
import { fileIdentity, realPath, statOf } from '../../support/paths.js';
import { ProblemError } from '../answer.js';
import type { Host } from '../process/host.js';
import { withoutWrappers } from './environment.js';
import { buildContextOf, fillCommand } from './exec-context.js';
import { findPython } from './function-python.js';
import { stepsOf, wordsOf } from './program-files.js';

/** What a build tool or a script may call without the config naming it. */
const COMPILERS = ['cc', 'c++', 'gcc', 'g++', 'clang', 'ld', 'rustc', 'go', 'javac'];
const TOOL_VARIABLES = ['CC', 'CXX', 'LD', 'AR', 'RUSTC', 'RUSTC_WRAPPER'];

export function findMissingTool(implementation: Implementation, context: ExecContext): Problem | undefined {
  const missing = toolsOf(implementation).find((tool) => findProgram(tool, context) === undefined);
  if (missing !== undefined) return missingTool(missing, implementation);
  const interpreter = interpreterOf(implementation, context);
  return typeof interpreter === 'string' ? undefined : interpreter;
}

/** Changes when a tool is replaced. It starts no process. */
export function toolsDigest(implementation: Implementation, host: Host): string {
  const { cwd, env } = buildContextOf(implementation, host);
  const context = { cwd, env: withoutWrappers(env) };
  const steps = stepsOf(implementation).map((step) => fillCommand(step, implementation, host));
  const interpreter = interpreterOf(implementation, context);
  const chosen = TOOL_VARIABLES.flatMap((name) => env[name]?.split(/\s+/) ?? []);
  const names = [
    ...toolsOf(implementation),
    ...(typeof interpreter === 'string' ? [interpreter] : []),
    ...steps.flatMap(wordsOf).filter((word) => /^\w[\w.+-]*$/.test(word)),
    ...(steps.length > 0 ? [...COMPILERS, ...chosen] : []),
  ];
  const programs = [...new Set(names)].flatMap((name) => findProgram(name, context) ?? []);
  return digest(programs.flatMap((program) => identityOf(program, env)));
}

/** The programs that an implementation needs from PATH. */
function toolsOf({ requires, build, command }: Implementation): string[] {
  const programs = [...requires.map(({ tool }) => tool), ...[...build, command].map(([program]) => program)];
  const tools = new Set(programs.filter((name): name is string => !!name && !isPath(name) && !name.includes('${')));
  // On Windows, Rust links with MSVC's linker or its own MinGW.
  if (process.platform === 'win32' && tools.has('cargo') && !build.some(([name]) => name === 'cc')) tools.delete('cc');
  return [...tools];
}

function missingTool(tool: string, { requires }: Implementation): Problem {
  const install = requires.find((requirement) => requirement.tool === tool)?.install;
  return {
    kind: 'missing-toolchain',
    message: `${tool} was not found. Install ${install ?? `${tool}, or put it on PATH`}.`,
  };
}

/** The program that runs an implementation's function, or why there is none. */
function interpreterOf(implementation: Implementation, context: ExecContext): string | Problem | undefined {
  const { call, env } = implementation;
  if (!call) return undefined;
  if (call.language !== 'python') return 'node';
  // The build has yet to create this virtual environment.
  if (env.VIRTUAL_ENV && implementation.build.length > 0) return undefined;
  try {
    return findPython(implementation, context);
  } catch (error) {
    if (error instanceof ProblemError) return error.problem;
    throw error;
  }
}

function identityOf(program: string, { RUSTUP_HOME }: NodeJS.ProcessEnv): string[] {
  const own = fileIdentity(realPath(program));
  if (!basename(program).startsWith('rustc')) return [own];
  // rustup's proxy stays the same file through an update, and the compiler behind it does not.
  const toolchains = join(RUSTUP_HOME || join(homedir(), '.rustup'), 'toolchains');
  const installed = statOf(toolchains)?.isDirectory() ? readdirSync(toolchains).sort() : [];
  return [own, ...installed.map((name) => fileIdentity(join(toolchains, name, 'bin', basename(program))))];
}
