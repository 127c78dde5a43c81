import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { needTools } from '../../support/toolchains.js';
import { checkBenchmark, checkDriver, checkStarter, repoPath, scratchFolder, succeed } from './library-checks.js';
import { buildPresetDriver, builtOnce, copy, expectEchoedFields, followReadme } from './native-builds.js';

const ECHO = `mod conform;
fn main() -> std::process::ExitCode {
    conform::Driver::new("echo").without_key_argument().serve(|r| {
        let input = std::str::from_utf8(&r.input)?;
        assert!(input != "!", "oops");
        Ok(format!("{}|{input}|{}|{}", r.key, r.folder, r.args.join(",")).into())
    })
}`;

const cargo = (...args) => ['cargo', '--offline', '--quiet', ...args];

function build(cwd, folder, binary) {
  succeed(cargo('build', '--target-dir', join(folder, 'target')), { cwd });
  return join(folder, 'target/debug', binary);
}

function buildStarter(folder) {
  copy('templates/rust', folder);
  for (const file of ['Cargo.toml', 'src/lib.rs']) copy(`adapters/common/rust/${file}`, join(folder, 'conform', file));
  return build(folder, folder, 'driver');
}

describe('the Rust library', () => {
  it('installs and prints as its README says', (context) => {
    needTools(context, 'cargo');
    const init = cargo('init', '--name', 'example', '--vcs', 'none');
    followReadme('rust', { init, mainFile: 'src/main.rs', start: cargo('run') });
  });

  it('passes its unit tests, the async ones too', (context) => {
    needTools(context, 'cargo');
    const test = ['cargo', 'test', '--locked', '--offline', '--all-features', '--target-dir', scratchFolder()];
    expect(succeed(test, { cwd: repoPath('adapters/terrace/rust') })).toContain('dropped_future_loses_nothing ... ok');
  });
});

describe("the Rust driver, built inside someone else's workspace", () =>
  checkDriver(builtOnce('cargo', (folder) => buildPresetDriver('rust', folder, ['Cargo.toml', '[workspace]\n']))));

describe('the Rust starter', () => checkStarter(builtOnce('cargo', buildStarter)));

describe('the Rust benchmark', () =>
  checkBenchmark(builtOnce('cargo', (folder) => build(repoPath('bench/cores/rust'), folder, 'core-bench'))));

describe('the Rust loop, copied as a module', () => {
  it('passes every field, survives a panic, and can do without a key argument', (context) => {
    needTools(context, 'rustc');
    const cwd = scratchFolder();
    copy('adapters/common/rust/src/lib.rs', join(cwd, 'conform.rs'));
    writeFileSync(join(cwd, 'echo.rs'), ECHO);
    succeed(['rustc', '--edition', '2021', '-D', 'warnings', 'echo.rs'], { cwd });
    expectEchoedFields([join(cwd, 'echo')]);
  });
});
