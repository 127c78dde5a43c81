import type { Implementation } from '../config/implementation.js';
import { isScriptVariable } from '../execute/script-variables.js';
import { formatDiagnostic, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';

const VARIABLES = ['build', 'cache', 'exe', 'harness'];

/** An unknown `${...}` is passed on as it is, since it may be meant for a shell; more often it is a slip. */
export function variableWarnings(implementation: Implementation): string[] {
  const { name, command, protocol, build, requires, env, origin } = implementation;
  const elsewhere = [
    ...build,
    ...requires.map(({ check = [] }) => check),
    ...Object.values(env).map((value) => [value]),
  ];
  const unknownIn = (words: readonly string[], known: readonly string[]): string[] =>
    words
      .flatMap((word, index) =>
        [...word.matchAll(/\$\{([^{}]*)\}/g)].filter(
          ([, variable = '']) =>
            !known.includes(variable) && !isScriptVariable(variable, { command: words, env }, index),
        ),
      )
      .map(([written]) => {
        const cause = `${name} has ${quote(written)}, which is not filled in`;
        return formatDiagnostic({ ...origin, cause, fix: fixFor(written, known) });
      });
  const inCommand = protocol === 'oneshot' ? [...VARIABLES, 'input'] : VARIABLES;
  return [...new Set([...unknownIn(command, inCommand), ...elsewhere.flatMap((words) => unknownIn(words, VARIABLES))])];
}

function fixFor(written: string, known: readonly string[]): string {
  if (written === '${input}') return 'It serves only in the command of a oneshot program.';
  const variables = known.map((one) => `\${${one}}`);
  return suggest(written, variables, 'variables');
}
