import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { afterAll, expect, test } from 'vitest';
import { renderHtml } from '../../../harness/report/html/page.js';
import { STATUSES } from '../../../harness/results/statuses.js';
import { printable } from '../../../harness/support/printable.js';
import { temporaryFolder } from '../../support/project.js';
import { skipFor } from '../../support/toolchains.js';
import {
  caseOf,
  FIVE,
  GREEN,
  HOSTILE_TEXTS,
  hostile,
  huge,
  inSuites,
  joined,
  MIXED,
  PASSED,
  QUIETLY_RED,
  repeat,
  resultsOf,
  wrong,
} from '../samples.js';

const folder = temporaryFolder();
let browser: Awaited<ReturnType<typeof chromium.launch>> | undefined;

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

/** The test fails on any script error, breach of the page's policy, or request for anything but the file. */
async function open(context, results, { fragment = '', ...options } = {}) {
  const executablePath = process.env.CHROMIUM ?? findChromium();
  if (!executablePath) skipFor(context, 'chromium');
  browser ??= await chromium.launch({
    executablePath,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
  const file = join(folder, `${context.task.id}.html`);
  writeFileSync(file, joined(renderHtml(results)));
  const page = await browser.newPage(options);
  const troubles = [];
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
  page.on('request', (request) => request.url().startsWith(pathToFileURL(file).href) || troubles.push(request.url()));
  context.onTestFinished(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(pathToFileURL(file) + fragment);
  return Object.assign(page, { troubles });
}

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  return names.flatMap((name) => folders.map((each) => join(each, name))).find(existsSync);
}

const names = (page) => page.locator('.result .name').allTextContents();
const focused = (page) => page.locator(':focus').getAttribute('aria-label');
const fragmentOf = (page) => page.evaluate(() => location.hash);

async function panelText(page) {
  await page.locator('.panel .command').waitFor();
  return page.locator('.panel').textContent();
}

test('the matrix has every case, the failing ones first, and a word for each cell', async (context) => {
  const page = await open(context, MIXED);
  expect(await page.title()).toBe('Conformance failed');
  expect(await names(page)).toEqual(['counts spaces', 'survives', 'was fixed', 'is excused', 'passes']);
  expect(await page.locator('.result .mark').evaluateAll((marks) => marks.map(({ title }) => title).join())).toBe(
    'failed,passed,crashed,timed out,does not apply,passed unexpectedly,known to fail,skipped,passed,passed',
  );
});

test('each implementation has its version, pass rate, time and slowest cases', async (context) => {
  const slowest = [{ id: MIXED.cases[3].id, ms: 120, estimated: true }];
  const page = await open(
    context,
    resultsOf(MIXED.cases, [{ name: 'c', version: 'libc 1.2', durationMs: 1500, slowest }]),
  );
  expect(await page.locator('.card').innerText()).toMatch(/^c\s+25%\s+1 passed.*1\.50 s\s+libc 1\.2$/s);
  await page.getByText('Slowest cases').click();
  expect(await page.locator('.slowest li').textContent()).toContain('~120 ms');
  await page.locator('.slowest a').click();
  await expect.poll(() => names(page)).toEqual(['survives']);
});

test('a failing cell opens to its input, diff and command, and the URL keeps it open', async (context) => {
  const page = await open(context, MIXED, { permissions: ['clipboard-read', 'clipboard-write'] });
  await page.getByRole('button', { name: 'c failed' }).click();
  await page.reload();
  expect(await panelText(page)).toMatch(/c: wrong answer.*lines\.test\.tce:12.*1 {3}word.*- 1 level 2\+ 1 level 1/);
  await page.getByRole('button', { name: 'Copy' }).click();
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    "terrace-conform --lang c --case 'lines.test.tce > Lines > counts spaces'",
  );
});

test('a known failure opens to its reason and diff', async (context) => {
  const page = await open(context, GREEN);
  expect(await page.title()).toBe('Conformance passed');
  await page.getByRole('button', { name: 'c known to fail' }).click();
  expect(await panelText(page)).toMatch(/excused answer.*reason: counts bytes/);
});

test('filters combine, are kept in the URL, and can be cleared', async (context) => {
  const page = await open(context, MIXED);
  await page.getByLabel('Status').selectOption('any failure');
  expect(await names(page)).toEqual(['counts spaces', 'survives', 'was fixed']);
  await page.getByLabel('go', { exact: true }).check();
  expect(await names(page)).toEqual(['survives', 'was fixed']);
  await page.getByLabel('Key').selectOption('tabs');
  expect(await names(page)).toEqual(['was fixed']);
  await page.getByRole('searchbox').fill('FIXED lines');
  expect(await fragmentOf(page)).toBe('#q=FIXED+lines&lang=go&key=tabs&status=failing');
  await page.reload();
  expect(await names(page)).toEqual(['was fixed']);
  expect(await page.locator('.cases thead th').allTextContents()).toEqual(['Case', 'go']);
  await page.getByRole('searchbox').fill('survives');
  await page.getByRole('button', { name: 'Clear the filters' }).click();
  expect(await names(page)).toHaveLength(5);
  expect(await page.getByRole('searchbox').inputValue()).toBe('');
});

test('a link with values that mean nothing here shows everything', async (context) => {
  const page = await open(context, MIXED, { fragment: '#lang=cobol&key=%ff&status=x&page=1e999&case=%&in=c' });
  expect(await names(page)).toHaveLength(5);
});

test('it works by keyboard alone', async (context) => {
  const page = await open(context, MIXED);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('/', 's', 'Tab', 'Tab', 'Tab', 'Tab', 'Tab');
  expect(await fragmentOf(page)).toBe('#q=s');
  expect(await focused(page)).toMatch(/^c failed/);
  await press('ArrowDown', 'ArrowRight', 'Enter');
  expect(await panelText(page)).toContain('go: timed out');
  expect(await focused(page)).toMatch(/^go timed out/);
  await press('ArrowDown', 'ArrowDown');
  expect(await focused(page)).toMatch(/^go skipped/);
  await press('Escape');
  expect(await page.locator('.panel').count()).toBe(0);
  expect(await focused(page)).toMatch(/^go timed out/);
});

test('a cell stays under the pointer when opening it closes a panel above', async (context) => {
  const page = await open(context, resultsOf(repeat(60, (index) => caseOf(index, { c: wrong() }))));
  await page.locator('.cell').nth(30).click();
  await panelText(page);
  const next = page.locator('.cell').nth(31);
  await next.scrollIntoViewIfNeeded();
  const before = await next.boundingBox();
  await next.click();
  expect(await panelText(page)).toContain('Lines > 31');
  expect(Math.abs((await next.boundingBox()).y - before.y)).toBeLessThan(2);
});

const FOLDERS = repeat(50, (index) => `${index < 25 ? 'valid' : 'invalid'}/feature-${index}`);

test('the scorecard starts with the worst suites, and each row and cell opens to its cases', async (context) => {
  const results = inSuites(FOLDERS, 4, ['c', 'go'], (suite, index, name) =>
    suite.endsWith('-49') && index === 0 && name === 'go' ? wrong() : PASSED,
  );
  for (const result of results.cases.slice(0, 3)) result.tags = ['v1'];
  const page = await open(context, results);
  const count = () => page.getByRole('status').textContent();
  expect(await page.locator('.sum').count()).toBe(15);
  await page.getByRole('button', { name: 'go, invalid/feature-49: 3 of 4 passed, 1 failing' }).click();
  await page.reload();
  expect(await count()).toBe('4 of 200 cases');
  expect(await fragmentOf(page)).toBe('#lang=go&suite=invalid%2Ffeature-49');
  await page.getByRole('button', { name: 'valid/', exact: true }).click();
  expect(await count()).toBe('100 of 200 cases');
  await page.getByTitle('Show every suite').click();
  expect(await count()).toBe('200 cases');
  await page.getByRole('button', { name: 'v1', exact: true }).click();
  expect(await count()).toBe('3 of 200 cases');
  expect(await page.getByLabel('Tag', { exact: true }).inputValue()).toBe('v1');
  await page.getByRole('button', { name: 'Show more: 38 other rows, none with a failure' }).click();
  expect(await page.locator('.sum').count()).toBe(53);
});

test.for([
  [3, 1280],
  [12, 1280],
  [5, 375],
  [30, 375],
])('%i long names stay whole and apart at %i pixels', async ([count, width], context) => {
  const long = repeat(count, (index) => `implementation${index}withalongname`);
  const page = await open(context, inSuites(FOLDERS, 2, long, wrong), { viewport: { width, height: 800 } });
  const broken = await page.locator('.implementation, h2').evaluateAll((all) =>
    all.filter((name) => {
      const range = document.createRange();
      range.selectNodeContents(name);
      return range.getClientRects().length > 1 || name.offsetWidth > name.parentElement.offsetWidth;
    }),
  );
  expect(broken).toHaveLength(0);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
});

test('no two statuses share a symbol', async (context) => {
  const cases = STATUSES.map((status) => caseOf(status, { c: { status }, go: { status, unreached: true } }));
  const page = await open(context, resultsOf(cases));
  expect(new Set(await page.locator('.result .mark').allTextContents()).size).toBe(STATUSES.length + 1);
});

test.for([
  ['light', 1280],
  ['dark', 1280],
  ['light', 320],
])('in %s at %i pixels it fits the width and axe finds no fault', async ([colorScheme, width], context) => {
  const long = caseOf('w'.repeat(200), Object.fromEntries(FIVE.map((name) => [name, wrong('wide'.repeat(100))])));
  const problem = { kind: 'bad-exit', message: 'it leaked', output: 'long '.repeat(100) };
  const results = resultsOf(
    [long, ...MIXED.cases],
    FIVE.map((name) => ({ name, problem })),
  );
  const page = await open(context, results, { colorScheme, viewport: { width, height: 800 } });
  await page.getByRole('button', { name: 'rust failed' }).click();
  await panelText(page);
  const rightEdges = await page
    .locator('.mark, .panel, .notice, .card, select')
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().right));
  expect(Math.max(...rightEdges, await page.evaluate(() => document.documentElement.scrollWidth))).toBeLessThanOrEqual(
    width,
  );
  const red = await page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
  expect(red < 128 ? 'dark' : 'light').toBe(colorScheme);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ preload: false })');
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
});

test.for(QUIETLY_RED)('%s is told once', async ([, results, words], context) => {
  const page = await open(context, results);
  expect(await page.locator('h1').textContent()).not.toContain('passed');
  expect(await page.locator('.notice.error').allTextContents()).toEqual([expect.stringContaining(words)]);
});

test('the verdict shows without scripts', async (context) => {
  const page = await open(context, MIXED, { javaScriptEnabled: false });
  expect(await page.locator('body').innerText()).toMatch(/^Conformance failed\s+3 passed, 1 failed, 1 crashed/);
});

test.for(HOSTILE_TEXTS)('hostile text %# stays text', async (text, context) => {
  const page = await open(context, hostile(text));
  await page.getByText('Slowest cases').click();
  await page.getByLabel('Key').selectOption({ index: 1 });
  await page.locator('.chip input').check();
  await page.locator('.cell').first().click();
  await panelText(page);
  for (const part of [
    '.version',
    '.key',
    '.tag',
    '.label',
    '.slowest a',
    '.panel .actual',
    '.panel h3',
    '.notice.warning',
    'thead',
  ]) {
    expect(await page.locator(part).first().textContent()).toContain(printable(text));
  }
  expect(await page.evaluate(() => [window.attacked, document.images.length, document.scripts.length])).toEqual([
    undefined,
    0,
    3,
  ]);
});

test('its policy runs no other script', async (context) => {
  const page = await open(context, GREEN);
  await page.evaluate(() =>
    document.body.append(Object.assign(document.createElement('script'), { text: 'window.ran = 1' })),
  );
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
  await expect.poll(() => page.troubles.splice(0)).toEqual([expect.stringContaining('Content Security Policy')]);
});

test('of 100,000 cases one page is in the document, and the last failure still opens', async (context) => {
  const page = await open(
    context,
    huge((index, name) => (name === 'go' ? wrong(`answer ${index}`) : PASSED)),
  );
  expect(await names(page)).toHaveLength(100);
  await page.getByRole('button', { name: 'Last page' }).last().click();
  expect(await fragmentOf(page)).toBe('#page=1000');
  await page.locator('.cell').last().click();
  expect(await panelText(page)).toContain('answer 99999');
  await page.getByRole('searchbox').fill('numbered 54321');
  expect(await page.getByRole('status').textContent()).toBe('1 of 100,000 cases');
});

test('a green run starts with its known failures, whose links lead only to the web', async (context) => {
  const known = (link) => ({ c: { ...wrong(), status: 'known-failure', reason: `see ${link.length}`, link } });
  const cases = [
    caseOf('passes', { c: PASSED }),
    caseOf('a > b', known('https://example.org/12'), { name: 'a > b' }),
    caseOf('scripted', known('javascript:alert(1)')),
  ];
  const page = await open(context, resultsOf(cases, [{ name: 'c' }]));
  expect(await names(page)).toEqual(['a > b', 'scripted', 'passes']);
  expect(await page.locator('.result .path').first().textContent()).toBe('lines.test.tce > Lines');
  expect(await page.locator('tr.group').allTextContents()).toEqual(['2 cases known to fail', '1 other case']);
  await page.getByText('Why cases are known to fail').click();
  await page.locator('.cell').first().click();
  await page.locator('.panel a').waitFor();
  const addresses = () => page.locator('a').evaluateAll((links) => links.map(({ href }) => href));
  expect(await addresses()).toEqual(['https://example.org/12', 'https://example.org/12']);
  await page.locator('.cell').last().click();
  await page.getByText('link: javascript:alert(1)').waitFor();
  expect(await addresses()).toEqual(['https://example.org/12']);
});

test("the columns name a custom implementation's library, and score only its own version", async (context) => {
  const implementations = [{ name: 'custom', version: 'tomlkit 0.13', excludedTags: ['v1'] }];
  const page = await open(
    context,
    resultsOf([caseOf('a', { custom: PASSED }, { tags: ['v1', 'v2'] })], implementations),
  );
  expect(await page.locator('.implementation, .card h2').allTextContents()).toEqual(['tomlkit', 'tomlkit', 'tomlkit']);
  expect(await page.locator('.scorecard .label').allTextContents()).toEqual(['v2']);
});
