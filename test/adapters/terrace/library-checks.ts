import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { KEYS } from '../../suites/terrace/model.js';
import { ROOT } from '../../support/cli.js';
import { project } from '../../support/project.js';

export const repoPath = (path) => join(ROOT, path);

/** A folder that lasts for the running test. */
export const scratchFolder = () => project().cwd;

export function run([file, ...args], options = {}) {
  const { status, stdout, stderr, error } = spawnSync(file, args, { maxBuffer: 2 ** 28, timeout: 120_000, ...options });
  if (error) throw error;
  return { status, stdout: stdout.toString('latin1'), stderr: stderr.toString() };
}

export function succeed(command, options = {}) {
  const { status, stdout, stderr } = run(command, options);
  expect(status, stderr).toBe(0);
  return stdout;
}

export function readmeExample(language) {
  const readme = readFileSync(repoPath(`adapters/terrace/${language}/README.md`), 'utf8');
  const block = (tag) => readme.split(`\`\`\`${tag}\n`)[1].split('```')[0];
  return { code: block(language), output: block('text') };
}

function request(id, ...fields) {
  const buffers = fields.map((field) => Buffer.from(field));
  return Buffer.concat([Buffer.from(`${id} ${buffers.map(({ length }) => length).join(' ')}\n`), ...buffers]);
}

// Each `prepare(context)` below skips the test if a tool is missing, and returns a program's { command, env }.

/** What the suite cannot ask of a Terrace driver: inputs too big to keep, and answers that are unspecified. */
export function checkDriver(prepare) {
  it('errs on an unknown key, under both protocols', (context) => {
    const { command, env } = prepare(context);
    const stderr = expect.stringContaining('unknown key "nope"');
    expect(run([...command, 'nope'], { env })).toEqual({ status: 2, stdout: '', stderr });
    expect(succeed(command, { env, input: request(7, 'nope', '', '') })).toMatch(/\n7 error \d+\n.*unknown key "nope"/);
  });

  it('walks 10,000 nested nodes', (context) => {
    const { command, env } = prepare(context);
    const levels = Array.from({ length: 10_000 }, (_, level) => level);
    const input = `${levels.map((level) => `${' '.repeat(level)}x\n`).join('')} y`;
    const parents = levels.map((level) => `${level + 1} ${level} ${level}\n`).join('');
    expect(succeed([...command, 'document:tree'], { env, input })).toBe(`${parents}10001 1 1\n`);
  });

  it('answers every key on bytes that are not UTF-8', (context) => {
    const { command, env } = prepare(context);
    const piece = fc.constantFrom(...' \n\t\0\x80\xbf\xc3\xe2\xed\xa0\xf0\xff', '\n ', '\nconfig\n ');
    const texts = fc.sample(fc.array(piece, { maxLength: 30, size: 'max' }), { seed: 1, numRuns: 200 });
    const cases = KEYS.flatMap((key) => texts.map((text) => [key, Buffer.from(text.join(''), 'latin1'), '']));
    const input = Buffer.concat(cases.map((fields, id) => request(id, ...fields)));
    const answered = succeed(command, { env, input }).match(/(?<=\n)\d+(?= ok \d+\n)/g);
    expect(answered).toEqual(cases.map((_, id) => String(id)));
  });
}

/** The starter driver, and through it the language's shared loop. */
export function checkStarter(prepare) {
  it('answers and rejects under oneshot', (context) => {
    const { command, env } = prepare(context);
    const shout = (text) => run([...command, 'shout'], { env, input: Buffer.from(text, 'latin1') });
    expect(shout('az{`\0\xe9\r\n')).toEqual({ status: 0, stdout: 'AZ{`\0\xe9\r\n', stderr: '' });
    expect(shout('')).toEqual({ status: 1, stdout: '', stderr: 'empty input' });
    expect(run([...command, 'whisper'], { env }).status).toBe(2);
  });

  it('keeps its place among folders, arguments and long inputs', (context) => {
    const { command, env } = prepare(context);
    const input = Buffer.concat([
      request(1, 'shout', '', '/é', '', '-b'),
      request(2, 'shout', 'x'.repeat(200_000), ''),
    ]);
    const answers = `conform 1 shout 0.1.0\n1 reject 11\nempty input2 ok 200000\n${'X'.repeat(200_000)}`;
    expect(succeed(command, { env, input })).toBe(answers);
  });

  it('flushes before it waits for the rest of a request', async (context) => {
    const { command, env } = prepare(context);
    const driver = execa(command[0], command.slice(1), { env, timeout: 30_000 });
    driver.stdin.write(`${request(1, 'shout', 'a\n', '')}2 5 1 0\nsho`);
    for await (const line of driver) if (line === 'A') driver.stdin.end('utb');
    expect((await driver).stdout).toMatch(/2 ok 1\nB$/);
  });

  for (const input of ['junk\n', '1 2\n', '1 5 9 0\nshout', `1 ${'9'.repeat(30)} 0 0\n`]) {
    it(`stops with one line of error at ${JSON.stringify(input)}`, (context) => {
      const { command, env } = prepare(context);
      const { status, stderr } = run(command, { env, input });
      expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/^stdin .*\n$/) });
    });
  }
}

export function checkBenchmark(prepare) {
  it('counts and sums in each mode', (context) => {
    const { command, env } = prepare(context);
    const file = join(scratchFolder(), 'document.tce');
    writeFileSync(file, 'ab c\n  d\n\nlast');
    const totals = (mode) => succeed([...command, mode, file], { env }).match(/^(\d+ \d+) \d+\n$/)?.[1];
    expect(['split', 'core', 'stream'].map(totals)).toEqual(['4 11', '4 15', '4 11']);
  });
}
