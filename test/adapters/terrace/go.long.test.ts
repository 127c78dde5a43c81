import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { needTools } from '../../support/toolchains.js';
import { checkBenchmark, checkDriver, checkStarter, repoPath, scratchFolder, succeed } from './library-checks.js';
import { buildPresetDriver, builtOnce, copy, expectEchoedFields, followReadme } from './native-builds.js';

const ECHO = `package main
import ("conform"; "strings")
func main() {
  conform.Driver{Name: "echo", NoKeyArgument: true}.Serve(func(r conform.Request) ([]byte, error) {
    if string(r.Input) == "!" { panic("oops") }
    return []byte(strings.Join([]string{r.Key, string(r.Input), r.Folder, strings.Join(r.Args, ",")}, "|")), nil
  })
}`;

function build(cwd, folder) {
  const program = join(folder, 'program');
  succeed(['go', 'build', '-buildvcs=false', '-o', program, '.'], { cwd });
  return program;
}

function buildStarter(folder, main = '') {
  copy('templates/go', folder);
  copy('adapters/common/go', join(folder, 'conform'));
  if (main) writeFileSync(join(folder, 'main.go'), main);
  return build(folder, folder);
}

describe('the Go library', () => {
  it('installs and prints as its README says', (context) => {
    needTools(context, 'go');
    followReadme('go', { init: ['go', 'mod', 'init', 'example'], mainFile: 'main.go', start: ['go', 'run', '.'] });
  });

  it('passes its unit tests', (context) => {
    needTools(context, 'go');
    expect(succeed(['go', 'test', '-v', '.'], { cwd: repoPath('adapters/terrace/go') })).toMatch(/^--- PASS/m);
  });
});

describe("the Go driver, built inside someone else's workspace", () =>
  checkDriver(builtOnce('go', (folder) => buildPresetDriver('go', folder, ['go.work', 'go 1.23\n']))));

describe('the Go starter', () => checkStarter(builtOnce('go', buildStarter)));

describe('the Go benchmark', () =>
  checkBenchmark(builtOnce('go', (folder) => build(repoPath('bench/cores/go'), folder))));

describe('the Go loop', () => {
  it('passes every field, survives a panic, and can do without a key argument', (context) => {
    needTools(context, 'go');
    expectEchoedFields([buildStarter(scratchFolder(), ECHO)]);
  });
});
