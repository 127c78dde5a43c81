import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { insertImplementation } from '../../harness/init/insert-implementation.js';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';
import { needTools } from '../support/toolchains.js';

const ENTRY = { go: { command: ['${build}/driver'] } };
const FLOW = 'go: {command: ["${build}/driver"]}';
const block = (margin, step) => `\n${margin}go:\n${margin}${step}command: ["\${build}/driver"]`;

// Each config has a § where the text goes.
test.for([
  ['a block map', 'implementations:\n  a:\n    command: x§\nsuites: [t]\n', block('  ', '  ')],
  ['no last line end', 'implementations:\n  a: { command: x }§', block('  ', '  ')],
  ['four spaces', 'implementations:\n    a:\n        command: x§\n', block('    ', '    ')],
  ['an indented document', '---\n implementations:\n  a:\n   command: x§\n...\n', block('  ', ' ')],
  ['CRLF', 'implementations:\r\n  a:\r\n    command: x # why§\r\n', block('  ', '  ').replaceAll('\n', '\r\n')],
  [
    'comments',
    'implementations: # all\n  a:\n    command: x   # why\n\n    # timeout: 1§\n\n# The cases\nsuites: [t]\n',
    block('  ', '  '),
  ],
  ['a last list', 'implementations:\n  a:\n    command:\n    - x§\n\n\nsuites: [t]\n', block('  ', '  ')],
  ['a block of text', 'implementations:\n  a:\n    command: |\n      x\n      # y§\n', block('  ', '  ')],
  ['anchors', '"implementations":\n  a: &a { command: x }\n  b:\n    <<: *a§\n', block('  ', '  ')],
  ['no implementations', 'suites:\n- t§\n# The end\n', `\nimplementations:${block('  ', '  ')}`],
  ['nothing under implementations', 'implementations: # none yet§\nsuites: [t]\n', block('  ', '  ')],
  ['only a comment', '# Ours\n§', `implementations:${block('  ', '  ')}\n`],
  ['a flow map', 'implementations: { a: { command: x }§ } # all\n', `, ${FLOW}`],
  ['a flow map with a last comma', 'implementations: {\n  a: { command: x }§, # why\n}\n', `, ${FLOW}`],
  ['an empty flow map', 'implementations: {§}\n', FLOW],
  ['a flow document', '{ suites: [t]§ }\n', `, implementations: {${FLOW}}`],
  ['JSON', '{\n "implementations": { "a": { "command": "x" }§ }\n}', ', "go":{"command":["${build}/driver"]}'],
])('only inserts text into a config with %s', ([, config, inserted]) => {
  expect(insertImplementation(config.replace('§', ''), ENTRY)).toBe(config.split('§').join(inserted));
});

test('a second language joins the first, and both pass', async (context) => {
  needTools(context, 'python3');
  const made = project();
  await conform(['init'], made);
  expect(await conform(['init', '--lang', 'python'], made)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Added python to conformance.yaml'),
  });
  expect(await conform([], made)).toMatchObject({
    code: 0,
    results: { implementations: [{ name: 'js' }, { name: 'python' }] },
  });
});

test.for(['utf8', 'utf16le'])('keeps the byte-order mark, link and mode of a config in %s', async (encoding) => {
  const before = Buffer.from('\uFEFF# Café\r\nextends: terrace', encoding);
  const made = project({ 'shared.yaml': before });
  chmodSync(made.path('shared.yaml'), 0o640);
  symlinkSync('shared.yaml', made.path('conformance.yaml'));
  expect(await conform(['init', '--command', './a "b c"'], made)).toMatchObject({ code: 0 });
  const added = '\r\nimplementations:\r\n  mine:\r\n    command: [./a, b c]\r\n    protocol: oneshot';
  expect(readFileSync(made.path('shared.yaml'))).toEqual(Buffer.concat([before, Buffer.from(added, encoding)]));
  expect(lstatSync(made.path('conformance.yaml')).isSymbolicLink()).toBe(true);
  expect(statSync(made.path('shared.yaml')).mode & 0o777).toBe(0o640);
});

test("a config that extends a preset gets that preset's driver, and --lang names a command", async (context) => {
  needTools(context, 'python3');
  const made = project({ 'conformance.yaml': 'extends: terrace\n' });
  await conform(['init', '--lang', 'python'], made);
  await conform(['init', '--lang', 'zig', '--preset', 'terrace', '--command', './driver'], made);
  expect(made.read('conformance.yaml')).toContain('  zig:\n    command: [./driver]');
  expect(await conform(['--lang', 'python', 'linedata:tabs'], made)).toMatchObject({ code: 0 });
});

test('a language that the preset lacks gets a driver that fails until its call is written', async (context) => {
  needTools(context, 'cc');
  const made = project();
  await conform(['init', '--preset', 'idv', '--lang', 'c'], made);
  expect(await conform(['--bail'], made)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('the call is still to be written in driver.c'),
  });
});

test.for([
  ['a name that is taken', 'implementations:\n  js: { command: x }\n', [], ':2: there is already an implementation'],
  ['a new reference', 'extends: terrace\nreference: js\n', [], ':2: a new implementation called "js" would replace'],
  ['another preset', 'extends: idv\n', ['--preset', 'terrace'], ':1: this config does not extend the preset'],
  ['a merged map', '<<: { implementations: { a: { command: x } } }\n', [], 'without changing the rest'],
  ['a broken config', 'implementations: [\n', [], 'invalid YAML'],
])('refuses %s, and writes nothing', async ([, config, args, message]) => {
  const made = project({ 'conformance.yaml': config });
  expect(await conform(['init', ...args], made)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(readdirSync(made.cwd)).toEqual(['conformance.yaml']);
  expect(made.read('conformance.yaml')).toBe(config);
});

test('a project with suites of its own gets a driver that says what is still to be written', async () => {
  const made = project({
    'conformance.yaml': 'suites: [test]\n',
    'test/a.tce': '#schema test\ndescribe G\n it a\n  accept\n',
  });
  await conform(['init', '--lang', 'js'], made);
  expect(await conform([], made)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('the call is still to be written in driver.mjs'),
  });
});

test('a file in the way leaves the config alone, and one with the same content is shared', async () => {
  const made = project();
  await conform(['init'], made);
  const config = 'suites: [conformance]\n';
  made.write('conformance.yaml', config);
  expect(await conform(['init'], made)).toMatchObject({ code: 0, stdout: expect.not.stringContaining('Wrote') });

  made.write('conformance.yaml', config);
  made.write('conformance/python/conform.py', 'mine');
  expect(await conform(['init', '--lang', 'python'], made)).toMatchObject({ code: 2 });
  expect(made.read('conformance.yaml')).toBe(config);
  expect(existsSync(made.path('conformance/python/driver.py'))).toBe(false);
});
