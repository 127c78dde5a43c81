import { beforeEach, expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';
import { needTools } from '../support/toolchains.js';
import { allPassed, evaluate, projectWith, run } from './support.js';

beforeEach((context) => needTools(context, 'python3'));

const LIBRARY = `
import asyncio, ctypes, datetime, os, subprocess, sys
print("while importing")
class Bad(Exception): pass
class Worse(Bad): pass
def throw(error): raise error
def cycle():
    items = []
    items.append({"again": items})
    return items
async def later(value):
    await asyncio.sleep(0.001)
    return throw(value) if isinstance(value, Exception) else value
def run(text): return eval(text)
def echo(*args): return repr(args)
`;
const FILES = { 'lib.py': LIBRARY };
const MINE = { python: 'lib:run', refuses: ['Bad', 'LookupError', 'Later'] };

test('--python and --refuses are a whole set-up', async () => {
  const suite =
    '#schema test\ndescribe JSON\n it reads\n  input [1]\n  output [1]\n it refuses\n  input [\n  reject Expecting\n';
  const made = project({ 'test/json.test.tce': suite });
  const { code, results } = await conform(['--python', 'json:loads', '--refuses', 'ValueError', 'test'], made);
  expect([code, results.cases.length]).toEqual([0, 2]);
  expect(results.implementations[0].version).toMatch(/^json \(Python 3\.\d+\.\d+/);
});

test('answers with text, bytes or JSON, and refuses by the listed exceptions and their subclasses', async () => {
  const rows = [
    ['"é\\r\\n"', 'é\r\n'],
    ['bytearray([255, 0])', Buffer.from([255, 0])],
    ['{"é": (1, -0.0, None, True, 10**30)}', `{"é":[1,-0.0,null,true,1${'0'.repeat(30)}]}`],
    ['["\\ud800"]', '["\\ud800"]'],
    ['[[1]] * 2', '[[1],[1]]'],
    ['later("async")', 'async'],
    ['throw(Bad())'],
    ['later(Worse("no"))'],
    ['{}["subclass of a built-in"]'],
    ['throw(type("Later", (Exception,), {})())'],
  ];
  expect(await evaluate(MINE, FILES, rows)).toEqual(allPassed(rows));
});

test('nothing that the library prints or reads touches the protocol', async () => {
  const rows = [
    ['print("0 ok 1\\n\\ud800") or "a"', 'a'],
    ['sys.__stdout__.buffer.write(b"x") and "b"', 'b'],
    ['os.write(1, b"x") and "c"', 'c'],
    ['ctypes.pythonapi.PySys_WriteStdout(b"x") * 0 or "d"', 'd'],
    ['subprocess.run([sys.executable, "-Sc", "import sys; print(1, sys.stdin.read())"]) and "e"', 'e'],
    ['sys.stdin.read() + os.read(0, 99).decode() + "f"', 'f'],
    ['sys.stdout.close() or "g"', 'g'],
    ['"h"', 'h'],
  ];
  expect(await evaluate(MINE, FILES, rows)).toEqual(allPassed(rows));
});

test('any other exception is a failure, and a value that JSON cannot hold is an error that names it', async () => {
  const errors = {
    '1 / 0':
      /^failed: the library threw ZeroDivisionError: division by zero\nTraceback.*\n.*lib\.py", line 14, in run.*add ZeroDivisionError to "refuses"/s,
    'sys.exit(0)': /^failed: the library threw SystemExit/,
    'os._exit(0)': /^crashed/,
    '{"a": [0, float("nan")]}': /^error: .*nan at \$\.a\[1\]/,
    '{"a b": {1}}': /^error: .*the set \{1\} at \$\["a b"\]/,
    '[datetime.date(2000, 1, 2)]': /^error: .*date\(2000, 1, 2\)/,
    '{1: 2}': /^error: .*the int 1 as a key/,
    '[b"x"]': /^error: .*the bytes/,
    'cycle()': /^error: .*a cycle at \$\[0\]\.again/,
    '"\\udc00"': /^error: .*lone surrogate U\+DC00/,
  };
  const rows = Object.keys(errors).map((input) => [input, 'x']);
  // What goes wrong around the call is no refusal, although Python raises a ValueError for some of it.
  const told = await evaluate({ ...MINE, refuses: ['ValueError', 'TypeError'] }, FILES, rows);
  for (const [input, pattern] of Object.entries(errors)) expect.soft(told[input]).toMatch(pattern);
});

test('gives the input as text, bytes or arguments', async () => {
  const echo = { python: 'lib:echo', refuses: ['ValueError'] };
  const implementations = {
    text: echo,
    strict: { ...echo, refuses: ['UnicodeDecodeError'] },
    bytes: { ...echo, 'input-as': 'bytes' },
    members: { ...echo, arguments: ['a', 'b', 'c'] },
    required: { python: 'pair:pair', arguments: ['a', 'b', 'c'] },
    json: { ...echo, 'output-as': 'json' },
  };
  const cases = {
    text: ['\ufeffé\r\n', "('\\ufeffé\\r\\n',)"],
    bytes: [Buffer.from([255]), "(b'\\xff',)"],
    members: ['{"b": 1.0, "z": 0}', '(None, 1.0)'],
    required: ['{"a": 1}', '[1,null,3]'],
    json: ['x', `"('x',)"`],
    strict: [Buffer.from([255])],
    other: ['{"z": 0}'],
  };
  const ran = await run(
    projectWith(implementations, { ...FILES, 'pair.py': 'def pair(a, b, c=3): return [a, b, c]' }, cases),
  );
  for (const name of Object.keys(implementations)) expect.soft(ran[name].cases[name], name).toBe('passed');
  expect(ran.text.cases.strict).toMatch(/^error: .*not UTF-8.*input-as: bytes/);
  expect(ran.members.cases.text).toMatch(/^error: .*not JSON/);
  expect(ran.members.cases.other).toMatch(/^error: .*JSON object with a, b, c/);
});

test('json-sequence prints a line for each item, and a generator may refuse', async () => {
  const rows = [
    ['["a", {}]', '"a"\n{}\n'],
    ['iter([])', ''],
    ['(await later(n) for n in (1, 2))', '1\n2\n'],
    ['"text"', 'text'],
    ['(n or throw(Bad()) for n in (1, 0))'],
  ];
  expect(await evaluate({ ...MINE, 'output-as': 'json-sequence' }, FILES, [...rows, ['{}', 'x']])).toEqual({
    ...allPassed(rows),
    '{}': expect.stringMatching(/^error: .*the dict.*Return a list/),
  });
});
