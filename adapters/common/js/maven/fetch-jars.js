// A build step that copies the dependencies in the current folder's pom.xml to a folder: node fetch-jars.js CACHE FOLDER
// Maven takes seconds to start, so it runs only if CACHE does not hold the jars of this pom.xml yet.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runScript, runTool } from '../run-tool.js';
import { QUIET } from './model.js';

const COPY_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies';

const [cache = '', folder = ''] = process.argv.slice(2);
const jars = join(cache, 'jars');
const record = join(cache, 'fetched-pom.xml');

runScript(() => {
  const pom = readFileSync('pom.xml', 'utf8');
  // A snapshot may be published again under the same version.
  const isFetched = existsSync(record) && readFileSync(record, 'utf8') === pom && !pom.includes('-SNAPSHOT');
  if (!isFetched) {
    rmSync(record, { force: true });
    rmSync(jars, { recursive: true, force: true });
    mkdirSync(jars);
    runTool(['mvn', ...QUIET, COPY_GOAL, `-DoutputDirectory=${jars}`]);
    writeFileSync(record, pom);
  }
  cpSync(jars, folder, { recursive: true });
});
