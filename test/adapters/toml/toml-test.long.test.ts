// Holds the preset to toml-test's own runner, on the cases that the runner embeds and with its users' programs.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { conform } from '../../support/cli.js';
import { project, temporaryFolder } from '../../support/project.js';
import { needTools } from '../../support/toolchains.js';

const RUNNER = 'github.com/toml-lang/toml-test/v2';
const PROGRAMS = [
  `${RUNNER}/cmd/toml-test@v2.2.0`,
  'github.com/BurntSushi/toml/cmd/toml-test-decoder@v1.6.0',
  'github.com/BurntSushi/toml/cmd/toml-test-encoder@v1.6.0',
  'github.com/pelletier/go-toml/v2/cmd/gotoml-test-decoder@v2.2.4',
];

/** Published encoders pass every case, so this damages some values, some types and some syntax. */
const FAULTY_ENCODER = `#!/bin/sh
./toml-test-encoder | sed 's/true/false/; s/[.]0$//; s/Z$/+01:00/; s/= inf/= Inf/'
`;

/** Writes each line feed of a string as it is, in a multi-line string, and ends every line with CRLF. */
const CRLF_ENCODER = String.raw`#!/bin/sh
./toml-test-encoder | sed -E '/^\w+ = "[^"\]*(\\n[^"\]*)+"$/ { s/"/"""/g; s/\\n/\r\n/g; }; s/$/\r/'
`;

const folder = temporaryFolder();
let checkout = '';

beforeEach(async (context) => {
  needTools(context, 'go');
  if (checkout) return;
  writeFileSync(join(folder, 'faulty-encoder'), FAULTY_ENCODER, { mode: 0o755 });
  writeFileSync(join(folder, 'crlf-encoder'), CRLF_ENCODER, { mode: 0o755 });
  for (const program of PROGRAMS) await execa('go', ['install', program], { cwd: folder, env: { GOBIN: folder } });
  checkout = JSON.parse(
    (await execa('go', ['mod', 'download', '-json', `${RUNNER}@v2.2.0`], { cwd: folder })).stdout,
  ).Dir;
});
afterAll(() => rmSync(folder, { recursive: true }));

async function theirs(args) {
  const flags = ['test', '-json', '-v', '-timeout=30s', ...args];
  const { tests } = JSON.parse((await execa(join(folder, 'toml-test'), flags, { cwd: folder, reject: false })).stdout);
  const ran = tests.filter(({ skipped }) => !skipped);
  return Object.fromEntries(ran.map(({ path, failure }) => [path.replace(/^encoder/, 'valid'), failure === '']));
}

async function ours(args) {
  const env = { TERRACE_CONFORM_CACHE: join(folder, 'cache') };
  const { results, stderr } = await conform(['--preset', 'toml', '--from', checkout, ...args], { cwd: folder, env });
  expect(results, stderr).toBeDefined();
  const nameOf = (id) => /\b((in)?valid\/.*)\.\w+$/.exec(id)[1];
  const asked = results.cases.filter(({ results }) => results.custom.status !== 'skipped');
  return Object.fromEntries(asked.map(({ id, results }) => [nameOf(id), results.custom.status === 'passed']));
}

/** Agreeing that all passed, or that all failed, would show little. */
function expectSameVerdicts(found, expected) {
  expect(found).toEqual(expected);
  expect(new Set(Object.values(found))).toEqual(new Set([true, false]));
}

test.for([
  ['./toml-test-decoder', '1.0'],
  ['./toml-test-decoder', '1.1'],
  ['./gotoml-test-decoder', '1.1'],
])('%s fails the same cases of TOML %s', async ([decoder, version]) => {
  const found = await ours(['--command', decoder, ...(version === '1.0' ? [] : ['--tag', 'toml-1.1'])]);
  expectSameVerdicts(found, await theirs([`-decoder=${decoder}`, `-toml=${version}`]));
});

test('a decoder fails the same cases with integers as floats', async () => {
  const { 'valid/integer/long': _, ...found } = await ours([
    '--command',
    './toml-test-decoder',
    '--compare-options',
    'int-as-float',
  ]);
  expectSameVerdicts(found, await theirs(['-decoder=./toml-test-decoder', '-int-as-float']));
});

test.for([
  ['./faulty-encoder', [], []],
  ['./crlf-encoder', [], []],
  ['./toml-test-encoder', ['--compare-options', 'int-as-float'], ['-int-as-float']],
])('%s fails the same cases with %j', async ([encoder, ourFlags, theirFlags]) => {
  const found = await ours(['--command', encoder, '--tag', 'encoder', ...ourFlags]);
  const only = '-run=encoder/*,encoder/*/*';
  expectSameVerdicts(found, await theirs(['-decoder=./toml-test-decoder', `-encoder=${encoder}`, only, ...theirFlags]));
});

test('a refusal without the expected message fails the same case', async () => {
  const file = 'errors.json';
  const errors = { 'table/equals-sign': 'no such words', 'invalid/float/exp-dot-01.toml': 'toml: line' };
  const path = project({ [file]: errors }).path(file);
  const found = await ours(['--command', './toml-test-decoder', '--messages', path]);
  expectSameVerdicts(found, await theirs(['-decoder=./toml-test-decoder', `-errors=${path}`]));
  expect(found['invalid/table/equals-sign']).toBe(false);
});
