import { expect, test } from 'vitest';
import { judgeWith } from '../judge/support.js';
import { conform, statuses } from '../support/cli.js';
import { project } from '../support/project.js';
import { needTools } from '../support/toolchains.js';
import { evaluate } from './support.js';

const DEEP = '['.repeat(20_000) + ']'.repeat(20_000);

/** Values that all differ, in each language that has them. `json` is the answer, where JSON can hold the value. */
const VALUES = [
  { js: 'null', python: 'None', json: 'null' },
  { js: 'true', python: 'True', json: 'true' },
  { js: '1', python: '1', json: '1' },
  { js: '"1"', python: '"1"', json: '"1"' },
  { js: '"\\ud800"', python: '"\\ud800"', json: '"\\ud800"' },
  { js: '"\\udc00"', python: '"\\udc00"', json: '"\\udc00"' },
  { js: '"😀"', python: '"😀"', json: '"😀"' },
  { js: '"1979-05-27T00:00:00.000Z"', python: '"1979-05-27T00:00:00.000Z"', json: '"1979-05-27T00:00:00.000Z"' },
  { js: '[]', python: '[]', json: '[]' },
  { js: '[1]', python: '[1]', json: '[1]' },
  { js: '[null]', python: '[None]', json: '[null]' },
  { js: '{}', python: '{}', json: '{}' },
  { js: '{ 1: 2 }', python: '{"1": 2}', json: '{"1": 2}' },
  { js: '{ a: 1, b: undefined }', python: '{"a": 1}', json: '{"a": 1}' },
  { js: '{ a: 1, b: null }', python: '{"a": 1, "b": None}', json: '{"a": 1, "b": null}' },
  { js: '{ "(number)": ["NaN"] }', python: '{"(number)": ["NaN"]}', json: '{"(number)": ["NaN"]}' },
  { js: 'nest(20000)', python: 'nest(20000)', json: DEEP },
  { js: 'NaN', python: 'float("nan")' },
  { js: 'Infinity', python: 'float("inf")' },
  { js: '-Infinity', python: '-float("inf")' },
  { js: 'new Date("1979-05-27")', python: 'datetime.date(1979, 5, 27)' },
  { js: 'Buffer.from("1")', python: 'b"1"' },
  { js: 'new Map([[1, 2]])', python: '{1: 2}' },
  { js: 'new Set()', python: 'set()' },
  { js: 'new Set([1])', python: '{1}' },
  { js: '1n', python: 'decimal.Decimal(1)' },
  { js: 'new Date(NaN)' },
  { js: '[undefined]' },
  { js: 'new Int32Array([1])' },
  { python: '"\\ud83d\\ude00"' },
];

/** These have no form at all. */
const OPAQUE = [
  { js: '() => 1', python: 'lambda: 1' },
  { js: 'new (class { #secret = 1 })()', python: 'ast.parse("1")' },
  { js: 'cycle()', python: 'cycle()' },
];

const JS = `const nest = (depth) => Array.from({ length: depth - 1 }).reduce((inner) => [inner], []);
const cycle = () => { const items = []; items.push(items); return items; };
export const run = (text) => eval('(' + text + ')');
export { run as normalize };`;
const PYTHON = `import ast, datetime, decimal, functools
def nest(depth): return functools.reduce(lambda inner, _: [inner], range(depth - 1), [])
def cycle():
    items = []
    items.append(items)
    return items
def run(text): return eval(text)`;
const FILES = { 'lib.mjs': JS, 'lib.py': PYTHON };
const TARGETS = { js: './lib.mjs:run', python: 'lib:run' };

/** The status of each case, by its name. */
async function runCases(language, cases) {
  const made = project({
    ...FILES,
    'cases.json': cases,
    'load.mjs': 'export default ({ read }) => JSON.parse(read("cases.json"));',
    'conformance.yaml': {
      suites: [{ loader: './load.mjs' }],
      compare: 'json',
      implementations: { mine: { [language]: TARGETS[language], 'output-as': 'json', refuses: ['SyntaxError'] } },
    },
  });
  return statuses((await conform([], made)).results);
}

test.for(['js', 'python'])(
  'a value from %s equals its own JSON alone, and is always accepted',
  async (language, context) => {
    if (language === 'python') needTools(context, 'python3');
    const values = [...VALUES, ...OPAQUE].filter((value) => value[language]);
    const cases = values.flatMap(({ [language]: input, json }, index) => [
      { name: `${index} accepted`, input, accept: true },
      ...(json ? [{ name: `${index} itself`, input, output: json }] : []),
      {
        name: `${index} another`,
        input,
        outputs: VALUES.map((other) => other.json).filter((one) => one && one !== json),
      },
    ]);
    const passed = Object.entries(await runCases(language, cases)).filter(([, status]) => status === 'passed');
    expect(passed.map(([name]) => name)).toEqual(cases.map(({ name }) => name).filter((name) => !/another/.test(name)));
  },
);

test('a value from normalize equals itself alone', async () => {
  const { outcome } = await judgeWith(JS);
  const more = [
    'new URL("a:b")',
    '"a:b"',
    'new (class Add { a = 2 })()',
    'new (class Subtract { a = 2 })()',
    'new (class Left { toJSON() { return { a: 2 } } })()',
    'new (class Right { toJSON() { return { a: 2 } } })()',
    'new Error("e", { cause: 1 })',
    'new Error("e", { cause: 2 })',
  ];
  const values = [...VALUES.flatMap(({ js }) => js ?? []), ...more];
  const pairs = values.flatMap((one, index) => values.slice(index).map((other) => [one, other]));
  const outcomes = await Promise.all(pairs.map((pair) => outcome(...pair)));
  expect(pairs.filter((_, index) => outcomes[index].status !== 'failed')).toEqual(values.map((one) => [one, one]));
  expect(outcomes.filter(({ status }) => status === 'passed')).toHaveLength(values.length);
  for (const { js } of OPAQUE) expect(await outcome(js, js), js).toMatchObject({ status: 'error', blame: 'suite' });
  expect(await outcome('{ a: 2 }', 'new (class Add { a = 2 })()')).toEqual({ status: 'passed' });
});

test.for([
  ['js', '{ get a() { process.exit(1); } }', 'function* () { eval("(") }()'],
  ['python', 'type("D", (dict,), {"items": lambda _: __import__("os")._exit(1)})()', '(eval("(") for _ in "a")'],
])(
  '%s leaves a value alone when nothing compares it, but runs a generator',
  async ([language, trap, lazy], context) => {
    if (language === 'python') needTools(context, 'python3');
    const cases = [
      { name: 'trap', input: trap, accept: true },
      { name: 'sprung', input: trap, output: '{}' },
      { name: 'lazy', input: lazy, accept: true },
    ];
    expect(await runCases(language, cases)).toEqual({ trap: 'passed', sprung: 'crashed', lazy: 'failed' });
  },
);

test('a failure says when an argument was rounded', async () => {
  const rows = [
    ['{"a": [9007199254740993]}', '[9007199254740993]'],
    ['{"a": 9007199254740992, "b": 9007199254740993}', 'wrong'],
    ['{"a": "9007199254740993"}', 'wrong'],
    ['{"a": 0.10000000000000000001}', '0.1'],
  ];
  const told = await evaluate({ js: 'globalThis:structuredClone', arguments: ['a'] }, {}, rows);
  expect(Object.values(told)).toEqual([
    expect.stringMatching(/^failed.* 9007199254740993 was rounded to 9007199254740992/),
    'failed: wrong answer\n',
    'failed: wrong answer\n',
    'passed',
  ]);
});
