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

const SHRINK_TIME_HELP = `How long to shrink. The default is ${DEFAULT_SHRINK_SECONDS}.`;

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
    .option('-V, --version', 'Print the version.')
    .helpOption('-h, --help', 'Print this help.')
    .addHelpText('after', ({ command }) =>
      command === program ? `\nPresets: ${presetNames().join(', ')}\n${EXAMPLES}` : '',
    );
  // A flag may stand before the command's name or after it. --no-github in either place must win over the other's default.
  const flagsOf = (command: Command): Flags => ({
    ...command.optsWithGlobals(),
    github: program.opts().github && command.opts().github,
  });

  addProcessFlags(addShardFlag(addSelectionFlags(program)).option('--failed', 'Select what failed in the last run.'))
    .option('--require-config', 'Exit 2 if there is no config, instead of running the terrace preset.')
    .option('--bail', 'Stop at the first failure.')
    .option('--isolate', 'Give every case a process of its own.')
    .addOption(
      new Option('--watch', 'After each save, rerun what it affects.').conflicts(['update', 'updateKnownFailures']),
    )
    .optionsGroup('Expectations:')
    .option('--update', 'Write the answers of the reference, or of --lang, as the expected outputs.')
    .option('--known-failures <file>', "Use this list of known failures instead of the config's.")
    .addOption(
      new Option('--update-known-failures', 'Add new failures to the list, and remove those that pass.').conflicts([
        'bail',
        'update',
      ]),
    );
  addReportFlags(program).action(async (words: string[], flags: Flags & { version?: boolean }) => {
    if (flags.version) cli.print(`${JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version}\n`);
    exit(flags.version ? 0 : await run(words, flags, cli));
  });

  addShardFlag(
    addSelectionFlags(
      program.command('list').description('Print the ids of the selected cases, and count what is left out.'),
    ),
  )
    .option('--verbose', 'Add the key, place and tags of each case, and list all that is left out.')
    .action((words: string[], _, command: Command) => exit(list(words, flagsOf(command), cli)));

  addProcessFlags(
    addAskingFlags(program.command('ask').description("Show every implementation's answer to one input.")),
  )
    .usage('[options] [file] [-- arguments...]')
    .argument('[file]', 'The input. By default it is stdin.')
    .argument('[arguments...]', 'After --, the arguments for the implementations.')
    .optionsGroup('Asking:')
    .option('--shrink', 'Cut the input down, while the same implementations differ in the same way.')
    .option('--shrink-time <seconds>', SHRINK_TIME_HELP, seconds)
    .option('--save <file>', 'Add the input to this suite file, as a case.')
    .option('--name <text>', 'The name of the saved case.')
    .option('--expect <name>', "Whose answer the saved case expects. By default it is the reference's.")
    .option('--reporter <name>', 'Give markdown for text to paste into a bug report.', reporterList)
    .action(async (_file, _arguments, _options, command: Command) => {
      // Commander drops the separator, and joins the words on its two sides.
      const words = command.args;
      const separator = process.argv.indexOf('--');
      const args = separator < 0 ? undefined : process.argv.slice(separator + 1);
      exit(await ask(words.slice(0, words.length - (args?.length ?? 0)), args, flagsOf(command), cli));
    });

  addImplementationFlags(program.command('init').description('Start a project, or add an implementation to one.'), [
    'command',
    'protocol',
  ])
    .option('--lang <name>', 'The language of the driver: js (the default), c, python, go, rust or java.', commaList)
    .option('--preset <name>', "Test your own library on this preset's suites.")
    .action((_, command: Command) => exit(init(flagsOf(command), cli)));

  addReportFlags(program.command('report').description('Make reports again from a results.json.'))
    .argument('[results]', 'A results.json. By default it is the one under --out.')
    .action((file: string | undefined, _, command: Command) => exit(report(file, flagsOf(command), cli)));

  addReportFlags(program.command('merge').description('Join shards, or runs of different languages, into one run.'))
    .option('--require-all', 'Exit 2 unless every implementation of the config has run in the parts.')
    .argument('<results...>', 'The results.json files, or their folders.')
    .action((files: string[], _, command: Command) => exit(merge(files, flagsOf(command), cli)));

  addGithubFlag(
    program
      .command('compare')
      .description('List what changed between two runs. Exit 1 for a regression or a new skip.'),
  )
    .option('--verbose', 'List every change, and not only 50 of each kind.')
    .argument('<base>', 'The earlier results.json.')
    .argument('<head>', 'The later results.json.')
    .action((base: string, head: string, _, command: Command) => exit(compare(base, head, cli, flagsOf(command))));

  addOutFlag(
    addProcessFlags(
      addSelectionFlags(program.command('fuzz').description('Search for disagreements, crashes and hangs.')),
    ).optionsGroup('Fuzzing:'),
  )
    .option(
      '--seed <n>',
      'The same seed and suite give the same inputs. By default it is random.',
      wholeNumber(0, 2 ** 32 - 1),
    )
    .option(
      '--runs <n>',
      `How many inputs to try. Without --time, the default is ${DEFAULT_RUNS}.`,
      wholeNumber(1, Number.MAX_SAFE_INTEGER),
    )
    .option('--time <seconds>', 'How long to search. Building and shrinking come on top.', seconds)
    .option('--shrink-time <seconds>', SHRINK_TIME_HELP, seconds)
    .option('--known-failures <file>', "Use this list of known failures instead of the config's.")
    .option('--bytes', 'Also send bytes that are not UTF-8. For those, only crashes and hangs count.')
    .action(async (words: string[], _, command: Command) => exit(await fuzz(words, flagsOf(command), cli)));
  return program;
}
