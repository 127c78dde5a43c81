import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { type FunctionCall, splitTarget } from '../config/implementation.js';
import { CUSTOM_NAME } from '../results/types.js';
import type { Case } from '../suite/case.js';
import type { ImplementationRun } from './implementation-run.js';

/** A sound library that is called as it should be seldom fails more of a suite than this. */
const MAX_SHARE_FAILING = 0.03;

/** Shows how to wrap a library's function from the command line, if it fails so often that it may be called wrongly. */
export function wrapperAdvice({ implementation, failing, asked }: ImplementationRun, cases: readonly Case[]): string[] {
  const { name, call, cwd } = implementation;
  if (name !== CUSTOM_NAME || typeof call?.target !== 'string' || failing.size <= asked * MAX_SHARE_FAILING) return [];
  const { module, path } = splitTarget(call.target);
  const isLocal = [module, `${module.replaceAll('.', '/')}.py`].some((file) => existsSync(resolve(cwd, file)));
  // Then the failures name the flag that is more likely to help.
  const mayNeedConverter = call.converter !== undefined && call.outputAs !== 'values';
  if (isLocal || module in globalThis || mayNeedConverter) return [];

  const failed = [...failing].map((index) => cases[index] as Case);
  const unused = unusedMembers(call, failed);
  const { file, lines, target } = wrapperFor(call, module, path, unused);
  const argumentsFlag = unused.length > 0 ? ` --arguments ${[...(call.arguments ?? []), ...unused].join(',')}` : '';
  const cause = `${call.target} may need options, an object or other arguments, or its result may need converting.`;
  const fix = `If so, adapt this wrapper, save it as ${file}, and run with --${call.language} ${target}${argumentsFlag}`;
  return [[cause, `  ${fix}`, ...lines.map((line) => `    ${line}`)].join('\n')];
}

/** The members of these inputs that the function is not given, such as documents that it should have known. */
function unusedMembers({ arguments: names }: FunctionCall, cases: readonly Case[]): string[] {
  if (!names) return [];
  const members = cases.flatMap(({ input }) => {
    try {
      return Object.keys(JSON.parse(input.toString()));
    } catch {
      return [];
    }
  });
  return [...new Set(members)].filter((member) => /^[a-z]\w*$/i.test(member) && !names.includes(member));
}

function wrapperFor(
  { language, arguments: names = ['source'] }: FunctionCall,
  module: string,
  path: string,
  unused: readonly string[],
): { file: string; lines: string[]; target: string } {
  const passed = names.map((name) => name.replace(/\W/g, '_')).join(', ');
  if (language === 'python') {
    const parameters = [passed, ...unused.map((name) => `${name}=None`)].join(', ');
    const lines = [`import ${module}`, `def call(${parameters}): return ${module}.${path}(${passed})`];
    return { file: 'wrapper.py', lines, target: 'wrapper:call' };
  }
  const lines = [
    `import * as library from ${JSON.stringify(module)};`,
    `export const call = (${[passed, ...unused].join(', ')}) => library.${path}(${passed});`,
  ];
  return { file: 'wrapper.mjs', lines, target: './wrapper.mjs:call' };
}
