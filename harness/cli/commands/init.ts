import { commandScaffold, presetScaffold } from '../../init/from-preset.js';
import { type Scaffold, writeScaffold } from '../../init/scaffold.js';
import { withSchemaLine } from '../../init/schema-line.js';
import { starterScaffold } from '../../init/starter.js';
import { joinBlocks } from '../../report/terminal/paint.js';
import { ConformError } from '../../support/errors.js';
import { ownCommandLine } from '../../support/shell-quote.js';
import type { CliContext } from '../context.js';
import { EXIT } from '../context.js';
import type { Flags } from '../flags.js';

export function init({ lang = ['js'], preset, command, protocol }: Flags, cli: CliContext): number {
  const [language = '', another] = lang;
  if (another !== undefined) throw new ConformError({ cause: 'init writes one driver', fix: 'Name one language.' });
  if (command !== undefined && preset === undefined) {
    throw new ConformError({
      cause: 'init --command needs suites to test it with',
      fix: 'Add --preset, or write the config by hand.',
    });
  }
  const { scaffold, advice } = chooseScaffold(language, { preset, command, protocol });
  writeScaffold(withSchemaLine(scaffold, process.cwd()), process.cwd());
  cli.print(
    joinBlocks([
      [...scaffold.keys()].map((path) => `Wrote ${path}`),
      [`Run it with: ${ownCommandLine(cli.invocation, process.platform === 'win32')}`, advice],
    ]),
  );
  return EXIT.passed;
}

function chooseScaffold(
  language: string,
  { preset, command, protocol }: Flags,
): { scaffold: Scaffold; advice: string } {
  if (preset === undefined) return starterScaffold(language);
  return command === undefined ? presetScaffold(preset, language) : commandScaffold(preset, command, protocol);
}
