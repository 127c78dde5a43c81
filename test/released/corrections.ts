// The wrong results of a release that have been corrected. Each is a heading of docs/upgrading.md, with a project that
// shows it: `before` is what its steps saw in the releases `wrongIn`, and `now` what they see in the working tree.
// In the other releases the project must give what it gives now, from the release `since` on.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { capitals, config, FENCE, FLAWED, known, shell, suite, UPPER } from './parts.js';

const FIRST = ['9ac69ea'];
const WITH_KNOWN = { 'known-failures': 'known.yaml' };
const runOnce = ({ run }) => run();
/** For a feature that came with the second release. */
const SECOND = { wrongIn: ['e707c35'], since: 'e707c35' };
const CAT = shell('cat');
const FUZZ = ['fuzz', '--seed', '1', '--runs', '2000'];
const statusesOf = ({ verdicts = [] }) => verdicts.map((verdict) => verdict.split(' ').at(-1));
const runForStatuses = async ({ run }) => {
  const ran = await run();
  return { code: ran.code, statuses: statusesOf(ran) };
};

/** A project whose function evaluates each input as JS. */
function evaluating(cases, settings = {}) {
  return {
    ...config({ mine: { js: './lib.mjs:run', ...settings } }),
    'lib.mjs': 'export const run = (text) => eval(text);',
    'test/a.tce': suite(cases),
  };
}

/** A checkout of toml-test in `toml`, whose one valid document has a string at the key `a`. */
function tomlSuite(document, value) {
  const list = 'valid/a.toml\nvalid/a.json\ninvalid/b.toml\n';
  return {
    'toml/tests/valid/a.toml': document,
    'toml/tests/valid/a.json': { a: { type: 'string', value } },
    'toml/tests/invalid/b.toml': 'b',
    'toml/tests/files-toml-1.0.0': list,
    'toml/tests/files-toml-1.1.0': list,
  };
}

export const CORRECTIONS = [
  {
    heading: 'An uncaught error fails its case',
    ...SECOND,
    files: evaluating({ a: ['input Promise.reject(new Error()), 1', 'output 1'] }),
    steps: runForStatuses,
    before: { code: 0, statuses: ['passed'] },
    now: { code: 1, statuses: ['failed'] },
  },
  {
    heading: 'Values that differ no longer look equal',
    ...SECOND,
    files: {
      ...evaluating(
        {
          bytes: ['input Buffer.from("1")', 'output 1'],
          date: ['input new Date(0).toJSON()', 'output new Date(0)', 'compare ./values.mjs'],
        },
        { 'output-as': 'json' },
      ),
      'test/values.mjs': 'export const normalize = (text) => [eval(text)];',
    },
    steps: runForStatuses,
    before: { code: 0, statuses: ['passed', 'passed'] },
    now: { code: 1, statuses: ['error', 'failed'] },
  },
  {
    heading: "A loader's value is not sent empty",
    ...SECOND,
    files: {
      ...config({ mine: CAT }, { suites: [{ loader: './load.mjs' }] }),
      'load.mjs': 'export default [{ name: "a", input: [new URL("a:b")], output: [new URL("c:d")] }];',
    },
    steps: runForStatuses,
    before: { code: 0, statuses: ['passed'] },
    now: { code: 1, statuses: ['failed'] },
  },
  {
    heading: "A library's exception is a failure",
    ...SECOND,
    files: evaluating({ a: ['input null.a', 'output 1'] }),
    steps: runForStatuses,
    before: { code: 1, statuses: ['error'] },
    now: { code: 1, statuses: ['failed'] },
  },
  {
    heading: 'A sound function is not failed for its value',
    ...SECOND,
    files: evaluating({ any: ['input Infinity', 'accept'], member: ['input ({ a: undefined })', 'output {}'] }),
    steps: runForStatuses,
    before: { code: 1, statuses: ['error', 'error'] },
    now: { code: 0, statuses: ['passed', 'passed'] },
  },
  {
    heading: 'Cases that were lost now run',
    ...SECOND,
    files: {
      ...config({ mine: CAT }, { suites: [{ data: 'a.json', input: '${.}', accept: true }] }),
      'a.json': [1, 'text', [1]],
    },
    steps: runForStatuses,
    before: { code: 0, statuses: ['passed'] },
    now: { code: 0, statuses: ['passed', 'passed', 'passed'] },
  },
  {
    heading: 'A repeated key and a field that cannot be filled in are errors',
    ...SECOND,
    files: { 'repeated.yaml': '- in: a\n  out: wrong\n  in: b\n  out: b\n', 'sound.yaml': '- in: a\n  out: a\n' },
    steps: async ({ run, write }) => {
      const codes = [];
      for (const source of [{ data: 'repeated.yaml' }, { data: 'sound.yaml', keys: '${absent}' }]) {
        const suites = [{ ...source, input: '${in}', output: '${out}' }];
        write('conformance.yaml', { suites, implementations: { mine: CAT } });
        codes.push((await run()).code);
      }
      return codes;
    },
    before: [0, 0],
    now: [2, 2],
  },
  {
    heading: 'YAML scalars keep their spelling',
    ...SECOND,
    files: {
      ...config({ mine: CAT }, { suites: [{ data: 'a.yaml', input: '${in}', output: '${out}' }] }),
      'a.yaml': '- { in: TRUE, out: "TRUE" }\n- { in: ~, out: "~" }\n- { in: !!binary YQ==, out: a }\n',
    },
    steps: runForStatuses,
    before: { code: 1, statuses: ['failed', 'failed', 'failed'] },
    now: { code: 0, statuses: ['passed', 'passed', 'passed'] },
  },
  {
    heading: 'An empty value does not overrule an output',
    ...SECOND,
    files: {
      ...config(
        { mine: shell('exit 1') },
        { suites: [{ data: 'a.json', input: '${in}', output: '${out}', 'reject-if': '${errors}' }] },
      ),
      'a.json': [{ in: 'a', out: 'a', errors: [] }],
    },
    steps: runForStatuses,
    before: { code: 0, statuses: ['passed'] },
    now: { code: 1, statuses: ['failed'] },
  },
  {
    heading: '`messages` and `message` both hold',
    ...SECOND,
    files: {
      ...config(
        { mine: shell('echo E2 too long >&2; exit 1', { messages: 'messages.yaml' }) },
        {
          suites: [{ data: 'a.json', name: '${in}', input: '${in}', 'reject-if': '${code}', message: '${code}' }],
        },
      ),
      'a.json': [{ in: 'a', code: 'E1' }],
      'messages.yaml': { 'a.json > a': 'too long' },
    },
    steps: runForStatuses,
    before: { code: 0, statuses: ['passed'] },
    now: { code: 1, statuses: ['failed'] },
  },
  {
    heading: '`list` and `loadSuites` give the cases of a run',
    ...SECOND,
    files: {
      ...config({ mine: CAT }, { 'exclusive-tags': ['v1', 'v2'] }),
      'test/a.tce': suite({ old: ['tags v1', 'input a', 'output a'], new: ['tags v2', 'input b', 'output b'] }),
      'count.mjs': "import { loadSuites } from 'terrace-conform'; console.log(String((await loadSuites({})).length));",
    },
    steps: async ({ run, command, exec }) => ({
      run: (await run()).verdicts.length,
      list: (await command(['list'])).stdout.match(/^a\.tce/gm).length,
      loadSuites: Number((await exec([process.execPath, 'count.mjs'])).stdout),
    }),
    before: { run: 1, list: 2, loadSuites: 2 },
    now: { run: 1, list: 1, loadSuites: 1 },
  },
  {
    heading: 'A condition that says `no` in words is an error',
    ...SECOND,
    files: {
      ...config(
        { mine: shell('exit 1') },
        { suites: [{ data: 'a.yaml', input: '${in}', output: '${out}', 'reject-if': '${fail}' }] },
      ),
      'a.yaml': '- { in: a, out: a, fail: no }\n',
    },
    steps: runForStatuses,
    before: { code: 0, statuses: ['passed'] },
    now: { code: 2, statuses: [] },
  },
  {
    heading: '`fuzz` does not hide a new fault behind a known one',
    ...SECOND,
    files: {
      ...config(
        { same: { js: './lib.mjs:same' }, mine: { js: './lib.mjs:mine' } },
        { reference: 'same', ...WITH_KNOWN },
      ),
      ...known('mine', 'a.tce > S > percent'),
      'lib.mjs': "export const same = (v) => v, mine = (v) => (v === '' ? 'OOPS' : v.replaceAll('%', '%25'));",
      'test/a.tce': suite({ percent: ['input %41', 'output %41'], b: ['input b', 'output b'] }),
    },
    steps: async ({ command }) => (await command(FUZZ)).code,
    before: 0,
    now: 1,
  },
  {
    heading: '`fuzz` does not overwrite its earlier findings',
    ...SECOND,
    files: {
      ...config({ same: { js: './lib.mjs:same' }, mine: { js: './lib.mjs:mine' } }, { reference: 'same' }),
      'lib.mjs': "export const same = (v) => v, mine = (v) => v.replaceAll('a', 'b');",
      'test/a.tce': suite({ a: ['input a', 'output a'] }),
    },
    steps: async ({ command, read, write }) => {
      const findings = 'reports/fuzz-1.test.tce';
      await command([...FUZZ, '--out', 'reports']);
      write(findings, `${read(findings)}# my note\n`);
      await command([...FUZZ, '--out', 'reports']);
      return { keepsNote: read(findings).includes('my note') };
    },
    before: { keepsNote: false },
    now: { keepsNote: true },
  },
  {
    heading: 'A CRLF that a TOML encoder writes in a string counts',
    ...SECOND,
    tools: ['npm'],
    files: { ...tomlSuite('a = "x\\ny"', 'x\ny'), 'answer.toml': 'a = """x\r\ny"""\r\n' },
    steps: ({ run }) => run(['--preset=toml', '--from=toml', '--tag=encoder', '--command=cat answer.toml']),
    before: { code: 0 },
    now: { code: 1 },
  },
  {
    heading: 'A URL that leads elsewhere is wrong in CommonMark',
    ...SECOND,
    tools: ['npm'],
    files: { 'spec/spec.txt': `# Links\n${FENCE} example\n<a href="a\\b">\n.\n<a href="a%5Cb">\n${FENCE}\n` },
    steps: ({ run }) => run(['--preset=commonmark', '--from=spec', '--command=cat', '--tag=links']),
    before: { code: 0 },
    now: { code: 1 },
  },
  {
    heading: 'Four disputed cases accept either answer',
    ...SECOND,
    files: tomlSuite('a = "x"', 'x'),
    steps: async ({ run }) => {
      const refusing = ['--preset=toml', '--from=toml', '--command=false', '--tag=found-by-fuzzing'];
      return [await run([...refusing, '--grep=year 0']), await run([...refusing, '--grep=130 decimals'])];
    },
    before: [{ code: 1 }, { code: 1 }],
    now: [{ code: 0 }, { code: 0 }],
  },
  {
    heading: 'A broken comparator is an error',
    wrongIn: FIRST,
    files: {
      ...config({ mine: UPPER }, WITH_KNOWN),
      ...known('mine', '*'),
      'test/broken.mjs': 'export default (expected) => expected.misspelt();',
      'test/a.tce': suite({ a: ['input a', 'output A', 'compare ./broken.mjs'] }),
    },
    steps: runOnce,
    before: { code: 0, verdicts: ['a.tce > S > a: mine known-failure'] },
    now: { code: 1, verdicts: ['a.tce > S > a: mine error'] },
  },
  {
    heading: 'The reference does not pass by agreeing with itself',
    wrongIn: FIRST,
    files: { ...config({ mine: UPPER }, { reference: 'mine' }), 'test/a.tce': suite({ a: ['input a'] }) },
    steps: runOnce,
    before: { code: 0, verdicts: ['a.tce > S > a: mine passed'] },
    now: { code: 2, verdicts: ['a.tce > S > a: mine skipped'] },
  },
  {
    heading: 'A program that never ran has not refused',
    wrongIn: FIRST,
    files: { ...config({ mine: { command: 'node misspelt.js' } }), 'test/a.tce': suite({ a: ['input a', 'reject'] }) },
    steps: runOnce,
    before: { code: 0 },
    now: { code: 1 },
  },
  {
    heading: 'A case that cannot be read stops the run',
    wrongIn: FIRST,
    files: {
      ...config({ mine: UPPER }, { suites: [{ inputs: 'c/*.in', 'output-extension': '.out' }] }),
      'c/a.in': 'a',
      'c/a.out': 'A',
    },
    links: { 'c/b.in': 'moved.in' },
    steps: runOnce,
    before: { code: 0, verdicts: ['c/a.in: mine passed'] },
    now: { code: 2 },
  },
  {
    heading: 'A case has one id, however it is selected',
    wrongIn: FIRST,
    files: { ...config({ mine: UPPER }), 'test/deep/a.tce': capitals('a') },
    steps: ({ run }) => run(['test/deep/a.tce']),
    before: { code: 0, verdicts: ['a.tce > S > a: mine passed'] },
    now: { code: 0, verdicts: ['deep/a.tce > S > a: mine passed'] },
  },
  {
    heading: '`FORCE_COLOR` does not colour the answers',
    wrongIn: FIRST,
    files: {
      ...config({ mine: { command: ['node', '--eval', 'console.log(1)'] } }),
      'test/a.tce': suite({ a: ['input', 'output 1'] }),
    },
    steps: ({ run }) => run([], { env: { FORCE_COLOR: '1' } }),
    before: { code: 1 },
    now: { code: 0 },
  },
  {
    heading: '`--update` does not trust a failing implementation over the reference',
    wrongIn: FIRST,
    files: { ...config({ sound: UPPER, flawed: FLAWED }, { reference: 'sound' }), 'test/a.tce': capitals('b') },
    steps: async ({ run, read, write }) => {
      await run();
      await run(['--failed', '--update']);
      const afterFailed = read('test/a.tce');
      write('test/a.tce', capitals('b'));
      await run(['--update'], { env: { PACKAGES: 'flawed' } });
      return [afterFailed, read('test/a.tce')].map((text) => text.match(/output .*/)[0]);
    },
    before: ['output b', 'output b'],
    now: ['output B', 'output B'],
  },
  {
    heading: '`--update` does not change an input',
    wrongIn: FIRST,
    files: {
      ...config({ mine: UPPER }),
      'test/shared.txt': 'a',
      'test/a.tce': suite({
        writes: ['input b', 'output-file shared.txt'],
        reads: ['input-file shared.txt', 'output A'],
      }),
    },
    steps: async ({ run, read }) => {
      await run(['--update']);
      return read('test/shared.txt');
    },
    before: 'B',
    now: 'a',
  },
  {
    heading: 'An old report does not outlive a later run',
    wrongIn: FIRST,
    files: { ...config({ mine: UPPER }), 'test/a.tce': capitals('a') },
    steps: async ({ run, write, exec }) => {
      await run(['--reporter', 'junit']);
      write('test/a.tce', suite({ a: ['input a', 'output wrong'] }));
      await run();
      return (await exec(['ls', 'reports'])).stdout;
    },
    before: 'junit.xml\nresults.json\n',
    now: 'results.json\n',
  },
  {
    heading: '`report` does not replace the results of a run',
    wrongIn: FIRST,
    files: { ...config({ mine: FLAWED }), 'test/a.tce': capitals('a', 'b') },
    steps: async ({ run, command, read }) => {
      await run(['--grep', 'a'], { out: 'other' });
      await run();
      await command(['report', 'other']);
      return JSON.parse(read('reports/results.json')).cases.map(({ results }) => results.mine.status);
    },
    before: ['passed'],
    now: ['passed', 'failed'],
  },
  {
    heading: '`merge` refuses parts that expected different things of input files',
    wrongIn: FIRST,
    files: { 'c/a': 'a', 'c/b': 'b', 'c/c': 'c', 'c/d': 'd' },
    steps: async ({ run, write }) => {
      const implementations = { one: shell('exit 1'), two: shell('exit 1') };
      for (const [index, reject] of [true, false].entries()) {
        write('conformance.yaml', { suites: [{ inputs: 'c/*', reject }], implementations, reference: 'one' });
        await run([`--shard=${index + 1}/2`], { out: `shard-${index + 1}` });
      }
      return (await run(['merge', 'shard-1', 'shard-2'])).code;
    },
    before: 0,
    now: 2,
  },
  {
    heading: 'JUnit names say which implementation they are for',
    wrongIn: FIRST,
    files: { ...config({ one: UPPER, two: UPPER }), 'test/a.tce': capitals('a') },
    steps: async ({ run, read }) => {
      await run(['--reporter', 'junit']);
      return [...read('reports/junit.xml').matchAll(/<testcase .*? name="(.*?)"/g)].map(([, name]) => name);
    },
    before: ['S &gt; a', 'S &gt; a'],
    now: ['S &gt; a [one]', 'S &gt; a [two]'],
  },
  {
    heading: 'The action fails when it has nothing of yours to test',
    wrongIn: FIRST,
    tools: ['bash'],
    steps: async ({ exec, home }) => {
      const script = parse(readFileSync(join(home, 'action.yml'), 'utf8')).runs.steps.at(-1).run;
      const env = { GITHUB_ACTION_PATH: home, INPUT_LANGS: 'js', INPUT_SHARD: '1/20' };
      return (await exec(['bash', '-eo', 'pipefail', '-c', script], { env })).code;
    },
    before: 0,
    now: 2,
  },
  {
    heading: "IDV's `getMap` keeps the last of equal distinguishers",
    wrongIn: FIRST,
    files: {
      'a.tce': suite({
        last: [
          'key get:map',
          'args',
          ' A',
          'input A:\\n 1\\nA:\\n 2',
          'output [["", ["A", "", ["2"]]]]',
          'compare json',
        ],
      }),
    },
    steps: ({ run }) => run(['--preset', 'idv', '--lang', 'js', 'a.tce']),
    before: { verdicts: ['a.tce > S > last: js failed'] },
    now: { verdicts: ['a.tce > S > last: js passed'] },
    changedCases: [
      { of: 'idv', id: 'accessors.test.tce > getMap > keeps the first entry of a repeated distinguisher' },
      { of: 'idv', id: 'accessors.test.tce > getMap > compares distinguishers after escapes are read' },
    ],
  },
  {
    heading: "C's `terrace_line(document, -1)` skips the indentation",
    wrongIn: FIRST,
    tools: ['cc'],
    files: {
      'main.c': `
        #include <stdio.h>
        #include "terrace.h"

        int main(void) {
            terrace_string text = {"  a b", 5};
            terrace_document document;
            terrace_create_document(&document, terrace_string_reader(&text), ' ');
            terrace_next(&document, -1);
            terrace_string line = terrace_line(&document, -1);
            printf("%.*s", (int)line.length, line.data);
        }`,
    },
    steps: async ({ exec, home, path }) => {
      await exec(['cc', '-I', join(home, 'adapters/terrace/c'), '-o', 'main', 'main.c']);
      return (await exec([path('main')])).stdout;
    },
    before: '  a b',
    now: 'a b',
  },
];
