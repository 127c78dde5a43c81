import { existsSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Document, isCollection, parse, visit } from 'yaml';
import { packagePath } from '../support/package-path.js';
import { toSlashes, withParentFolders } from '../support/paths.js';
import type { Scaffold } from './scaffold.js';

const SCHEMA_NAME = 'conformance.schema.json';
const MAX_FLOW_LIST_LENGTH = 100;

/** A new config. Its first line tells an editor where the schema is, for completion and checks. */
export function newConfigText(settings: object): string {
  return `# yaml-language-server: $schema=${schemaFor(process.cwd())}\n${toYaml(settings)}`;
}

/** YAML in the style of the manual, where a short list of words is on one line. */
export function toYaml(value: object, { indent = 2, flow = false } = {}): string {
  const document = new Document(value, { flow, aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = !list.items.some(isCollection) && list.items.join(', ').length <= MAX_FLOW_LIST_LENGTH;
    },
  });
  return document.toString({ indent, lineWidth: 0, flowCollectionPadding: false });
}

/** The settings that one of our own configs states for an implementation. */
export function statedSettings(file: string, name: string): Scaffold['settings'] {
  return parse(readFileSync(file, 'utf8'), { merge: true }).implementations[name];
}

/** A path through the project's node_modules holds on every machine, and after an upgrade. */
function schemaFor(folder: string): string {
  const installed = withParentFolders(folder)
    .map((above) => join(above, 'node_modules/terrace-conform', SCHEMA_NAME))
    .find((file) => existsSync(file));
  if (!installed) return pathToFileURL(packagePath(SCHEMA_NAME)).href;
  const path = toSlashes(relative(folder, installed));
  return path.startsWith('../') ? path : `./${path}`;
}
