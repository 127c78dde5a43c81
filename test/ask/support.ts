import { spawn } from 'node:child_process';
import { CLI, cleanEnv } from '../support/cli.js';
import { project } from '../support/project.js';

/** Libraries that put text into capitals, and refuse a "!". Each of the last four has one fault. */
const LIBRARIES = `
export const sound = (text) => { if (text.includes('!')) throw new SyntaxError('unexpected mark'); return text.toUpperCase(); };
export const padded = (text) => sound(text) + '\\n';
export const wordy = (text) => { if (text.includes('!')) throw new SyntaxError('that will not do'); return sound(text); };
export const dropsTabs = (text) => sound(text).replaceAll('\\t', '');
export const strict = (text) => { if (/[#%]/.test(text)) throw new SyntaxError(text.includes('%') ? 'bad percent' : 'bad hash'); return sound(text); };
export const exits = (text) => (text.includes('@') ? process.exit(3) : sound(text));
export const hangs = (text) => { while (text.includes('~')); return sound(text); };
export const late = (text) => { if (text.includes('^')) setTimeout(() => { throw new Error('too late'); }, 3000); return sound(text); };
`;

export const SUITE = '#schema test\ndescribe G\n it a\n  input a\n  output A\n';

export function askProject(names, config = {}, files = {}) {
  const implementations = Object.fromEntries(
    names.map((name) => [name, { js: `./libraries.mjs:${name}`, refuses: 'SyntaxError', version: `lib${name} 1.0` }]),
  );
  return withAsk(
    project({
      'conformance.yaml': {
        suites: 'test',
        ...config,
        implementations: { ...implementations, ...config.implementations },
      },
      'test/a.tce': SUITE,
      'libraries.mjs': LIBRARIES,
      ...files,
    }),
  );
}

/** Adds `ask(input, ...args)`, which gives the input on stdin. */
export function withAsk(made) {
  const ask = (input, ...args) => {
    const child = spawn(process.execPath, [CLI, 'ask', ...args], { cwd: made.cwd, env: cleanEnv(made.env) });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        output[name] += text;
      });
    }
    child.stdin.on('error', () => {}).end(input);
    return new Promise((settle) => child.on('close', (code) => settle({ code, ...output })));
  };
  return { ...made, ask };
}

/** The heading of each group that was printed, with the names under it. */
export function groupsIn(stdout) {
  return [
    ...stdout.matchAll(
      /^(\d+ implementations? (?:give|refuse).*)\n((?: {2}\S+(?: {2}.*)?\n)+?)(?= {2}(?:answer|\w+ says|\S+ \S)|\n)/gm,
    ),
  ].map(
    ([, heading, rows]) =>
      `${heading}: ${rows
        .match(/^ {2}\S+/gm)
        .map((name) => name.trim())
        .join(' ')}`,
  );
}

/** The input that was printed for the terminal. */
export function inputIn(stdout) {
  return [...stdout.split('\n\n')[0].matchAll(/│(.*)/g)].map(([, line]) => line).join('\n');
}
