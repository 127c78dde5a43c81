import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli.js';

const tracked = (...globs) =>
  execFileSync('git', ['ls-files', '--', ...globs], { cwd: ROOT, encoding: 'utf8' })
    .split('\n')
    .filter(Boolean);
const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const tokensOf = (page) => new MarkdownIt().parse(read(page), {});

const PAGES = tracked('*.md', ':!test');
const SOURCES = tracked('harness', 'adapters/common', 'templates', 'bench', 'scripts', '.ci');

function linksIn(page) {
  const inline = tokensOf(page).flatMap(({ children }) => children ?? []);
  const targets = inline.flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? []);
  return targets
    .filter((target) => !/^https?:/.test(target))
    .map((target) => (target.startsWith('#') ? page + target : join(dirname(page), target)));
}

function headingsOf(page) {
  const tokens = tokensOf(page);
  return tokens.filter((_, index) => tokens[index - 1]?.type === 'heading_open').map(({ content }) => content);
}

function leadsSomewhere(link) {
  const [file, anchor] = link.split('#');
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-');
  return existsSync(join(ROOT, file)) && (!anchor || headingsOf(file).map(anchorOf).includes(anchor));
}

test.for(PAGES)('every link in %s leads somewhere', (page) => {
  expect(linksIn(page).filter((link) => !leadsSomewhere(link))).toEqual([]);
});

test('every page that a message or a comment names exists', () => {
  const named = SOURCES.flatMap((file) => read(file).match(/docs\/[\w/-]+\.md(#[\w-]+)?/g) ?? []);
  expect(named).not.toEqual([]);
  expect(named.filter((link) => !leadsSomewhere(link))).toEqual([]);
});

test('the README links to every page of the manual', () => {
  const linked = linksIn('README.md').map((link) => link.split('#')[0]);
  expect(PAGES.filter((page) => page.startsWith('docs/') && !linked.includes(page))).toEqual([]);
});

test('every message that the troubleshooting page explains is one that the code has', () => {
  const code = SOURCES.map(read).join('\n');
  const messages = headingsOf('docs/troubleshooting.md').flatMap((heading) => heading.match(/(?<=^`).*(?=`$)/) ?? []);
  expect(messages).not.toEqual([]);
  expect(messages.flatMap((message) => message.split(' ... ')).filter((part) => !code.includes(part))).toEqual([]);
});
