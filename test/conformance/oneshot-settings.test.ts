import { describe, expect, test } from 'vitest';
import { undoTextMode } from '../../harness/execute/protocol/oneshot-text-mode.js';
import { plainProgram } from '../execute/process/plain-program.js';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';

describe('${input}', () => {
  const naming = (script) => ['/bin/sh', '-c', script, 'sh', '${input}', '--file=${input}'];

  test("is a copy of a corpus file, under that file's name", async () => {
    const { cwd, env, read } = project({
      'conformance.yaml': {
        suites: [{ inputs: 'cases/*.in', 'output-extension': '.out' }],
        implementations: { mine: { command: naming('basename "$1"; cat "$1"; echo spoilt > "$1"') } },
      },
      "cases/a $& 'b.in": 'text\n',
      "cases/a $& 'b.out": "a $& 'b.in\ntext\n",
    });
    const { code, stdout } = await conform([], { cwd, env });
    expect(code, stdout).toBe(0);
    expect(read("cases/a $& 'b.in")).toBe('text\n');
  });

  test('is hidden in answers, refusals and the command', async () => {
    const { ask } = plainProgram(naming('echo "$1:3 $2 $4"; echo "bad $1" >&2; exit $3'));
    const answer = await ask({ args: ['0', '${dir}/x'] });
    expect(answer).toMatchObject({ text: '${input}:3 --file=${input} ${dir}/x\n', stderr: 'bad ${input}' });
    expect(answer.command.slice(4)).toEqual(['${input}', '--file=${input}', '0', '${dir}/x']);
    expect(await ask({ args: ['1'] })).toMatchObject({ kind: 'reject', text: 'bad ${input}\n' });
  });

  const bash = (script) => ['/bin/bash', '-c', script];
  const node = (script) => [process.execPath, '-e', script];

  test.for([
    bash('input=$(cat); printf %s "${input}"'),
    bash('set -e\ninput="$(cat)"\nprintf %s "${input}"'),
    bash('input=`cat` && printf %s "${input}"'),
    bash('IFS= read -r input; printf %s "${input}"'),
    bash('while read -r input rest || [ "$input" ]; do printf %s "${input}"; done'),
    bash('for input in $(cat); do printf %s "${input}"; done'),
    bash('f() { local input=$1; printf %s "${input}"; }; f "$(cat)"'),
    bash('f() { printf %s "${input}"; }; input=$(cat); input="${input}"; f'),
    bash('export a=1 input=$(cat); printf %s "${input}"'),
    bash('mapfile -t input; printf %s "${input}"'),
    bash('printf -v input %s "$(cat)"; printf %s "${input}"'),
    bash(': "${input:=$(cat)}"; printf %s "${input}"'),
    node('const input = fs.readFileSync(0); process.stdout.write(`${input}`)'),
    node('process.stdin.on("data", (input) => process.stdout.write(`${input}`))'),
    node('fs.readFile(0, function (error, input) { process.stdout.write(`${input}`) })'),
  ])('is left to a script that sets the variable: %s %s %j', async (command) => {
    expect(await plainProgram(command).ask({ input: 'text' })).toMatchObject({ kind: 'ok', text: 'text' });
  });

  test.for([
    bash('cat "${input}"'),
    bash('input="${input}"; cat "${input}"'),
    bash('input=$(cat "${input}"); printf %s "$input"'),
    bash('read -r input < "${input}"; printf %s "$input"'),
    bash(': --input=a input=b; my_input=c; cat "${input}"'),
    bash('echo cannot read input >&2; cat "${input}"'),
    node('const input = "${input}"; process.stdout.write(fs.readFileSync(input))'),
    [...bash('cat "${1#input=}"'), 'bash', 'input=${input}'],
    [...bash('input=$1; cat "${input}"'), 'bash', '${input}'],
  ])('is still a path in %s %s %j', async (command) => {
    expect(await plainProgram(command).ask({ input: 'text' })).toMatchObject({ kind: 'ok', text: 'text' });
  });

  test('is left to a shell that is given the variable, but not in its arguments', async () => {
    const { ask } = plainProgram(naming('printf "${input} "; cat "$1"'), { env: { input: 'json' } });
    expect(await ask({ input: 'text' })).toMatchObject({ text: 'json text' });
  });

  test("a script's own variable gets no warning, and a slip does", async () => {
    const made = project({
      'conformance.yaml': {
        suites: ['a.tce'],
        implementations: { mine: { command: bash('text=$(cat); echo "${text}${inptu}"') } },
      },
      'a.tce': 'describe A\n it a\n  input a\n  output a\n',
    });
    const { results } = await conform([], made);
    expect(results.run.warnings).toEqual([expect.stringContaining('${inptu}')]);
  });

  test("lies beside the case's files, and replaces none of them", async () => {
    const files = [{ path: 'input', content: Buffer.from('file ') }];
    const { text } = await plainProgram(naming('cat "$(dirname "$1")/input" "$1"')).ask({ files, input: 'input' });
    expect(text).toBe('file input');
  });
});

test('each reject code is a refusal, and another status names the way to add it', async () => {
  const { ask } = plainProgram('exit $1', { rejectExitCodes: [1, 65] });
  expect((await ask({ args: ['1'] })).kind).toBe('reject');
  expect((await ask({ args: ['65'] })).kind).toBe('reject');
  expect((await ask({ args: ['2'] })).message).toMatch(
    /status 2 .*--reject-exit-code.* reject-exit-code in the config/,
  );
});

test('reject-on-stderr makes a refusal of a complaint, but never of a crash', async () => {
  const { ask } = plainProgram('printf "$2" >&2; exit $1', { rejectOnStderr: true });
  expect(await ask({ args: ['0', 'bad'] })).toMatchObject({ kind: 'reject', text: 'bad' });
  expect((await ask({ args: ['0', ''] })).kind).toBe('ok');
  expect((await ask({ args: ['2', 'bad'] })).kind).toBe('crashed');
});

describe('CRLF in an answer', () => {
  const output = (text) => ({ kind: 'output', bytes: Buffer.from(text) });
  const read = (question, isWindows) =>
    undoTextMode(
      Buffer.from('a\r\nb\r'),
      { input: Buffer.from(''), compare: 'text', ...question },
      isWindows,
    ).toString();

  test.for([
    { expectation: output('a\nb') },
    { expectation: { kind: 'reject' } },
    { expectation: { kind: 'reference' } },
  ])('is LF on Windows alone (%#)', (question) =>
    expect([read(question, true), read(question, false)]).toEqual(['a\nb\r', 'a\r\nb\r']),
  );

  test.for([
    { expectation: output('a\nb'), compare: 'bytes' },
    { expectation: output('a\r\nb') },
    { expectation: output('a\\r\\nb'), compare: 'regex' },
    { expectation: { kind: 'reference' }, input: Buffer.from('\r\n') },
  ])('stays where the case could be about line ends (%#)', (question) => expect(read(question, true)).toBe('a\r\nb\r'));
});
