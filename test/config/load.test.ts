import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadConfig } from '../../harness/config/load.js';
import { splitCommand } from '../../harness/config/split-command.js';
import { project } from '../support/project.js';
import { damaged, SEEDED } from '../support/properties.js';
import { diagnosticsOf } from '../support/suites.js';

const CONFIG = `suites:
  - test
  - inputs: valid/**/*.toml
    output-extension: .json
    compare: json
reference: mine
known-failures: known.yaml
implementations:
  mine: &shared
    command: [./driver, 1.10, no]
    protocol: persistent
    build: make "my driver" && strip driver
    sources: [src/**]
    env: { LEVEL: 3 }
    timeout: 500
    key-argument: false
    reject-exit-code: 65
  other:
    <<: *shared
    command: node 'a b.js'
`;

const load = (content) => loadConfig(project({ 'conformance.yaml': content }).path('conformance.yaml'));

test('reads every setting, and keeps words as they were typed', () => {
  const { implementations, reference, suites } = load(CONFIG);
  const shared = {
    protocol: 'persistent',
    build: [
      ['make', 'my driver'],
      ['strip', 'driver'],
    ],
    env: { LEVEL: '3' },
    timeout: 500,
    keyArgument: false,
    rejectExitCodes: [65],
  };
  expect(implementations).toMatchObject([
    { ...shared, name: 'mine', command: ['./driver', '1.10', 'no'] },
    { ...shared, name: 'other', command: ['node', 'a b.js'] },
  ]);
  expect(reference).toBe(implementations[0]);
  expect(suites).toMatchObject([{ pattern: 'test' }, { kind: 'corpus', outputExtension: '.json', compare: 'json' }]);
});

test('reads the same from UTF-16 with CRLF', () => {
  const { path, write } = project({ 'c.yaml': CONFIG });
  const clean = loadConfig(path('c.yaml'));
  write('c.yaml', Buffer.from(`\uFEFF${CONFIG.replaceAll('\n', '\r\n')}`, 'utf16le'));
  expect(loadConfig(path('c.yaml'))).toEqual(clean);
});

test("the reference may be any of a preset's implementations, which is still not tested", () => {
  const { reference, implementations } = load(
    'extends: terrace\nreference: rust\nimplementations: {mine: {command: a}}',
  );
  expect(reference.name).toBe('rust');
  expect(implementations.map(({ name }) => name)).toEqual(['mine']);
});

test("extends takes a preset's suites, reference and way of calling, and not its other implementations", () => {
  const config = load('extends: terrace\nsuites: [own]\nimplementations:\n  js:\n    command: ./mine\n');
  expect(config.implementations.map(({ command }) => command)).toEqual([['./mine']]);
  expect(config.reference.protocol).toBe('persistent');
  expect(config.suites.length).toBe(2);
  expect(load('extends: editorconfig\nimplementations: { mine: { command: x } }').implementations[0].keyArgument).toBe(
    false,
  );
});

test.for([
  ['suites:', 'suits:', 1, /unknown setting "suits".*Did you mean "suites"/],
  ['output-extension', 'output-ext', 4, /Did you mean "output-extension"/],
  ['compare: json', 'compare: jsn', 5, /Did you mean "json"/],
  ['compare: json', 'reject: true', 3, /both "reject" and "output-extension"/],
  ['reference: mine', 'reference: mien', 6, /Did you mean "mine"/],
  ['reference: mine', 'extends: terace', 6, /Did you mean "terrace"/],
  ['protocol: persistent', 'protocol: persistant', 11, /Did you mean "persistent"/],
  ['&& strip driver', '> log', 12, /no shell runs/],
  ['timeout: 500', 'timeout: 5s', 15, /"timeout" must be a whole number/],
  ['timeout: 500', 'cwd: absent', 9, /not a folder/],
  ['key-argument: false', 'key-argument: maybe', 16, /true or false/],
  ["node 'a b.js'", "node 'a", 20, /unclosed quote/],
  ["node 'a b.js'", '[]', 20, /the command is empty/],
  ['    command: [./driver, 1.10, no]\n', '', 9, /"mine" has no "command"/],
  ['[src/**]', '[**/*.c]', 13, /invalid YAML.*quote/],
  ['[src/**]', '["src/\\*"]', 13, /invalid YAML.*write a backslash twice/],
  ['    timeout', '\ttimeout', 15, /invalid YAML/],
  ['  other:', '  mine:', 18, /invalid YAML/],
  ['  other:', '  __proto__:', 8, /reserves/],
])('refuses %j changed to %j', ([from, to, line, message]) => {
  const [first] = diagnosticsOf(() => load(CONFIG.replace(from, to)));
  expect(first.line).toEqual(line);
  expect(`${first.cause} ${first.fix}`).toEqual(expect.stringMatching(message));
});

test.for([
  ['a  b\tc', ['a', 'b', 'c']],
  [`"my dir/x" --n='a "b"' ""`, ['my dir/x', '--n=a "b"', '']],
  ['C:\\bin\\x.exe a\\ b "q\\"q"', ['C:\\bin\\x.exe', 'a b', 'q"q']],
  ['echo $HOME; *', ['echo', '$HOME;', '*']],
])('splits %s', ([command, words]) => expect(splitCommand(command)).toEqual(words));

test('a damaged config loads or gives located errors, and never another exception', () => {
  const { path, write } = project();
  fc.assert(
    fc.property(damaged(Buffer.from(CONFIG)), (bytes) => {
      write('c.yaml', bytes);
      for (const diagnostic of diagnosticsOf(() => loadConfig(path('c.yaml')))) {
        expect(diagnostic).toEqual({
          file: path('c.yaml'),
          line: expect.any(Number),
          cause: expect.stringMatching(/\w/),
          fix: expect.stringMatching(/\w/),
        });
      }
    }),
    SEEDED,
  );
});
