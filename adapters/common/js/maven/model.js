// What Maven says of a project, once it has applied the parents, properties and profiles.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/**
 * @typedef {object} Module
 * @property {string} id Its group and name.
 * @property {string} name
 * @property {boolean} hasClasses
 * @property {string} target The folder that its build writes.
 * @property {string} classes
 * @property {Source[]} sources Its code and its resources.
 */

/** @typedef {{ folder: string, includes: string[] }} Source */

export const QUIET = ['--batch-mode', '--quiet'];

const ENTITIES = { '&lt;': '<', '&gt;': '>', '&quot;': '"', '&apos;': "'", '&amp;': '&' };

/**
 * The arguments with which Maven writes the description of its project.
 * @param {string} file
 */
export function describeArguments(file) {
  return [...QUIET, 'org.apache.maven.plugins:maven-help-plugin:3.5.1:effective-pom', `-Doutput=${file}`];
}

/**
 * The modules in that description, in the order of their builds.
 * @param {string} file
 * @returns {Module[]}
 */
export function readModules(file) {
  const xml = readPom(file);
  return children(child(xml, 'projects') || xml, 'project').map((project) => {
    const build = child(project, 'build');
    const name = textOf(project, 'artifactId');
    const target = textOf(build, 'directory');
    return {
      id: `${textOf(project, 'groupId')}-${name}`,
      name,
      hasClasses: textOf(project, 'packaging') !== 'pom',
      target,
      classes: textOf(build, 'outputDirectory'),
      sources: readSources(build, dirname(target)),
    };
  });
}

/**
 * The folders of the modules that a pom.xml lists, in any profile.
 * @param {string} folder
 */
export function moduleFolders(folder) {
  return descendants(readPom(join(folder, 'pom.xml')), 'module').map((path) => resolve(folder, unescaped(path)));
}

/**
 * The parents of a pom that are files beside it, the nearest first.
 * @param {string} pom
 */
export function parentPoms(pom) {
  const poms = new Set([resolve(pom)]);
  for (const file of poms) {
    const [parent] = children(child(readPom(file), 'project'), 'parent');
    if (parent === undefined) continue;
    const path = resolve(dirname(file), textOf(parent, 'relativePath') || '..');
    const parentFile = path.endsWith('.xml') ? path : join(path, 'pom.xml');
    if (existsSync(parentFile)) poms.add(parentFile);
  }
  return [...poms].slice(1);
}

/** @param {string} file */
function readPom(file) {
  return existsSync(file) ? readFileSync(file, 'utf8').replace(/<!--.*?-->|<!\[CDATA\[.*?\]\]>/gs, '') : '';
}

/** @type {(build: string, base: string) => Source[]} */
function readSources(build, base) {
  // These are found at any depth, since a plugin such as build-helper lists its own in the same way.
  const added = descendants(build, 'sources').flatMap((list) => children(list, 'source'));
  const code = [child(build, 'sourceDirectory'), ...added].map((path) => ({ path, includes: ['**/*.java'] }));
  const resources = descendants(build, 'resource').map((resource) => ({
    path: child(resource, 'directory'),
    includes: children(child(resource, 'includes'), 'include').map(unescaped),
  }));
  return [...code, ...resources]
    .filter(({ path }) => path !== '')
    .map(({ path, includes }) => ({
      folder: resolve(base, unescaped(path)),
      includes: includes.length > 0 ? includes : ['**'],
    }));
}

/**
 * The content of each element of that name at the top level.
 * @param {string} xml
 * @param {string} name
 */
function children(xml, name) {
  const found = [];
  let depth = 0;
  let start = 0;
  for (const { 0: tag, 1: slash, 2: tagName, index } of xml.matchAll(/<(\/?)([^\s<>/?!]+)[^>]*>/g)) {
    if (tag.endsWith('/>')) continue;
    if (!slash && depth === 0) start = index + tag.length;
    depth += slash ? -1 : 1;
    if (depth === 0 && tagName === name) found.push(xml.slice(start, index));
  }
  return found;
}

/** @type {(xml: string, name: string) => string[]} */
function descendants(xml, name) {
  return [...xml.matchAll(new RegExp(`<${name}>(.*?)</${name}>`, 'gs'))].map(([, content = '']) => content);
}

/** @type {(xml: string, name: string) => string} */
function child(xml, name) {
  return children(xml, name)[0] ?? '';
}

/** @type {(xml: string, name: string) => string} */
function textOf(xml, name) {
  return unescaped(child(xml, name));
}

/** @param {string} text */
function unescaped(text) {
  return Object.entries(ENTITIES).reduce((result, [entity, plain]) => result.replaceAll(entity, plain), text.trim());
}
