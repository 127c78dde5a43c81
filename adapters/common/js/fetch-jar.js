// A build step that copies a Maven artifact to a folder: node fetch-jar.js GROUP:NAME:VERSION CACHE FOLDER
// Maven takes seconds to start, so it runs only if the jar is not in CACHE yet.
import { copyFileSync, existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const COPY_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy';

const [artifact = '', cache = '', folder = ''] = process.argv.slice(2);
const [, name, version] = artifact.split(':');
const jar = `${name}-${version}.jar`;
try {
  if (!existsSync(join(cache, jar))) {
    // An interrupted download must not be taken for the jar.
    const download = mkdtempSync(join(cache, 'download-'));
    const args = ['--batch-mode', '--quiet', COPY_GOAL, `-Dartifact=${artifact}`, `-DoutputDirectory=${download}`];
    const { execa } = await import('execa');
    await execa('mvn', args, { stdin: 'ignore' });
    renameSync(join(download, jar), join(cache, jar));
    rmSync(download, { recursive: true });
  }
  copyFileSync(join(cache, jar), join(folder, jar));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
