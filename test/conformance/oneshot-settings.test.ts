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

  test("lies beside the case's files, and replaces none of them", async () => {
    const files = [{ path: 'input', content: Buffer.from('file ') }];
    const { text } = await plainProgram(naming('cat "$(dirname "$1")/input" "$1"')).ask({ files, input: 'input' });
    expect(text).toBe('file input');
  });
});

test('each reject code is a refusal, and another status names the way to add it', async () => {
  const { ask } = plainProgram('exit $1', { rejectExitCodes: [1, 65] });
  expect([(await ask({ args: ['1'] })).kind, (await ask({ args: ['65'] })).kind]).toEqual(['reject', 'reject']);
  expect((await ask({ args: ['2'] })).message).toMatch(
    /status 2 .*--reject-exit-code.* reject-exit-code in the config/,
  );
});

test('reject-on-stderr makes a refusal of a complaint, but never of a crash', async () => {
  const { ask } = plainProgram('printf "$2" >&2; exit $1', { rejectOnStderr: true });
  expect(await ask({ args: ['0', 'bad'] })).toMatchObject({ kind: 'reject', text: 'bad' });
  expect([(await ask({ args: ['0', ''] })).kind, (await ask({ args: ['2', 'bad'] })).kind]).toEqual(['ok', 'crashed']);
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
