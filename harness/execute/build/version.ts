import { stripVTControlCharacters } from 'node:util';
import type { Implementation } from '../../config/implementation.js';
import { splitCommand } from '../../config/split-command.js';
import { type ExecContext, findProgram, programExists } from '../../support/find-program.js';
import { printable } from '../../support/printable.js';
import type { ToolRun } from './run-tool.js';

const MAX_VERSION_LENGTH = 100;
const PATH_OR_VARIABLE = /^(\.{0,2}[/\\]|[A-Z]:[/\\]|\$\{)/;
const NUMBER = /^v?\d+([.-]|$)/;

/** The version that a config gives an implementation. A command that gives none is only a warning. */
export async function statedVersion(
  { name, version }: Implementation,
  context: ExecContext,
  run: (command: readonly string[]) => Promise<ToolRun>,
): Promise<{ version?: string; warning?: string }> {
  if (version === undefined) return {};
  if (typeof version === 'string' && !isCommand(version, context)) return { version: printable(version.trim()) };
  const { failure, output, stderr } = await run(typeof version === 'string' ? splitCommand(version) : version);
  // Some tools print their version on stderr, and some after a banner.
  const lines = stripVTControlCharacters(`${output}\n${stderr}`)
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const line = lines.find((one) => /\d/.test(one)) ?? lines[0];
  if (!failure && line) return { version: printable(line.slice(0, MAX_VERSION_LENGTH)) };
  const cause = printable(failure ?? 'its command printed nothing');
  return { warning: `the version of ${printable(name)} is unknown: ${cause}` };
}

/** `tool --version`, `git describe` and `./version.sh` are commands; `1.2.3`, `python 3.12` and `nightly` are text. */
function isCommand(version: string, context: ExecContext): boolean {
  let words: string[];
  try {
    words = splitCommand(version);
  } catch {
    return false;
  }
  const [program = '', ...args] = words;
  if (PATH_OR_VARIABLE.test(program)) return true;
  const firstFlag = args.findIndex((word) => /^--?[a-z]/i.test(word));
  const wordsBeforeFlags = firstFlag < 0 ? words : [program, ...args.slice(0, firstFlag)];
  if (wordsBeforeFlags.some((word) => NUMBER.test(word))) return false;
  if (firstFlag >= 0) return true;
  return args.length > 0 && programExists(findProgram(program, context) ?? '');
}
