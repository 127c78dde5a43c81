// Follows a page of the manual as a reader would. A code block with `file=NAME` or `append=NAME` after its language is
// written to that file. In a `console` block each command is run, and must print what the page shows.
import { existsSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import MarkdownIt from 'markdown-it';
import { expect } from 'vitest';
import { cleanEnv, ROOT } from '../support/cli.js';

/** What differs from one machine or run to the next. */
const VARYING = /\d[\d,.]* (?:ms|s|a second)\b|\((?:Node|Python) [\d.]+\)/g;

export function blocksIn(page) {
  const tokens = new MarkdownIt().parse(readFileSync(join(ROOT, page), 'utf8'), {});
  return tokens.filter(({ type }) => type === 'fence');
}

/** Lets npx find the working tree's command. */
export function linkCommand({ path }) {
  mkdirSync(path('node_modules/.bin'), { recursive: true });
  symlinkSync(join(ROOT, 'bin/terrace-conform.cjs'), path('node_modules/.bin/terrace-conform'));
}

/** Returns the number of commands that were run. */
export async function followPage(page, { cwd, env, path, read, write }) {
  const options = { cwd, env: cleanEnv({ ...env, npm_config_yes: 'false' }), extendEnv: false, stdin: 'ignore' };
  let count = 0;
  let exitCode = 0;
  for (const { info, content } of blocksIn(page)) {
    const [, action, name] = info.match(/ (file|append)=(\S+)/) ?? [];
    if (action) write(name, action === 'append' && existsSync(path(name)) ? read(name) + content : content);
    if (info !== 'console') continue;
    for (const [, command, shown] of content.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      // The last exit code is passed on, so that a page can show it with `echo $?`.
      const ended = await execa('sh', ['-c', `exec 2>&1; (exit ${exitCode}); ${command}`], {
        ...options,
        reject: false,
      });
      exitCode = ended.exitCode;
      expectShown(ended.stdout, shown, `${page}: ${command}`);
      count++;
    }
  }
  return count;
}

/** A line of three dots stands for any lines. */
function expectShown(printed, shown, label) {
  const [actual, expected] = [printed, shown].map((text) => `${text.replace(VARYING, '…').trimEnd()}\n`);
  const parts = expected
    .split(/^ *\.\.\.\n/m)
    .map((part) => part.replace(/[^\w\s]/gu, (mark) => `\\u{${mark.codePointAt(0).toString(16)}}`));
  const matches = new RegExp(`^${parts.join('(?:.*\\n)*')}$`, 'u').test(actual);
  expect.soft(actual, label).toBe(matches ? actual : expected);
}
