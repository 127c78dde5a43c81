import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { ExecContext } from '../../support/find-program.js';
import { statOf } from '../../support/paths.js';

/** What tools look for in their folder and in those above it, though no command names it. */
const SETTINGS = [
  ...['.tool-versions', 'mise.toml', '.mise.toml'],
  ...['Makefile', 'makefile', 'GNUmakefile', 'CMakeLists.txt', 'CMakePresets.json', 'meson.build', 'build.zig'],
  ...['Cargo.toml', 'build.rs', '.cargo/config.toml', '.cargo/config', 'rust-toolchain', 'rust-toolchain.toml'],
  ...['go.mod', 'go.work', '.go-version'],
  ...['package.json', 'tsconfig.json', '.npmrc', '.nvmrc', '.node-version', '.babelrc', '.swcrc'],
  ...['pyproject.toml', 'setup.py', 'setup.cfg', '.python-version'],
  ...['pom.xml', '.mvn/maven.config', '.mvn/jvm.config', 'build.gradle', 'build.gradle.kts', 'gradle.properties'],
  ...['settings.gradle', 'settings.gradle.kts', '.java-version', '.sdkmanrc'],
  ...['global.json', 'Directory.Build.props', 'Directory.Build.targets', 'Directory.Packages.props'],
  ...['Gemfile', '.ruby-version', 'Package.swift', '.swift-version', 'cabal.project', 'stack.yaml'],
];

const LOCK_FILES = [
  ...['Cargo.lock', 'go.sum', 'go.work.sum', 'package-lock.json', 'pnpm-lock.yaml', 'yarn.lock'],
  ...['uv.lock', 'poetry.lock', 'Gemfile.lock', 'Package.resolved'],
];

/** The files that set up a tool, or select its version, for this folder or for this user. */
export function toolSettingsFiles({ cwd, env }: ExecContext): string[] {
  const home = (process.platform === 'win32' ? env.USERPROFILE : env.HOME) || homedir();
  const config = env.XDG_CONFIG_HOME || join(home, '.config');
  const systemConfig =
    process.platform === 'darwin' ? join(home, 'Library/Application Support') : env.APPDATA || config;
  const cargo = env.CARGO_HOME || join(home, '.cargo');
  const ofUser = [
    join(cargo, 'config.toml'),
    join(cargo, 'config'),
    join(env.RUSTUP_HOME || join(home, '.rustup'), 'settings.toml'),
    env.GOENV || join(systemConfig, 'go/env'),
    env.GOWORK || '',
    join(env.PYENV_ROOT || join(home, '.pyenv'), 'version'),
    env.PIP_CONFIG_FILE || join(config, 'pip/pip.conf'),
    join(config, 'mise/config.toml'),
    join(env.GRADLE_USER_HOME || join(home, '.gradle'), 'gradle.properties'),
    ...['.tool-versions', '.npmrc', '.m2/settings.xml', '.rbenv/version'].map((name) => join(home, name)),
  ];
  return [...inAndAbove(cwd, SETTINGS), ...ofUser.map((file) => resolve(cwd, file)).filter(isFile)];
}

/** A build reads these as it does settings, but it may write them too. */
export function lockFiles(cwd: string): string[] {
  return inAndAbove(cwd, LOCK_FILES);
}

function inAndAbove(folder: string, names: readonly string[]): string[] {
  const found = names.map((name) => join(folder, name)).filter(isFile);
  return dirname(folder) === folder ? found : [...found, ...inAndAbove(dirname(folder), names)];
}

function isFile(path: string): boolean {
  return statOf(path)?.isFile() === true;
}
