import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import { presetNames } from '../config/presets.js';
import { packagePath } from '../support/package-path.js';
import { ask } from './commands/ask.js';
import { DEFAULT_RUNS, DEFAULT_SHRINK_SECONDS, fuzz } from './commands/fuzz.js';
import { init } from './commands/init.js';
import { list } from './commands/list.js';
import { compare, merge, report } from './commands/results.js';
import { run } from './commands/run.js';
import type { CliContext } from './context.js';
import {
  addAskingFlags,
  addGithubFlag,
  addImplementationFlags,
  addOutFlag,
  addProcessFlags,
  addReportFlags,
  addSelectionFlags,
  addShardFlag,
  commaList,
  type Flags,
  reporterList,
  seconds,
  wholeNumber,
} from './flags.js';

const EXAMPLES = `
Examples:
  terrace-conform                             everything
  terrace-conform --langs js,c linedata:tabs  two languages, one key
  terrace-conform --watch --lang go           again at every save
  terrace-conform --command ./decoder test    your program, your suites
  terrace-conform --python json:loads test    your function, with no driver
  terrace-conform --preset toml --command ./decoder
  terrace-conform --reporter terminal,html    also write reports/index.html
  terrace-conform ask report.toml --shrink    what each library says to one input
  terrace-conform fuzz --time 60              look for new disagreements

Exit codes: 0 all is as expected, 1 an implementation is at fault,
2 the run could not be trusted, 130 interrupted.`;

export function createProgram(cli: CliContext, exit: (code: number) => void): Command {
  const program: Command = new Command('terrace-conform')
    .description("Run one suite against a format's libraries in every language.")
    .exitOverride()
    .enablePositionalOptions()
    .option('-V, --version', 'print the version')
    .addHelpText('after', ({ command }) =>
      command === program ? `\nPresets: ${presetNames().join(', ')}\n${EXAMPLES}` : '',
    );
  // A flag may stand before the command's name or after it. --no-github in either place must win over the other's default.
  const flagsOf = (command: Command): Flags => ({
    ...command.optsWithGlobals(),
    github: program.opts().github && command.opts().github,
  });

  addProcessFlags(addShardFlag(addSelectionFlags(program)).option('--failed', 'only what failed in the last run'))
    .option('--require-config', 'exit 2 instead of running the default preset')
    .option('--bail', 'stop at the first failure')
    .option('--isolate', 'give every case a process of its own')
    .addOption(new Option('--watch', 'rerun what each save affects').conflicts(['update', 'updateKnownFailures']))
    .optionsGroup('Expectations:')
    .option('--update', 'write expected outputs from the reference, or the implementation named by --lang')
    .option('--known-failures <file>', "use this list instead of the config's")
    .addOption(
      new Option('--update-known-failures', 'list new failures, and drop entries that pass').conflicts([
        'bail',
        'update',
      ]),
    );
  addReportFlags(program).action(async (words: string[], flags: Flags & { version?: boolean }) => {
    if (flags.version) cli.print(`${JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version}\n`);
    exit(flags.version ? 0 : await run(words, flags, cli));
  });

  addShardFlag(addSelectionFlags(program.command('list').description('print the ids of the selected cases')))
    .option('--verbose', 'add the key, file:line and tags of each')
    .action((words: string[], _, command: Command) => exit(list(words, flagsOf(command), cli)));

  addProcessFlags(addAskingFlags(program.command('ask').description("show every library's answer to one input")))
    .usage('[options] [file] [-- arguments...]')
    .argument('[file...]', 'the input (default: stdin), and after -- any arguments for the implementations')
    .optionsGroup('Asking:')
    .option('--shrink', 'cut the input down, while the same implementations differ in the same way')
    .option('--shrink-time <seconds>', `how long to shrink (default: ${DEFAULT_SHRINK_SECONDS})`, seconds)
    .option('--save <file>', 'add the input to this Terrace suite, as a case')
    .option('--name <text>', 'the name of the saved case')
    .option('--expect <name>', 'whose answer the saved case expects (default: the reference, else what all gave)')
    .option('--reporter <name>', 'terminal, or markdown to paste into a bug report', reporterList)
    .action(async (words: string[], _, command: Command) => {
      // Commander drops the separator, and joins the words on its two sides.
      const separator = process.argv.indexOf('--');
      const args = separator < 0 ? undefined : process.argv.slice(separator + 1);
      exit(await ask(words.slice(0, words.length - (args?.length ?? 0)), args, flagsOf(command), cli));
    });

  addImplementationFlags(program.command('init').description('start a project, or add a driver to one'), [
    'command',
    'protocol',
  ])
    .option('--lang <name>', 'js (default), c, python, go, rust or java', commaList)
    .option('--preset <name>', "test your own library against a preset's suites")
    .action((_, command: Command) => exit(init(flagsOf(command), cli)));

  addReportFlags(program.command('report').description('make reports again from a results.json'))
    .argument('[results]', 'default: the one under --out')
    .action((file: string | undefined, _, command: Command) => exit(report(file, flagsOf(command), cli)));

  addReportFlags(program.command('merge').description('join shards or per-language runs into one'))
    .option('--require-all', 'refuse when a configured implementation is in no part')
    .argument('<results...>', 'results.json files, or their folders')
    .action((files: string[], _, command: Command) => exit(merge(files, flagsOf(command), cli)));

  addGithubFlag(program.command('compare').description('list what changed; exit 1 on a regression or a new skip'))
    .option('--verbose', 'list every change')
    .argument('<base>', 'the earlier results.json')
    .argument('<head>', 'the later one')
    .action((base: string, head: string, _, command: Command) => exit(compare(base, head, cli, flagsOf(command))));

  addOutFlag(
    addProcessFlags(
      addSelectionFlags(program.command('fuzz').description('search for disagreements, crashes and hangs')),
    ).optionsGroup('Fuzzing:'),
  )
    .option('--seed <n>', 'the same seed gives the same inputs (default: random)', wholeNumber(0, 2 ** 32 - 1))
    .option(
      '--runs <n>',
      `how many inputs (default: ${DEFAULT_RUNS}, without --time)`,
      wholeNumber(1, Number.MAX_SAFE_INTEGER),
    )
    .option('--time <seconds>', 'how long to search', seconds)
    .option(
      '--shrink-time <seconds>',
      `how long to shrink what was found (default: ${DEFAULT_SHRINK_SECONDS})`,
      seconds,
    )
    .option('--known-failures <file>', "use this list instead of the config's")
    .option('--bytes', 'also send bytes that are not UTF-8; for those only crashes and hangs count')
    .action(async (words: string[], _, command: Command) => exit(await fuzz(words, flagsOf(command), cli)));
  return program;
}
