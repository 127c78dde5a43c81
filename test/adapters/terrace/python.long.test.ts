import { delimiter } from 'node:path';
import { describe, expect, it } from 'vitest';
import { needTools } from '../../support/toolchains.js';
import { checkBenchmark, checkDriver, checkStarter, readmeExample, repoPath, run, succeed } from './library-checks.js';

const library = repoPath('adapters/terrace/python');
const env = {
  ...process.env,
  PYTHONDONTWRITEBYTECODE: '1',
  PYTHONPATH: [library, repoPath('adapters/common/python')].join(delimiter),
};

/** With -S nothing installed can be imported, which shows that there is no dependency. */
function python(context, ...args) {
  needTools(context, 'python3');
  return { command: ['python3', '-S', '-W', 'error', ...args], env };
}

describe('the Python library', () => {
  it("prints what its README's example says", (context) => {
    const { code, output } = readmeExample('python');
    expect(succeed(python(context, '-c', code).command, { env })).toBe(output);
  });

  it('passes its unit tests', (context) => {
    const { status, stderr } = run(python(context, '-m', 'unittest').command, { env, cwd: library });
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(/^Ran [1-9]\d* tests/m);
  });
});

describe('the Python driver', () => checkDriver((context) => python(context, '-m', 'driver')));

describe('the Python starter', () =>
  checkStarter((context) => python(context, repoPath('templates/python/driver.py'))));

describe('the Python benchmark', () => checkBenchmark((context) => python(context, repoPath('bench/cores/core.py'))));

describe('the Python loop', () => {
  const serve = (context, handler) => python(context, '-c', `import conform; conform.serve("x", ${handler})`).command;

  it('sends a stray print to stderr, and errs on an answer that is not bytes', (context) => {
    const { stdout, stderr } = run(serve(context, 'lambda *_: print("debug")'), { env, input: '1 0 0 0\n' });
    expect(stdout).toMatch(/^conform 1 x\n1 error \d+\nthe handler must return bytes, not NoneType$/);
    expect(stderr).toBe('debug\n');
  });

  it('passes every field, and can do without a key argument', (context) => {
    const command = serve(context, 'lambda *fields: repr(fields).encode(), key_argument=False');
    expect(succeed(command, { env, input: '1 1 1 1 0 1\nkifa' })).toContain("('k', b'i', 'f', ['', 'a'])");
    expect(succeed([...command, 'a', 'b'], { env, input: 'i' })).toBe("('', b'i', '', ['a', 'b'])");
  });
});
