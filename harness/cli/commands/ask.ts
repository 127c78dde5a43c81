import { ask as askImplementations, askVerdict } from '../../ask/ask.js';
import { describeAsked } from '../../ask/describe.js';
import { readInput } from '../../ask/input.js';
import { expectedImplementation, planAsk } from '../../ask/plan-ask.js';
import { formsFor } from '../../ask/questions.js';
import { renderAsMarkdown, renderForTerminal } from '../../ask/render.js';
import { checkSaveTarget, type Saved, saveCase } from '../../ask/save.js';
import { loadCases } from '../../plan/load-cases.js';
import type { Plan } from '../../plan/plan.js';
import { rerunWords } from '../../plan/rerun-words.js';
import { colorsFor, joinBlocks } from '../../report/terminal/paint.js';
import { ConformError, quote, throwIfAny } from '../../support/errors.js';
import { displayPath } from '../../support/paths.js';
import { printable, printableLines } from '../../support/printable.js';
import { ownCommandLine } from '../../support/shell-quote.js';
import { plural } from '../../support/words.js';
import { type CliContext, EXIT } from '../context.js';
import type { Flags } from '../flags.js';
import { withProgress } from '../progress.js';
import { toRunOptions } from '../run-options.js';
import { DEFAULT_SHRINK_SECONDS } from './fuzz.js';

/** `args` are the words after `--`, which the implementations get as their arguments. */
export async function ask(words: string[], args: string[] | undefined, flags: Flags, cli: CliContext): Promise<number> {
  checkUsage(words, flags);
  const [path] = words;
  const suite = flags.save === undefined ? undefined : checkSaveTarget(flags.save, flags.name);
  const plan = planAsk(toRunOptions([], flags, cli), cli.host);
  const expected = suite && expectedImplementation(plan, flags.expect);
  // Ctrl-C must end the wait for a pipe or a keyboard too.
  const quit = (): void => process.exit(EXIT.interrupted);
  cli.signal.addEventListener('abort', quit);
  const input = await readInput(path === '-' ? undefined : path, process.stdin);
  cli.signal.removeEventListener('abort', quit);

  const { asked: forms, unfitKeys } = formsFor(plan, input, args);
  const shrinkMs = flags.shrink ? (flags.shrinkTime ?? DEFAULT_SHRINK_SECONDS) * 1000 : undefined;
  let progress = '';
  const onProgress = (text: string): void => {
    progress = text;
  };
  const asked = await withProgress(
    cli,
    (spinner) => [`${spinner} ${progress}`],
    () => askImplementations(plan, { forms, input: input.bytes, shrinkMs, expected, onProgress }),
  );

  const warnings = asked.participants.flatMap(({ driver }) => [...(driver?.warnings ?? [])]);
  if (plan.defaultPreset) warnings.push(`There is no conformance.yaml, so the ${plan.defaultPreset} preset was asked.`);
  for (const warning of warnings) process.stderr.write(`warning: ${printableLines(warning)}\n`);
  const description = describeAsked(asked, input.bytes, unfitKeys);
  const isMarkdown = flags.reporter?.includes('markdown');
  cli.print(
    isMarkdown
      ? renderAsMarkdown(asked, description, colorsFor(false))
      : renderForTerminal(asked, description, cli.colors),
  );

  if (suite) {
    const request = { suite, name: flags.name, expected, isExpectedNamed: flags.expect !== undefined };
    const lines = describeSaved(saveCase(asked, request, plan, input.file), suite.file, plan, cli);
    // Stdout holds only what is to be pasted.
    (isMarkdown ? process.stderr : process.stdout).write(`\n${joinBlocks([lines.map(printable)])}`);
  }
  return EXIT[askVerdict(asked)];
}

function checkUsage(words: readonly string[], flags: Flags): void {
  const refuse = (cause: string, fix: string): never => {
    throw new ConformError({ cause, fix });
  };
  if (words.length > 1) {
    refuse(
      `ask takes one input, and ${quote(words[1] ?? '')} is a second`,
      'Choose a key with --key. Put arguments after --.',
    );
  }
  if (words.length === 0 && process.stdin.isTTY)
    refuse('ask needs an input', 'Name a file, pipe the input in, or give - to type it.');
  const reporters = new Set(flags.reporter);
  if (reporters.size > 1 || [...reporters].some((name) => name !== 'terminal' && name !== 'markdown')) {
    refuse('ask prints for the terminal or as Markdown', 'Give --reporter terminal or --reporter markdown.');
  }
  const needs = [
    { flag: '--name', isMissing: flags.name !== undefined && flags.save === undefined, other: '--save FILE' },
    { flag: '--expect', isMissing: flags.expect !== undefined && flags.save === undefined, other: '--save FILE' },
    { flag: '--shrink-time', isMissing: flags.shrinkTime !== undefined && !flags.shrink, other: '--shrink' },
  ];
  throwIfAny(
    needs
      .filter(({ isMissing }) => isMissing)
      .map(({ flag, other }) => ({ cause: `${flag} does nothing by itself`, fix: `Add ${other}.` })),
  );
}

function describeSaved(saved: Saved, file: string, plan: Plan, cli: CliContext): string[] {
  if ('obstacle' in saved) return [`Nothing was saved: ${saved.obstacle}.`];
  const { addedPaths } = loadCases(plan.config, { ...plan.options, suites: [file] }, plan.host);
  const command = ownCommandLine([...cli.invocation, ...rerunWords(plan, [file])], process.platform === 'win32');
  return [
    `Saved ${plural(saved.cases.length, 'case')} at ${displayPath(file)}:${saved.cases[0]?.line}.`,
    ...(addedPaths.length > 0
      ? ['No config lists that file under "suites". Add it there, or a plain run leaves it out.']
      : []),
    `Run it with: ${command}`,
  ];
}
