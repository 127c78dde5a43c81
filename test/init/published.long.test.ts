// Published libraries, fetched as source. After init, each test writes nothing but the call.
import { chmodSync, cpSync, readdirSync, renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { needTools } from '../support/toolchains.js';
import { libraryProject } from './library.js';

const MARKDOWN = {
  'conformance.yaml': '# Ours\nsuites: [cases]\n',
  'cases/markdown.test.tce':
    '#schema test\n\ndescribe Markdown\n key render\n\n it emphasises\n  input *a*\n  output <p><em>a</em></p>\n',
};

function copyInto(made, folder) {
  cpSync(folder, made.cwd, { recursive: true });
  for (const path of ['.', ...readdirSync(made.cwd, { recursive: true })]) chmodSync(made.path(path), 0o755);
}

test('the crate pulldown-cmark', async (context) => {
  needTools(context, 'cargo');
  const fetching = libraryProject({
    'Cargo.toml': '[package]\nname = "fetch"\n[dependencies]\npulldown-cmark = "=0.13.0"\n',
    'src/lib.rs': '',
  });
  await fetching.tool('cargo', 'vendor');
  const made = libraryProject(MARKDOWN);
  copyInto(made, fetching.path('vendor/pulldown-cmark'));

  await made.expectExit(0, ['init', '--lang', 'rust']);
  made.edit(
    'conformance/rust/src/main.rs',
    /let message.*?into\(\)\)\)/s,
    `let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, pulldown_cmark::Parser::new(&String::from_utf8_lossy(&request.input)));
    Ok(html.into_bytes())`,
  );
  await made.expectExit(0);
  made.edit('src/html.rs', '"<em>"', '"<i>"');
  expect((await made.expectExit(1, [], { CARGO_NET_OFFLINE: 'true' })).stdout).toContain('<i>a');
});

test('the Go module editorconfig-core-go/v2, under its preset', async (context) => {
  needTools(context, 'go');
  const made = libraryProject({});
  const module = 'github.com/editorconfig/editorconfig-core-go/v2';
  copyInto(made, JSON.parse((await made.tool('go', 'mod', 'download', '-json', `${module}@v2.6.3`)).stdout).Dir);

  await made.expectExit(0, ['init', '--lang', 'go', '--preset', 'editorconfig']);
  expect((await made.expectExit(1, ['--bail'])).stdout).toContain('the call is still to be written in main.go');
  // The preset's driver calls this same library, so its example is the call.
  const example = made.read('conformance/go/_example/driver.go');
  made.write(
    'conformance/go/main.go',
    `//go:build go1.23\n\n${example.replace('"conform"', `"${module}/conformance/go/conform"`)}`,
  );
  const passed = async () => {
    const { results } = await made.expectExit(1, [], { GOPROXY: 'off' });
    return results.cases.filter((one) => one.results.mine.status === 'passed').length;
  };
  await made.tool('go', 'vet', './...');
  const before = await passed();
  expect(before).toBeGreaterThan(100);
  made.edit('fnmatch.go', 'return r.MatchString(name)', 'return !r.MatchString(name)');
  expect(await passed()).toBeLessThan(before / 2);
});

test('the Maven artifact commonmark-ext-autolink, which has a parent and dependencies', async (context) => {
  needTools(context, 'mvn', 'javac');
  const made = libraryProject({
    ...MARKDOWN,
    'cases/markdown.test.tce': MARKDOWN['cases/markdown.test.tce']
      .replace('*a*', 'a@example.org')
      .replace('<em>a</em>', '<a href="mailto:a@example.org">a@example.org</a>'),
  });
  const artifact = '-Dartifact=org.commonmark:commonmark-ext-autolink:0.24.0';
  const plugin = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1';
  await made.tool('mvn', '-B', `${plugin}:unpack`, `${artifact}:jar:sources`, '-DoutputDirectory=src/main/java');
  await made.tool('mvn', '-B', `${plugin}:copy`, `${artifact}:pom`, '-DoutputDirectory=.');
  renameSync(made.path('commonmark-ext-autolink-0.24.0.pom'), made.path('pom.xml'));

  await made.expectExit(0, ['init', '--lang', 'java']);
  made.edit(
    'conformance/java/Driver.java',
    /throw new Conform.Failure.*;/,
    `var extensions = java.util.List.of(org.commonmark.ext.autolink.AutolinkExtension.create());
    var document = org.commonmark.parser.Parser.builder().extensions(extensions).build().parse(request.text());
    return org.commonmark.renderer.html.HtmlRenderer.builder().build().render(document).getBytes(java.nio.charset.StandardCharsets.UTF_8);`,
  );
  await made.expectExit(0);
  made.write('.mvn/maven.config', '--offline\n');
  made.edit('src/main/java/org/commonmark/ext/autolink/internal/AutolinkPostProcessor.java', 'mailto:', 'other:');
  expect((await made.expectExit(1)).stdout).toContain('other:a@');
});
