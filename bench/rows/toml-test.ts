import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { Results } from '../../harness/results/types.js';
import { packagePath } from '../../harness/support/package-path.js';
import { formatDuration } from '../../harness/support/words.js';
import {
  type Figure,
  harness,
  type Measurement,
  realPython,
  runOnce,
  type Subject,
  sideBySide,
  times,
} from '../measure.js';

const GO_PROGRAMS = [
  'github.com/toml-lang/toml-test/v2/cmd/toml-test@v2.2.0',
  'github.com/BurntSushi/toml/cmd/toml-test-decoder@v1.6.0',
];
const VERSION = '-toml=1.1.0';
/** Either runner exits 1 when a library fails some case. `checkSameVerdicts` shows that the work was done. */
const STATUSES = [0, 1];

export function native(folder: string): Figure[] {
  const command = ['./toml-test-decoder'];
  setUp(folder, { command, 'reject-on-stderr': true });
  const withDriver = setUpDriver(folder);
  const { ours, direct, driver, theirs } = sideBySide(15, {
    driver: withDriver,
    ours: ourRun(folder, 'ours'),
    // With no Python on PATH, Node starts each process itself.
    direct: { ...ourRun(folder, 'direct'), env: { PATH: folder } },
    theirs: theirRun(folder, command),
  });
  const cases = checkSameVerdicts(theirs, join(folder, 'ours'));
  checkSameVerdicts(theirs, join(folder, 'direct'));
  checkSameVerdicts(theirs, join(folder, 'driver'));
  const figure = (work: string, { ms }: Measurement): Figure => ({
    work,
    ours: formatDuration(ms),
    beside: `toml-test: ${formatDuration(theirs.ms)}`,
    result: `${times(ms / theirs.ms)} its time`,
  });
  return [
    figure(`${cases} TOML cases, a Go library through our driver`, driver),
    figure("the same, by that library's program, a process per case", ours),
    figure('the same, with no Python on the machine', direct),
  ];
}

export function python(folder: string): Figure[] {
  const adapter = packagePath('adapters/toml/python');
  const library = join(folder, 'library');
  const pip = [realPython(), '-m', 'pip', 'install', '--quiet', '--target', library];
  runOnce({ command: [...pip, '--requirement', join(adapter, 'requirements.txt')] });
  const env = { PYTHONPATH: [library, adapter].join(delimiter) };
  const refuses = ['TOMLDecodeError', 'UnicodeDecodeError'];
  setUp(folder, { python: 'decode:decode', 'input-as': 'bytes', refuses, env });
  const { ours, theirs } = sideBySide(5, {
    ours: ourRun(folder, 'ours'),
    theirs: { ...theirRun(folder, [realPython(), packagePath('bench/rows/toml-decoder.py')]), env },
  });
  return [
    {
      work: `${checkSameVerdicts(theirs, join(folder, 'ours'))} TOML cases, a Python library by \`python:\``,
      ours: formatDuration(ours.ms),
      beside: `toml-test: ${formatDuration(theirs.ms)}`,
      result: `${times(theirs.ms / ours.ms)} faster`,
    },
  ];
}

/** Installs the runner and a decoder, and has the runner write out the cases that it embeds. */
function setUp(folder: string, implementation: object): void {
  for (const program of GO_PROGRAMS)
    runOnce({ command: ['go', 'install', program], cwd: folder, env: { GOBIN: folder } });
  runOnce({ command: ['./toml-test', 'copy', VERSION, 'cases'], cwd: folder });
  writeConfig(join(folder, 'conformance.yaml'), implementation);
  runOnce(ourRun(folder, 'ours'));
}

/** Builds the `toml` preset's Go driver, which has the same library as the decoder, and returns the run that uses it. */
function setUpDriver(folder: string): Subject {
  const program = join(folder, 'go-driver');
  const build = ['go', 'build', '-buildvcs=false', '-o', program, '.'];
  runOnce({ command: build, cwd: packagePath('adapters/toml/go'), env: { GOWORK: 'off' } });
  writeConfig(join(folder, 'driver.yaml'), { command: [program], protocol: 'persistent' });
  return { ...ourRun(folder, 'driver'), command: harness('--config', 'driver.yaml', '--out', 'driver') };
}

function writeConfig(file: string, implementation: object): void {
  const suites = [
    { inputs: 'cases/valid/**/*.toml', 'output-file': '${dir}/${stem}.json' },
    { inputs: 'cases/invalid/**/*.toml', reject: true },
  ];
  const compare = packagePath('adapters/toml/compare/decoded.js');
  writeFileSync(file, JSON.stringify({ suites, compare, implementations: { implementation } }));
}

function ourRun(folder: string, out: string): Subject {
  return { command: harness('--out', out), cwd: folder, statuses: STATUSES };
}

function theirRun(folder: string, decoder: readonly string[]): Subject {
  const command = ['./toml-test', 'test', VERSION, '-color=never', '-timeout=30s', `-decoder=${decoder.join(' ')}`];
  return { command, cwd: folder, statuses: STATUSES };
}

/** Returns the number of cases. */
function checkSameVerdicts({ stdout }: Measurement, reports: string): number {
  const { cases }: Results = JSON.parse(readFileSync(join(reports, 'results.json'), 'utf8'));
  const failed = cases.filter(({ results }) => results.implementation?.status !== 'passed');
  const ours = failed.map(({ file }) => file.replace(/^cases\/|\.toml$/g, '')).sort();
  const theirs = Array.from(stdout.matchAll(/^FAIL (\S+)/gm), ([, name]) => name).sort();
  const theirCount = [...stdout.matchAll(/(\d+) (?:passed|failed)/g)].reduce(
    (sum, [, count]) => sum + Number(count),
    0,
  );
  if (theirCount === cases.length && ours.join() === theirs.join()) return cases.length;
  throw new Error(`We failed [${ours}] of ${cases.length} cases, but toml-test [${theirs}] of ${theirCount}.`);
}
