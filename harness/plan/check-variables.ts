import type { Implementation } from '../config/config.js';
import { formatDiagnostic, quote } from '../support/errors.js';
import { suggest } from '../support/nearest.js';

const VARIABLES = ['build', 'exe', 'harness'];

/** An unknown `${...}` is passed on as it is, since it may be meant for a shell; more often it is a slip. */
export function variableWarnings(implementation: Implementation): string[] {
  const { name, command, protocol, build, requires, env, origin } = implementation;
  const elsewhere = [...build.flat(), ...requires.flatMap(({ check = [] }) => check), ...Object.values(env)];
  const unknownIn = (words: readonly string[], known: readonly string[]): string[] =>
    words
      .flatMap((word) => [...word.matchAll(/\$\{([^{}]*)\}/g)])
      .filter(([, variable = '']) => !known.includes(variable))
      .map(([written, variable]) =>
        formatDiagnostic({
          ...origin,
          cause: `${name} has ${quote(written)}, which is not filled in`,
          fix:
            variable === 'input'
              ? 'It serves only in the command of a oneshot program.'
              : suggest(
                  written,
                  known.map((one) => `\${${one}}`),
                  'variables',
                ),
        }),
      );
  const inCommand = protocol === 'oneshot' ? [...VARIABLES, 'input'] : VARIABLES;
  return [...new Set([...unknownIn(command, inCommand), ...unknownIn(elsewhere, VARIABLES)])];
}
