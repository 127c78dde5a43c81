import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { conform } from '../../support/cli.js';
import { project, temporaryFolder } from '../../support/project.js';
import { needTools, skipFor } from '../../support/toolchains.js';
import {
  checkBenchmark,
  checkDriver,
  checkStarter,
  readmeExample,
  repoPath,
  run,
  scratchFolder,
  succeed,
} from './library-checks.js';

const library = repoPath('adapters/terrace/c');
const driverSource = join(library, 'driver/driver.c');
const warnings = ['-Wall', '-Wextra', '-Wpedantic', '-Wshadow', '-Wconversion', '-Werror'];
const includes = ['-I', library, '-I', repoPath('adapters/common/c')];
const sanitizers = ['-g', '-O1', '-fsanitize=address,undefined', '-fno-sanitize-recover=all'];
// A sanitizer's usual exit code, 1, would pass for a rejection.
const env = { ...process.env, ASAN_OPTIONS: 'exitcode=99', UBSAN_OPTIONS: 'exitcode=99' };

const buildFolder = temporaryFolder();
const programs = new Map();
afterAll(() => rmSync(buildFolder, { recursive: true, force: true }));

/** Builds each source once, under the sanitizers. */
function build(context, source) {
  needTools(context, 'cc');
  if (!programs.has(source)) {
    const program = join(buildFolder, `program-${programs.size}`);
    const probe = run(['cc', ...sanitizers, '-o', program, '-xc', '-'], { input: 'int main(void) { return 0; }' });
    if (probe.status !== 0) skipFor(context, 'AddressSanitizer and UBSan');
    succeed(['cc', '-std=c99', ...warnings, ...sanitizers, ...includes, '-o', program, source]);
    programs.set(source, program);
  }
  return { command: [programs.get(source)], env };
}

describe('the C library', () => {
  const { code, output } = readmeExample('c');

  const writeExample = () => project({ 'example.c': code }).cwd;

  it("prints what its README's example says", (context) => {
    expect(succeed(build(context, join(writeExample(), 'example.c')).command, { env })).toBe(output);
  });

  it('can be included from C++', (context) => {
    needTools(context, 'c++');
    const cwd = writeExample();
    succeed(['c++', '-std=c++11', ...warnings, ...includes, '-o', 'example', '-xc++', 'example.c'], { cwd });
    expect(succeed([join(cwd, 'example')])).toBe(output);
  });

  it.for([
    ['parser.h', 'terrace_linedata_t data; return terrace_create_linedata(&data, 9);'],
    ['document.h', 'terrace_document_t it; return terrace_create_document(&it, terrace_string_reader(NULL), 9);'],
  ])('has the published header %s, and its type', ([header, body], context) => {
    needTools(context, 'cc');
    const input = `#include "${header}"\nint main(void) { ${body} }\n`;
    succeed(['cc', '-std=c99', '-Wall', '-Wpedantic', '-Werror', ...includes, '-fsyntax-only', '-xc', '-'], { input });
  });

  it('can be linked through CMake', (context) => {
    needTools(context, 'cc', 'cmake');
    const cwd = writeExample();
    const lists = `cmake_minimum_required(VERSION 3.15)
      project(example C)
      add_subdirectory(\${LIBRARY} terrace)
      add_executable(example example.c)
      target_link_libraries(example terrace::terrace)`;
    writeFileSync(join(cwd, 'CMakeLists.txt'), lists);
    succeed(['cmake', `-DLIBRARY=${library}`, '-B', 'build'], { cwd });
    succeed(['cmake', '--build', 'build'], { cwd });
    expect(succeed([join(cwd, 'build/example')])).toBe(output);
  });

  it('passes its unit tests', (context) => {
    const { command } = build(context, join(library, 'test/terrace-test.c'));
    expect(succeed(command, { env, cwd: scratchFolder() })).toMatch(/^[1-9]\d* passed, 0 failed\n$/);
  });
});

describe('the C driver, under AddressSanitizer and UBSan', () => {
  checkDriver((context) => build(context, driverSource));

  async function countPassed(context, ...args) {
    const [driver] = build(context, driverSource).command;
    const { code, stdout, stderr, results } = await conform([...args, '--command', `"${driver}"`], { env });
    expect(code, stdout + stderr).toBe(0);
    return results.cases.filter((entry) => entry.results.custom?.status === 'passed').length;
  }

  it('passes the whole suite as persistent', async (context) => {
    expect(await countPassed(context, '--preset', 'terrace', '--protocol', 'persistent')).toBeGreaterThan(300);
  });

  // A sanitized process is slow to start, and the protocols differ only in their framing.
  it('passes a case for every key as oneshot', async (context) => {
    expect(await countPassed(context, 'suites/terrace/keys.test.tce')).toBeGreaterThanOrEqual(18);
  });
});

describe('the C starter', () => checkStarter((context) => build(context, repoPath('templates/c/driver.c'))));

describe('the C benchmark', () => checkBenchmark((context) => build(context, repoPath('bench/cores/core.c'))));

describe('the C loop', () => {
  const echo = `#include "conform.h"
    static conform_status echo(const conform_request *request, conform_buffer *out) {
      conform_printf(out, "%s|%s|%s", request->key, request->input, request->folder);
      for (size_t i = 0; i < request->arg_count; i++) conform_printf(out, "|%s", request->args[i]);
      return CONFORM_OK;
    }
    int main(int argc, char **argv) { return conform_serve((conform_driver){"echo", echo, true}, argc, argv); }
  `;

  it('passes every field, formats any length, and can do without a key argument', (context) => {
    const { command } = build(context, project({ 'echo.c': echo }).path('echo.c'));
    const long = 'x'.repeat(5000);
    expect(succeed(command, { env, input: '1 1 1 1 0 1\nkifa' })).toBe('conform 1 echo\n1 ok 8\nk|i|f||a');
    expect(succeed([...command, 'a', long], { env, input: 'i' })).toBe(`|i||a|${long}`);
  });
});
