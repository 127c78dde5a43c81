import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { loadSuites } from '../../harness/index.js';
import { type Case, FOLDER_PLACEHOLDER } from '../../harness/suite/case.js';
import { packagePath } from '../../harness/support/package-path.js';
import { shellQuote } from '../../harness/support/shell-quote.js';
import { formatDuration } from '../../harness/support/words.js';
import { corePrograms } from '../editorconfig-programs.js';
import { type Figure, harness, runOnce, type Subject, sideBySide, times } from '../measure.js';

/** CTest's exit status when some test fails, as one does for each of these cores. */
const CTEST_FAILED = 8;
const MAX_FAILURES = 5;

/** As in the cases' own project, CTest's files are there beforehand, and a CMake script sorts unordered lines. */
export async function ctest(folder: string): Promise<Figure[]> {
  const publicCases = process.env.EDITORCONFIG_CORE_TEST;
  if (!publicCases) {
    console.error('  skipped: set EDITORCONFIG_CORE_TEST to the folder of the public cases');
    return [];
  }
  const suites = [resolve(publicCases)];
  const cases = await loadSuites({ preset: 'editorconfig', suites });
  const programs = corePrograms();
  const ours = (...args: string[]): Subject => ({
    command: harness('--preset', 'editorconfig', ...suites, ...args),
    cwd: folder,
    statuses: [1],
  });
  const all = ours('--langs', 'c,python,js');
  runOnce(all);
  const timed = sideBySide(5, {
    all,
    oneshot: ours('--command', shellQuote(programs.c)),
    c: ours('--lang', 'c'),
    python: ours('--lang', 'python'),
    js: ours('--lang', 'js'),
    'ctest c': ctestOf(cases, programs.c, join(folder, 'c')),
    'ctest python': ctestOf(cases, programs.python, join(folder, 'python')),
    'ctest js': ctestOf(cases, programs.js, join(folder, 'js')),
  });

  const cores = (['c', 'python', 'js'] as const).map((core) => ({
    core,
    own: timed[core],
    theirs: timed[`ctest ${core}`],
  }));
  for (const { core, theirs } of cores) {
    const failures = Number(theirs.stdout.match(/(\d+) tests failed/)?.[1]);
    if (!(failures <= MAX_FAILURES))
      throw new Error(`CTest failed ${failures} cases of ${core}, so it did other work.`);
  }
  const figure = (work: string, ms: number, besideMs: number): Figure => ({
    work,
    ours: formatDuration(ms),
    beside: `\`ctest -j2\`: ${formatDuration(besideMs)}`,
    result: ms < besideMs ? `${times(besideMs / ms)} faster` : `${times(ms / besideMs)} its time`,
  });
  return [
    figure(
      `${cases.length} public EditorConfig cases, three libraries`,
      timed.all.ms,
      cores.reduce((sum, { theirs }) => sum + theirs.ms, 0),
    ),
    ...cores.map(({ core, own, theirs }) => figure(`the same, ${core} only`, own.ms, theirs.ms)),
    figure('the same, oneshot, the C program', timed.oneshot.ms, timed['ctest c'].ms),
  ];
}

function ctestOf(cases: readonly Case[], program: readonly string[], folder: string): Subject {
  const literal = (text: string): string => `[==[${text}]==]`;
  const tests = cases.map(({ files, args, expectation, compare }, index) => {
    const caseFolder = join(folder, `case-${index}`);
    for (const { path, content } of files) {
      mkdirSync(dirname(join(caseFolder, path)), { recursive: true });
      writeFileSync(join(caseFolder, path), content);
    }
    const words = [...program, ...args.map((arg) => arg.toString().replaceAll(FOLDER_PLACEHOLDER, caseFolder))];
    const expected = expectation.kind === 'output' ? expectation.bytes.toString() : '';
    const sorting = ['cmake', `-DRUN=${words.join(';')}`, '-P', packagePath('bench/rows/sort-lines.cmake')];
    const sorted = `^${expected.split('\n').sort().join('\n')}\n$`;
    const [command, pattern] = compare === 'lines' ? [sorting, sorted] : [words, expected];
    // CMake would cut the pattern at a semicolon.
    const property = `PASS_REGULAR_EXPRESSION ${literal(pattern.replaceAll(';', '.'))}`;
    return `add_test(t${index} ${command.map(literal).join(' ')})\nset_tests_properties(t${index} PROPERTIES ${property})\n`;
  });
  writeFileSync(join(folder, 'CTestTestfile.cmake'), tests.join(''));
  return { command: ['ctest', '-j2'], cwd: folder, statuses: [CTEST_FAILED] };
}
