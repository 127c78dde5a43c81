// What the reports say about the format, the library, its version and its input, through real runs.
import { existsSync } from 'node:fs';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { renderMarkdown } from '../../harness/report/markdown/markdown.js';
import { displayName } from '../../harness/report/wording/names.js';
import { describeGiven } from '../../harness/suite/excerpt.js';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';
import { echoSuite } from '../support/rogue.js';
import { caseOf, resultsOf } from './samples.js';

const ALL_REPORTS = ['--reporter', 'terminal,junit,tap,markdown,html,badge'];
const library = (version) => ({
  'node_modules/echoing/package.json': { name: 'echoing', version },
  'node_modules/echoing/index.js': 'exports.echo = (text) => text;',
});

test('every report names the format and the library, and a later run withdraws them all', async () => {
  const made = project({
    'conformance.yaml': { title: '<b>Echo & co', suites: ['a.tce'] },
    'a.tce': echoSuite(['a']),
    ...library('1.2.0'),
  });
  const { stdout, results } = await conform(['--js', 'echoing:echo', ...ALL_REPORTS], made);
  expect(results).toMatchObject({ run: { title: '<b>Echo & co' }, implementations: [{ name: 'custom' }] });
  expect(stdout).toMatch(/^<b>Echo & co\n +echoing$/m);
  const expected = {
    'summary.md': /^## ✅ Conformance passed for `<b>Echo & co`\n.*\| `echoing` \|/s,
    'index.html': /<h1>Conformance passed for &lt;b&gt;Echo &amp; co<\/h1>/,
    'junit.xml': /<property name="format" value="&lt;b&gt;Echo &amp; co"\/>/,
    'results.tap': /^# format: <b>Echo & co$/m,
    'badges/custom.svg': />echoing &lt;b&gt;Echo &amp; co conformance</,
  };
  for (const [name, pattern] of Object.entries(expected)) expect(made.read(`reports/${name}`)).toMatch(pattern);
  await conform(['--key', 'none'], made);
  expect(Object.keys(expected).filter((name) => existsSync(made.path(`reports/${name}`)))).toEqual([]);
});

test.for([
  ['tomlkit 0.13.2 (Python 3.11.7)', 'tomlkit'],
  ['@iarna/toml 2.2.5 (Node 20.1.0)', '@iarna/toml'],
  ['json (Python 3.11.7)', 'json'],
  ['my parser v2.0', 'my parser'],
  ['7zip@1.0', '7zip'],
  ['1.2.3', 'custom'],
  ['', 'custom'],
])('with the version %j, custom is shown as %s', ([version, name]) => {
  expect(displayName({ name: 'custom', version })).toBe(name);
  expect(displayName({ name: 'go', version })).toBe('go');
});

test('compare names a version that changed, which is no regression', async () => {
  const made = project({ 'a.tce': echoSuite(['a']), ...library('1.2.0') });
  await conform(['--js', 'echoing:echo', 'a.tce', '--out', 'base'], made);
  expect((await conform(['compare', 'base', 'base'], made)).stdout).not.toContain('version');
  made.write('node_modules/echoing/package.json', { name: 'echoing', version: '1.3.0' });
  await conform(['--js', 'echoing:echo', 'a.tce', '--out', 'head'], made);
  expect(await conform(['compare', 'base', 'head'], made)).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/custom: echoing 1\.2\.0 .* -> echoing 1\.3\.0/),
  });
});

test('a version is scored only for the implementations that are tested with it, in merged shards too', async () => {
  const tagged = (tags) => ` it ${tags}\n  tags ${tags}\n  input a\n  output a\n`;
  const made = project({
    'conformance.yaml': {
      suites: ['a.tce'],
      'exclusive-tags': ['v1', 'v2', 'v3'],
      implementations: { old: { js: 'echoing:echo' }, new: { js: 'echoing:echo', 'only-tags': 'v2' } },
    },
    'a.tce': `#schema test\ndescribe G\n${['v1 v2 v3', 'v1', 'v2', 'v2 v3'].map(tagged).join('')}`,
    ...library('1.0.0'),
  });
  const whole = await conform([], made);
  for (const index of [1, 2]) await conform(['--shard', `${index}/2`, '--out', `part${index}`], made);
  for (const { stdout } of [whole, await conform(['merge', 'part1', 'part2'], made)]) {
    expect(stdout.match(/^tag .*/gm)).toEqual([
      expect.stringMatching(/v1 +2 ✓ +-$/),
      expect.stringMatching(/v2 +- +3 ✓$/),
    ]);
  }
});

test('a name or a file that holds the separator of ids is recorded whole', async () => {
  const made = project({ 'x > y.tce': echoSuite(['a > b', 'c']), ...library('1.0.0') });
  const { results } = await conform(['--js', 'echoing:echo', 'x > y.tce'], made);
  expect(results.cases.map(({ suite, name }) => ({ suite, name }))).toEqual([
    { suite: 'x > y.tce', name: 'a > b' },
    { suite: 'x > y.tce', name: undefined },
  ]);
});

test('a JSON input is shown as JSON of the same value, with nothing invisible', async () => {
  const value = { pattern: '^\\d+\n"', hidden: '\u200b\x7f\u{e0001}', long: 'x'.repeat(500) };
  const suite = [{ input: value, output: 'other' }];
  const made = project({
    'conformance.yaml': { suites: [{ data: 'cases.json', input: '${input}', output: '${output}' }] },
    'cases.json': suite,
    ...library('1.0.0'),
  });
  const { stdout } = await conform(['--js', 'echoing:echo'], made);
  const shown = stdout.match(/input\n +1 │(.*)/)[1];
  expect(shown).toMatch(/^[ -~]+$/);
  expect(JSON.parse(shown)).toEqual(value);
});

test.for(['a\\b', '[a\\b]', '1\n', '{"a": 1}'])('the input %j needs no second form', (text) => {
  expect(describeGiven({ input: Buffer.from(text), args: [], files: [] }).json).toBeUndefined();
});

test.for([
  ['https://example.org/issues/12?a=`b`', ['https://example.org/issues/12?a=%60b%60']],
  ['javascript:alert(1)', []],
  ['https://example.org/> <b>bold', []],
  ['https://example.org/\u202e', []],
  ['issue #12', []],
])('in Markdown, the link %j leads to %j', ([link, addresses]) => {
  const results = resultsOf([caseOf('a', { c: { status: 'known-failure', reason: 'why', link } })]);
  const html = new MarkdownIt({ html: true, linkify: true }).render(renderMarkdown(results));
  expect([...html.matchAll(/href="(.*?)"/g)].map(([, href]) => href)).toEqual(addresses);
  expect(html).toContain('<code>1 case in c: why</code> <');
  expect(html).not.toContain('<b>');
});
