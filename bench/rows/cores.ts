import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagePath } from '../../harness/support/package-path.js';
import { formatDuration } from '../../harness/support/words.js';
import { type Figure, type Measurement, realPython, runOnce, type Subject, sideBySide, times } from '../measure.js';

const SECTION = `server primary
  host db.example.com
  port 5432
  description The main database, which the nightly reports also read
  limits
    connections 200
    timeout 30 seconds

  note Größe und Öffnungszeiten stehen im Handbuch
`;

export function cores(folder: string): Figure[] {
  const [large, triple] = [100e6, 300e6].map((bytes) => {
    const file = join(folder, `${bytes}.tce`);
    writeFileSync(file, SECTION.repeat(Math.ceil(bytes / Buffer.byteLength(SECTION))));
    return file;
  });
  return Object.entries(buildPrograms(folder)).map(([language, { command, env }]) => {
    const doing = (mode: string, file = large): Subject => ({ command: [...command, mode, file ?? ''], env });
    const { core, split } = sideBySide(7, { core: doing('core'), split: doing('split') });
    const [streamed, streamedTriple] = [runOnce(doing('stream')), runOnce(doing('stream', triple))];
    return {
      work: `the ${language} core, 100 MB`,
      ours: `${formatDuration(core.ms)}; streaming takes ${megabytes(streamed)} MB`,
      beside: `splitting: ${formatDuration(split.ms)}; streaming 300 MB takes ${megabytes(streamedTriple)} MB`,
      result: `${times(core.ms / split.ms)} the time`,
    };
  });
}

function buildPrograms(folder: string): Record<string, Subject> {
  const build = (cwd: string, ...command: string[]): string =>
    runOnce({ command, cwd: packagePath('bench/cores', cwd) }).stdout.trim();
  const output = (name: string): string => join(folder, name);
  build('.', process.execPath, packagePath('adapters/common/js/bundle.js'), 'core.ts', output('js.cjs'));
  build('.', 'cc', '-O2', '-I../../adapters/terrace/c', '-o', output('c'), 'core.c');
  build('go', 'go', 'build', '-o', output('go'), '.');
  build('rust', 'cargo', 'build', '--release', '--quiet', '--target-dir', output('rust'));
  return {
    JS: { command: [process.execPath, output('js.cjs')] },
    C: { command: [output('c')] },
    Python: {
      command: [realPython(), '-B', packagePath('bench/cores/core.py')],
      env: { PYTHONPATH: packagePath('adapters/terrace/python') },
    },
    Go: { command: [output('go')] },
    Rust: { command: [output('rust/release/core-bench')] },
  };
}

/** Each program prints its line count, a checksum and its peak memory in kB. */
function megabytes({ stdout }: Measurement): number {
  return Number(((Number(stdout.split(' ')[2]) * 1024) / 1e6).toFixed(1));
}
