import { CONFIG_NAME } from '../../config/presets.js';
import { initProject } from '../../init/init-project.js';
import { joinBlocks } from '../../report/terminal/paint.js';
import { ConformError } from '../../support/errors.js';
import { ownCommandLine } from '../../support/shell-quote.js';
import type { CliContext } from '../context.js';
import { EXIT } from '../context.js';
import type { Flags } from '../flags.js';

export function init({ lang = [], preset, command, protocol }: Flags, cli: CliContext): number {
  const [language, another] = lang;
  if (another !== undefined) throw new ConformError({ cause: 'init writes one driver', fix: 'Name one language.' });
  const { written, added, advice } = initProject({ language, preset, command, protocol }, cli.host);
  const changes = written.map((path) => `Wrote ${path}`);
  if (added) changes.push(`Added ${added} to ${CONFIG_NAME}`);
  const run = ownCommandLine([...cli.invocation, ...(added ? ['--lang', added] : [])], process.platform === 'win32');
  cli.print(joinBlocks([changes, [...advice, `Run it with: ${run}`]]));
  return EXIT.passed;
}
