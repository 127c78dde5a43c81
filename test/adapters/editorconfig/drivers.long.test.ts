import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa, execaSync } from 'execa';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { project, temporaryFolder } from '../../support/project.js';
import { buildDriver, CORES, needCores } from './cores.js';

describe.for(CORES)('the %s driver', (name) => {
  let build: string | undefined;
  let command: string[];
  let folder: string;
  const writeConfig = (text, file = '.editorconfig') => writeFileSync(join(folder, file), `root = true\n${text}\n`);
  const oneshot = (...args) => execaSync(command[0], [...command.slice(1), ...args], { input: '', reject: false });

  beforeEach((context) => {
    needCores(context, name);
    build ??= temporaryFolder();
    command ??= buildDriver(name, build);
    folder = project().cwd;
  });
  afterAll(() => build && rmSync(build, { recursive: true }));

  test('answers as a oneshot program, taking no key', () => {
    writeConfig('[*.go]\nindent_style = tab\n[*.md]\nowner = docs', 'style.ini');
    const [go, md] = [join(folder, 'main.go'), join(folder, 'notes.md')];
    expect(oneshot('-f', 'style.ini', '-b', '0.8.0', go, md)).toMatchObject({
      exitCode: 0,
      stdout: `[${go}]\nindent_style=tab\n[${md}]\nowner=docs`,
    });
  });

  test.for(['-f', '-f style.ini', '-x y /notes.md'])('exits 2 with one line for the arguments %j', (args) => {
    expect(oneshot(...args.split(' '))).toMatchObject({
      exitCode: 2,
      stdout: '',
      stderr: expect.stringMatching(/^.+$/),
    });
  });

  test('keeps neither files nor options from one case to the next', async () => {
    const driver = execa(command[0], command.slice(1));
    const lines = driver[Symbol.asyncIterator]();
    const nextLine = async () => (await lines.next()).value;
    const ask = async (...options) => {
      const args = [...(name === 'js' ? ['--cache'] : []), ...options, join(folder, 'notes.md')];
      driver.stdin.write(`1 0 0 0 ${args.map((arg) => Buffer.byteLength(arg)).join(' ')}\n${args.join('')}`);
      expect(await nextLine()).toMatch(/^1 ok /);
      return nextLine();
    };
    expect(await nextLine()).toMatch(/^conform 1 \S+ \d+\.\d+\.\d+$/);

    writeConfig('[*]\nowner = other', 'style.ini');
    writeConfig('[*]\nowner = first');
    expect(await ask()).toBe('owner=first');
    expect(await ask('-f', 'style.ini')).toBe('owner=other');
    writeConfig('[*]\nowner = again');
    expect(await ask()).toBe('owner=again');
    driver.stdin.end();
    expect((await driver).exitCode).toBe(0);
  });

  // The npm library raises no error for such a line.
  if (name !== 'js') {
    test("passes on its library's refusal of an invalid line", () => {
      writeConfig('[*]\nneither a pair nor a header');
      const refusal = { exitCode: 1, stdout: '', stderr: expect.stringMatching(/pars|invalid line/) };
      expect(oneshot(join(folder, 'notes.md'))).toMatchObject(refusal);
    });
  }
});
