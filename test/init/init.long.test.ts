import { expect, test } from 'vitest';
import { conform } from '../support/cli.js';
import { project } from '../support/project.js';
import { LANGUAGES, needTools } from '../support/toolchains.js';
import { expectToPassAtOnce } from './passes.js';

test.for(Object.keys(LANGUAGES))("a copy of a preset's driver in %s passes at once", (language, context) =>
  expectToPassAtOnce(context, language, ['--preset', 'terrace'], 300),
);

test.for(['c', 'java'])('the starter in %s passes at once', (language, context) =>
  expectToPassAtOnce(context, language, [], 3),
);

test('the starter in go passes at once, and is built again when an embedded file changes', async (context) => {
  const made = await expectToPassAtOnce(context, 'go', [], 3);
  const source = made.read('conformance/go/main.go').replace('"fmt"', '_ "embed"\n"fmt"');
  made.write('conformance/go/main.go', `${source.replace('"empty input"', 'why')}\n//go:embed .why\nvar why string\n`);
  made.write('conformance/go/.why', 'empty input');
  expect((await conform([], made)).code).toBe(0);
  made.write('conformance/go/.why', 'something else');
  expect((await conform([], made)).code).toBe(1);
});

test("the starter in rust passes at once, and is built again when Cargo's config changes", async (context) => {
  const made = await expectToPassAtOnce(context, 'rust', [], 3);
  const source = made.read('conformance/rust/src/main.rs');
  made.write(
    'conformance/rust/src/main.rs',
    source.replace('"empty input"', 'option_env!("WHY").unwrap_or("empty input")'),
  );
  expect((await conform([], made)).code).toBe(0);
  made.write('conformance/rust/.cargo/config.toml', '[env]\nWHY = "something else"\n');
  expect((await conform([], made)).code).toBe(1);
});

test.for(Object.keys(LANGUAGES))(
  "a copy of the editorconfig preset's driver in %s builds and answers",
  async (language, context) => {
    needTools(context, ...LANGUAGES[language]);
    const made = project();
    await conform(['init', '--preset', 'editorconfig', '--lang', language], made);
    // The library's known failures are not copied, so the run need not pass.
    const { results, stdout } = await conform([], made);
    expect(results.cases.filter(({ results }) => results.mine?.status === 'passed').length, stdout).toBeGreaterThan(
      100,
    );
  },
);
