// Projects with the layouts that real ones have. Each library gives the words by which the starter refuses an input.
import { existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { needTools } from '../support/toolchains.js';
import { libraryProject } from './library.js';

const crate = (name, more = '') => `[package]\nname = "${name}"\nversion = "1.0.0"\nedition = "2021"\n${more}`;

test('a Cargo workspace, with a renamed library, a build script and a patch', async (context) => {
  needTools(context, 'cargo');
  const made = libraryProject(
    {
      'lib/Cargo.toml':
        '[workspace]\nmembers = ["crates/*"]\n[patch.crates-io]\nitoa = { path = "../fork" } # ours\n[profile.dev]\ndebug = 0\n',
      'lib/crates/api/Cargo.toml': crate(
        'my-api',
        'include = ["code/**", "build.rs"]\n[lib]\nname = "words"\npath = "code/lib.rs"\n[dependencies]\nitoa = "1"\n',
      ),
      'lib/crates/api/code/lib.rs': 'pub fn why() -> String { format!("{} {}", env!("WORD"), itoa::WORD) }\n',
      'lib/crates/api/build.rs':
        'fn main() { println!("cargo:rerun-if-changed=data\\ncargo:rustc-env=WORD={}", std::fs::read_to_string("data/word").unwrap()); }',
      'lib/crates/api/data/word': 'empty',
      'lib/crates/private/Cargo.toml': crate('private', 'publish = false\n'),
      'lib/crates/private/src/lib.rs': '',
      'fork/Cargo.toml': crate('itoa'),
      'fork/src/lib.rs': 'pub const WORD: &str = "input";\n',
    },
    'lib',
  );
  await made.expectExit(0, ['init', '--lang', 'rust']);
  expect(made.read('lib/conformance/rust/Cargo.toml')).not.toContain('private');
  made.edit('lib/conformance/rust/src/main.rs', '"empty input".into()', 'words::why()');
  await made.expectReportsToCauseNoBuild();
  await made.expectToNotice('lib/crates/api/code/lib.rs', '{} {}', '{}-{}');
  await made.expectToNotice('lib/crates/api/data/word', 'empty', 'no');
  await made.expectToNotice('fork/src/lib.rs', 'input', 'text');
  await made.tool('cargo', 'test', '--quiet', '--manifest-path', 'lib/Cargo.toml');
});

test('a workspace that would take the new folder for a crate is left as it was', async (context) => {
  needTools(context, 'cargo');
  const made = libraryProject({
    'Cargo.toml': '[workspace]\nmembers = ["*"]\n',
    'a/Cargo.toml': crate('a'),
    'a/src/lib.rs': '',
  });
  expect((await made.expectExit(2, ['init', '--lang', 'rust'])).stderr).toContain('to "exclude"');
  expect(['conformance', 'conformance.yaml'].filter((name) => existsSync(made.path(name)))).toEqual([]);
  made.edit('Cargo.toml', /$/, 'exclude = ["conformance", "reports"]\n');
  await made.expectExit(0, ['init', '--lang', 'rust']);
});

test('a crate that is only a program gets the plain starter, and is told why', async (context) => {
  needTools(context, 'cargo');
  const made = libraryProject({ 'Cargo.toml': crate('a'), 'src/main.rs': 'fn main() {}' });
  expect((await made.expectExit(0, ['init', '--lang', 'rust'])).stdout).toContain('it has no library');
  expect(made.read('conformance/rust/Cargo.toml')).not.toContain('../..');
});

const GO_LIBRARY = {
  'go/go.mod':
    'module "example.com/words/v2" // ours\n\ngo 1.16\n\nrequire example.com/part v1.0.0\n\nreplace example.com/part => ../part\n',
  'go/words.go': 'package words\n\nimport "example.com/part"\n\nconst Why = "empty " + part.Word\n',
  'part/go.mod': 'module example.com/part\n',
  'part/part.go': 'package part\n\nconst Word = "input"\n',
};

async function connectGo(made) {
  await made.expectExit(0, ['init', '--lang', 'go']);
  await made.expectExit(0);
  made.edit('go/conformance/go/main.go', '_ "', '"');
  made.edit('go/conformance/go/main.go', '"empty input"', 'words.Why');
}

test('a Go module in a folder of its own, with an old go line, a replacement and then a vendor folder', async (context) => {
  needTools(context, 'go');
  const made = libraryProject(GO_LIBRARY);
  await connectGo(made);
  await made.expectReportsToCauseNoBuild();
  await made.expectToNotice('part/part.go', 'input', 'text');
  await made.tool('go', '-C', 'go', 'mod', 'vendor');
  await made.expectToNotice('go/vendor/example.com/part/part.go', 'input', 'text');
  await made.tool('go', '-C', 'go', 'vet', './...');
  await made.tool('go', '-C', 'go', 'test', './...');
  expect(made.read('go/go.mod')).toBe(GO_LIBRARY['go/go.mod']);
});

test('a Go workspace, with a go line that is newer than the template', async (context) => {
  needTools(context, 'go');
  const made = libraryProject({
    ...GO_LIBRARY,
    'go/go.mod': 'module example.com/words/v2\n\ngo 1.24.1\n',
    'go.work': 'go 1.24.1\n\nuse (\n\t./go\n\t"./part"\n)\n',
  });
  await connectGo(made);
  await made.expectToNotice('part/part.go', 'input', 'text');
});

test('a Go module with no package at its top is not imported', async (context) => {
  needTools(context, 'go');
  const made = libraryProject({
    'go.mod': 'module example.com/words\n',
    'tools.go': '//go:build tools\n\npackage tools\n',
    'parser/parser.go': 'package parser\n',
  });
  await made.expectExit(0, ['init', '--lang', 'go']);
  await made.tool('go', 'vet', './...');
});

const pom = (name, more) =>
  `<project><modelVersion>4.0.0</modelVersion><artifactId>${name}</artifactId>${more}</project>`;
const COORDINATES = '<groupId>org.example</groupId><version>1-SNAPSHOT</version>';
const PARENT = `<parent>${COORDINATES}<artifactId>all</artifactId></parent>`;

test('a module of a Maven project, with a sibling, a module-info and resources', async (context) => {
  needTools(context, 'mvn', 'javac');
  const made = libraryProject(
    {
      'pom.xml': pom(
        'all',
        `${COORDINATES}<packaging>pom</packaging><modules><module>part</module><module>words</module></modules>
        <properties><maven.compiler.release>11</maven.compiler.release></properties>
        <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.13.0</version></plugin></plugins></build>`,
      ),
      'part/pom.xml': pom('part', `${PARENT}<build><sourceDirectory>code</sourceDirectory></build>`),
      'part/code/module-info.java': 'module part { exports part; }',
      'part/code/part/Part.java': 'package part; public class Part { public static String word() { return "input"; } }',
      'words/pom.xml': pom(
        'words',
        `${PARENT}<dependencies><dependency>${COORDINATES}<artifactId>part</artifactId></dependency></dependencies>`,
      ),
      'words/src/main/resources/empty': '',
      'words/src/main/resources/other': '',
      'words/src/main/java/words/Words.java': `package words; public class Words {
        public static String why() { return (Words.class.getResource("/empty") == null ? "no " : "empty ") + part.Part.word(); } }`,
    },
    'words',
  );
  await made.expectExit(0, ['init', '--lang', 'java']);
  made.edit('words/conformance/java/Driver.java', '"empty input"', 'words.Words.why()');
  await made.expectReportsToCauseNoBuild();
  await made.expectToNotice('part/code/part/Part.java', 'input', 'text');

  // Maven by itself would keep its copy of the resource.
  rmSync(made.path('words/src/main/resources/empty'));
  expect((await made.expectExit(1)).stdout).toContain('no input');

  // With these options Maven cannot start, so it was not needed for a change to the driver alone.
  made.edit('words/conformance/java/Driver.java', 'words.Words.why()', '"empty " + part.Part.word()');
  await made.expectExit(0, [], { MAVEN_OPTS: '-XX:+NoSuchOption' });
});
