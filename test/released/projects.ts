// Ordinary projects, which must give the same in every release and in the working tree.
// `steps` does what a user would, and returns what was seen. `codes` are the exit codes in that, so that a project
// which is broken everywhere cannot pass. `only` names the one release in which a project worked.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { capitals, config, FENCE, FLAWED, known, shell, suite, UPPER } from './parts.js';

const WITH_KNOWN = { 'known-failures': 'known.yaml' };
const TWO_FILES = { 'test/a.tce': capitals('a', 'ab', 'c'), 'test/deep/b.tce': capitals('b', 'd') };
const CORPUS = { 'c/a.in': 'a\n', 'c/a.out': 'A\n', 'c/sub/b.in': 'b\n', 'c/sub/b.out': 'B\n', 'bad/x.in': '!' };
const CORPUS_SOURCES = [
  { inputs: 'c/**/*.in', 'output-extension': '.out' },
  { inputs: 'bad/*', reject: true },
];
const REFUSING = 'text=$(cat); case $text in *!*) echo too loud >&2; exit 1;; esac; echo "$text" | tr ac-z AC-Z';
const FLAWED_COMMAND = ['--command', 'tr ac-z AC-Z'];

/** Steps that are each a run with these arguments. */
function runs(...commandLines) {
  return async ({ run }) => {
    const seen = [];
    for (const args of commandLines) seen.push(await run(args));
    return seen;
  };
}

function shellProject(name, script, settings = {}) {
  return {
    name,
    files: { ...config({ mine: shell(script, settings) }), 'test/a.tce': capitals('a', 'b') },
    steps: runs([]),
    codes: [0],
  };
}

export const PROJECTS = [
  {
    name: 'a config with two programs, and its filters',
    files: { ...config({ sound: UPPER, flawed: FLAWED }), ...TWO_FILES },
    steps: async (session) => [
      ...(await runs(
        [],
        ['--failed'],
        ['--lang', 'sound'],
        ['--grep', 'ab'],
        ['--case', 'deep/b.tce > S > d'],
      )(session)),
      await session.run([], { env: { PACKAGES: 'sound' } }),
      await session.run([], { cwd: 'test/deep' }),
      await session.command(['list']),
    ],
    codes: [1, 1, 0, 1, 0, 0, 1, 0],
  },
  {
    name: 'every field of a suite',
    files: {
      ...config({
        mine: shell(
          'case $1 in args) cat "$2"; echo "$2";; crash) exit 3;; hang) sleep 60;; no) echo too loud >&2; exit 1;; *) cat;; esac',
        ),
      }),
      'test/in.txt': 'x\r\n',
      'test/same-length.mjs': 'export default (expected, actual) => expected.length === actual.length;',
      'test/a.tce': suite({
        escapes: ['input a\\tb\\xff\\u{e9}', 'output a\\tb\\xff\\u{e9}', 'compare bytes'],
        verbatim: ['escapes off', 'input a\\n', 'output a\\n'],
        files: ['input-file in.txt', 'output-file in.txt'],
        folder: ['key args', 'file d/f', ' text ', 'args', ' ${dir}/d/f', 'output text ${dir}/d/f'],
        lines: ['input b\\na', 'output a\\nb', 'compare lines'],
        json: ['input {"a": 1.0, "b": 2}', 'output {"b": 2, "a": 1}', 'compare json'],
        regex: ['input abc', 'output ^a.c$', 'compare regex'],
        module: ['input ab', 'output cd', 'compare ./same-length.mjs'],
        placeholder: ['input ${input}', 'output ${input}'],
        refusal: ['key no', 'input', 'reject loud'],
        'other refusal': ['key no', 'input', 'reject quiet'],
        crash: ['key crash', 'input', 'reject'],
        hang: ['key hang', 'input', 'output', 'timeout 200'],
        skipped: ['input', 'output', 'skip later'],
      }),
    },
    steps: runs(['--key', 'args'], ['crash'], []),
    codes: [0, 1, 1],
  },
  {
    name: 'corpora, and paths into them',
    files: { ...config({ mine: shell(REFUSING) }, { suites: CORPUS_SOURCES }), ...CORPUS },
    steps: runs(['c/a.in'], ['c/sub'], ['bad'], []),
    codes: [0, 1, 0, 1],
  },
  {
    name: 'a reference that answers for the others',
    files: {
      ...config({ sound: UPPER, flawed: FLAWED }, { reference: 'sound', suites: ['test', { inputs: 'c/*.in' }] }),
      'test/a.tce': suite({ a: ['input a'], b: ['input b'] }),
      'c/c.in': 'c',
    },
    steps: runs(['--lang', 'flawed'], []),
    codes: [1, 1],
  },
  {
    name: 'known failures that hold, pass, go stale and are updated',
    files: { ...config({ mine: FLAWED }, WITH_KNOWN), ...TWO_FILES, ...known('mine', 'a.tce > S > ab', 'deep/* > b') },
    steps: async ({ run, write, read }) => {
      const holding = [await run(), await run(['--grep', 'c']), await run(['test'])];
      write('known.yaml', 'mine:\n  - case: "a.tce > *"\n    reason: mine\n  - case: gone\n    reason: old\n');
      const outdated = await run();
      const { code } = await run(['--update-known-failures']);
      return [...holding, outdated, { code, entries: read('known.yaml').match(/case: .*/g) }, await run()];
    },
    codes: [0, 0, 0, 1, 0, 0],
  },
  {
    name: 'paths on the command line, inside the config and outside it',
    files: { ...config({ mine: FLAWED }), ...TWO_FILES, 'more/m.tce': capitals('m') },
    steps: runs(['test/a.tce'], ['test/*.tce'], ['more'], ['more/m.tce'], ['test/a.tce', 'more'], ['./test/']),
    codes: [1, 1, 0, 0, 1, 1],
  },
  {
    name: 'one suite file, while another is half written',
    only: '9ac69ea',
    files: { ...config({ mine: UPPER }), 'test/a.tce': capitals('a'), 'test/b.tce': suite({ b: ['outptu B'] }) },
    steps: runs(['test/a.tce'], ['--case', 'a.tce > S > a'], ['--grep', 'a.tce'], ['--grep', 'b'], []),
    codes: [0, 0, 0, 2, 2],
  },
  {
    name: 'no config, with a command, paths and known failures',
    files: { ...TWO_FILES, ...known('custom', 'a.tce > S > ab', 'deep/b.tce > S > b') },
    steps: runs(
      [...FLAWED_COMMAND, 'test/a.tce'],
      [...FLAWED_COMMAND, 'test/deep/b.tce', 'test/a.tce'],
      [...FLAWED_COMMAND, 'test/**/*.tce'],
      [...FLAWED_COMMAND, '--known-failures', 'known.yaml', 'test'],
    ),
    codes: [1, 1, 1, 0],
  },
  {
    name: "no config, with the user's suite on a bundled library",
    files: { 'test/a.tce': suite({ a: ['key linedata:head-tail', 'input a b', 'output | head a | tail b |'] }) },
    steps: runs(['--lang', 'js', 'test']),
    codes: [0],
  },
  {
    name: 'no config, with a copy of a bundled suite and its known failures',
    only: '9ac69ea',
    files: known('custom', 'tabs.test.tce > *'),
    steps: async ({ run, path }, release) => {
      cpSync(join(release, 'suites/terrace/tabs.test.tce'), path('test/tabs.test.tce'));
      return [await run(['--command', 'echo wrong', '--known-failures', 'known.yaml', 'test'])];
    },
    codes: [0],
  },
  {
    name: 'a known failure for a corpus input that is a link to another',
    only: '9ac69ea',
    files: {
      ...config({ mine: FLAWED }, { ...WITH_KNOWN, suites: [CORPUS_SOURCES[0]] }),
      ...known('mine', 'c/b.in', 'c/link.in'),
      'c/b.in': 'b',
      'c/b.out': 'B',
    },
    links: { 'c/link.in': 'b.in', 'c/link.out': 'b.out' },
    steps: async ({ run }) => {
      const { code, faults } = await run();
      return [{ code, faults }];
    },
    codes: [0],
  },
  {
    name: 'a case for a package that the config lacks',
    files: {
      ...config({ mine: UPPER }),
      'test/a.tce': suite({ a: ['input a', 'output A'], b: ['packages go', 'input b', 'output B'] }),
    },
    steps: async ({ run }) => {
      const { code, verdicts } = await run();
      // The first release gave such a case no result at all.
      return [{ code, verdicts: verdicts.filter((verdict) => !verdict.endsWith(' skipped')) }];
    },
    codes: [0],
  },
  {
    name: 'data files in YAML, with odd names and conditions',
    only: 'e707c35',
    files: {
      ...config(
        { mine: shell('grep -v !') },
        {
          suites: [
            { data: 'names.yaml', each: '*/*', name: '${../@key} ${name}', input: '${in}', output: '${in}' },
            { data: 'names.yaml', each: '*/*', input: '${in}', output: '${in}', 'only-if': '${in}' },
            { data: 'errors.yaml', input: '${in}', 'reject-if': '${at}', accept: true },
          ],
        },
      ),
      'names.yaml': 'TRUE:\n  - { name: ~, in: "no" }\n  - { name: , in: b }\n  - { name: False, in: c }\n',
      'errors.yaml': '- { in: a }\n- { in: "!", at: 0 }\n- { in: b, at: 0 }\n',
    },
    steps: runs([]),
    codes: [1],
  },
  shellProject('a shell command with variables', 'text=$(cat); echo "${text}${unset:-}" | tr a-z A-Z'),
  {
    ...shellProject('a shell command that sets ${input}', 'input=$(cat); printf %s "${input}" | tr a-z A-Z'),
    only: '9ac69ea',
  },
  {
    ...shellProject('a shell command that reads ${input}', 'read -r input; echo "${input}" | tr a-z A-Z'),
    only: '9ac69ea',
  },
  {
    ...shellProject('a shell command that takes ${input} as a path', 'input="${input}"; tr a-z A-Z < "${input}"'),
    only: 'e707c35',
  },
  shellProject('a build, with its variables', '"$TOOL"', {
    env: { TOOL: '${build}/tool${exe}' },
    sources: ['test/*'],
    requires: [{ tool: 'tr' }, { check: ['test', '-d', '${harness}'] }],
    build: [
      ['sh', '-c', 'printf "#!/bin/sh\\ntr a-z A-Z" > "$TOOL"'],
      ['chmod', '+x', '${build}/tool'],
    ],
  }),
  {
    name: 'a program that reads NO_COLOR, DEBUG and PACKAGES',
    only: '9ac69ea',
    files: {
      ...config({ mine: shell('echo "$NO_COLOR $DEBUG $PACKAGES"') }),
      'test/a.tce': suite({ a: ['input', 'output 1 1 mine'] }),
    },
    steps: async ({ run }) => [await run([], { env: { CI: 'true', NO_COLOR: '1', DEBUG: '1', PACKAGES: 'mine' } })],
    codes: [0],
  },
  {
    name: '--update from the reference, and from a named implementation',
    files: {
      ...config({ sound: UPPER, flawed: FLAWED }, { reference: 'sound', suites: ['test', CORPUS_SOURCES[0]] }),
      'test/a.tce': suite({ new: ['input ab'], old: ['input c', 'output old'] }),
      'c/b.in': 'b\n',
    },
    steps: async ({ run, read }) => {
      const update = async (args) => ({ ...(await run(args)), written: [read('test/a.tce'), read('c/b.out')] });
      return [await update(['--update']), await update(['--update', '--lang', 'flawed'])];
    },
    codes: [1, 0],
  },
  {
    name: '--update under PACKAGES',
    only: '9ac69ea',
    files: {
      ...config({ sound: UPPER, go: FLAWED }, { reference: 'sound' }),
      'test/a.tce': suite({ passes: ['input b', 'output b'], old: ['input ab', 'output old'], new: ['input bc'] }),
    },
    steps: async ({ run, read }) => [
      { ...(await run(['--update'], { env: { PACKAGES: 'go' } })), written: read('test/a.tce') },
    ],
    codes: [0],
  },
  {
    name: 'the API, and the Terrace library',
    files: {
      ...config({ sound: UPPER, flawed: FLAWED }),
      ...TWO_FILES,
      'use.mjs': `
        import { ConformError, isGreen, loadSuites, runConformance } from 'terrace-conform';
        import { createLineData, createStringReader, parseLine, useDocument } from 'terrace-conform/terrace';

        for (const selection of [undefined, 'test', ['test/a.tce'], { grep: 'b' }]) {
          for (const { id, name, line, input, expectation } of await loadSuites(selection)) {
            console.log(id, name, line, String(input), expectation.kind, String(expectation.bytes));
          }
        }
        const choices = [{}, { languages: ['sound'] }, { command: ['tr', 'a-z', 'A-Z'] }, { shard: { index: 1, total: 2 } }];
        for (const options of choices) {
          const results = await runConformance(options);
          console.log(isGreen(results), results.cases.map(({ id, results }) => id + Object.values(results).map((one) => one.status)));
        }
        const error = await runConformance({ languages: ['absent'] }).catch((thrown) => thrown);
        console.log(error instanceof ConformError, Object.keys(error.diagnostics[0]));

        const lineData = createLineData();
        parseLine('  a b', lineData);
        console.log(lineData);
        for await (const node of useDocument(createStringReader('a b\\n c'))) console.log(node.level, node.head, node.tail);`,
    },
    steps: async ({ exec }) => [await exec([process.execPath, 'use.mjs'])],
    codes: [0],
  },
  {
    name: 'a run inside vitest',
    files: {
      ...config({ mine: FLAWED }, WITH_KNOWN),
      ...TWO_FILES,
      ...known('mine', '* > ab'),
      'conformance.test.mjs': "import { describeConformance } from 'terrace-conform/vitest';\ndescribeConformance();\n",
    },
    steps: async ({ exec, home, read }) => {
      const vitest = join(home, 'node_modules/vitest/vitest.mjs');
      const { code } = await exec([process.execPath, vitest, 'run', '--reporter=json', '--outputFile=vitest.json']);
      const [{ assertionResults }] = JSON.parse(read('vitest.json')).testResults;
      expect(assertionResults).toHaveLength(6);
      return [{ code, tests: assertionResults.map(({ fullName, status }) => `${fullName}: ${status}`) }];
    },
    codes: [1],
  },
  {
    name: 'the presets of public suites, on checkouts in their layouts',
    only: 'e707c35',
    files: {
      'toml/tests/valid/a.toml': 'a = 1\n',
      'toml/tests/valid/a.json': { a: { type: 'integer', value: '1' } },
      'toml/tests/invalid/b.toml': 'b\n',
      'toml/tests/files-toml-1.0.0': 'valid/a.toml\nvalid/a.json\ninvalid/b.toml\n',
      'toml/tests/files-toml-1.1.0': 'valid/a.toml\nvalid/a.json\n',
      'yaml/AAAA/in.yaml': '1\n',
      'yaml/AAAA/in.json': '1\n',
      'yaml/AAAA/test.event': '+STR\n',
      'yaml/BBBB/00/in.yaml': '[\n',
      'yaml/BBBB/00/test.event': '+STR\n',
      'yaml/BBBB/00/error': '',
      'commonmark/spec.txt': `# Tabs\n\n${FENCE} example\n<p>a</p>\n.\n<p>a</p>\n${FENCE}\n\n${FENCE} example\nb\n.\n<p>b</p>\n${FENCE}\n`,
    },
    steps: runs(
      ['--preset=toml', '--from=toml', '--command=cat', '--skip-tag=found-by-fuzzing'],
      ['--preset=yaml', '--from=yaml', '--command=cat'],
      ['--preset=commonmark', '--from=commonmark', '--command=cat', '--skip-tag=found-by-fuzzing'],
    ),
    codes: [1, 1, 1],
  },
  {
    name: 'functions in JS and Python',
    only: 'e707c35',
    tools: ['python3'],
    files: {
      'test/a.tce': suite({
        map: ['input {"a": [1, null, "x"]}', 'output {"a": [1, null, "x"]}', 'compare json'],
        wrong: ['input 1', 'output 2', 'compare json'],
        broken: ['input {', 'reject'],
      }),
    },
    steps: runs(
      ['--js', 'JSON:parse', '--refuses', 'SyntaxError', 'test'],
      ['--python', 'json:loads', '--refuses', 'ValueError', '--output-as', 'json', 'test'],
    ),
    codes: [1, 1],
  },
];
