// A build step that compiles the Driver.java in the current folder against a Maven project:
//   node build-driver.js BUILD CACHE PROJECT [MAVEN ARGUMENT...]
// Then `java @BUILD/class-path Driver` runs it. Maven takes seconds, so it is left out if only the driver has changed.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join, resolve, sep } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { globSync } from 'tinyglobby';
import { runScript, runTool } from '../run-tool.js';
import { describeArguments, parentPoms, QUIET, readModules } from './model.js';

/** @typedef {import('./model.js').Module} Module */
/** @typedef {Record<string, number>} FileStates */

const CLASS_PATH_GOAL = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath';

const [build = '', cache = '', project = '', ...mavenArguments] = process.argv.slice(2);
const description = join(cache, 'effective-pom.xml');
const record = join(cache, 'last-build.json');
const libraries = join(cache, 'libraries');

runScript(() => {
  updateLibraries();
  compileDriver();
});

function updateLibraries() {
  /** @type {{ driver: FileStates, library: FileStates } | undefined} */
  const last = existsSync(record) ? JSON.parse(readFileSync(record, 'utf8')) : undefined;
  const driver = fileStates(filesIn('.'));
  const isOnlyDriver =
    last &&
    !isDeepStrictEqual(last.driver, driver) &&
    isDeepStrictEqual(last.library, libraryStates(readModules(description)));
  rmSync(record, { force: true });
  const library = isOnlyDriver ? last.library : buildProject(last?.library);
  if (library) writeFileSync(record, JSON.stringify({ driver, library }));
}

/**
 * Returns the states of the files that it was built from, unless one was saved meanwhile.
 * @param {FileStates | undefined} last The same for the build before.
 */
function buildProject(last) {
  maven(describeArguments(description));
  const modules = readModules(description);
  const states = libraryStates(modules);
  // Maven leaves behind what it made from a file that is gone, and misses a change that looks older than its output.
  const canTrustOutput = last && Object.keys(last).every((file) => file in states);
  if (!canTrustOutput) modules.forEach(removeClasses);
  buildLibraries(modules.filter(({ hasClasses }) => hasClasses));
  return isDeepStrictEqual(states, libraryStates(modules)) ? states : undefined;
}

/** @param {Module} module */
function removeClasses({ classes, target }) {
  // A folder anywhere else may hold the user's own files too.
  if (classes.startsWith(target + sep)) rmSync(classes, { recursive: true, force: true });
}

/**
 * Copies the classes and the jars that they need, since `mvn clean` or an editor may change the originals.
 * @param {Module[]} modules
 */
function buildLibraries(modules) {
  const lists = join(cache, 'class-paths');
  // No test is compiled, but a module that needs another's test jar cannot be resolved in an earlier phase.
  const goals = ['test-compile', '-Dmaven.test.skip', CLASS_PATH_GOAL, '-DincludeScope=runtime'];
  const list = join(lists, '${project.groupId}-${project.artifactId}');
  maven([...QUIET, ...goals, `-Dmdep.outputFile=${list}`, '-DoutputEncoding=UTF-8']);

  const needed = modules.flatMap(({ id }) => readFileSync(join(lists, id), 'utf8').split(delimiter));
  const entries = new Set([...modules.map(({ classes }) => classes), ...needed].filter((path) => existsSync(path)));
  rmSync(libraries, { recursive: true, force: true });
  mkdirSync(libraries);
  for (const [index, path] of [...entries].entries()) {
    const copy = join(libraries, `${String(index).padStart(4, '0')}-${basename(path)}`);
    cpSync(path, copy, { recursive: true, dereference: true });
  }
}

function compileDriver() {
  const classes = join(build, 'classes');
  const names = readdirSync(libraries).sort();
  const classPath = [classes, ...names.map((name) => join(libraries, name))].join(delimiter);
  // An argument file quotes as JSON does. It also keeps a long class path off the command line.
  const file = join(build, 'class-path');
  writeFileSync(file, `-cp ${JSON.stringify(classPath)}\n`);
  runTool(['javac', `@${file}`, '-encoding', 'UTF-8', '-proc:none', '-sourcepath', '.', '-d', classes, 'Driver.java']);
}

/** @param {string[]} args */
function maven(args) {
  runTool(['mvn', ...args, ...mavenArguments], project);
}

/**
 * Every file that Maven may read. One too many only costs a run of Maven.
 * @param {Module[]} modules
 */
function libraryStates(modules) {
  const sourceFolders = modules.flatMap(({ sources }) => sources.map(({ folder }) => folder));
  const written = ['.', '../../reports', ...modules.map(({ target }) => target)].map((path) => resolve(path) + sep);
  const files = [project, join(project, '.mvn'), ...sourceFolders]
    .flatMap(filesIn)
    .filter((file) => !written.some((folder) => file.startsWith(folder)));
  return fileStates([...files, ...parentPoms(join(project, 'pom.xml'))]);
}

/** @param {string} folder */
function filesIn(folder) {
  const files = globSync('**', { cwd: resolve(folder), dot: true, ignore: ['**/node_modules/**', '.*/**'] });
  return files.map((file) => resolve(folder, file));
}

/** @param {string[]} files */
function fileStates(files) {
  return Object.fromEntries(files.map((file) => [file, statSync(file).ctimeMs]));
}
