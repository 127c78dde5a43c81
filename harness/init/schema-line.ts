import { existsSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CONFIG_NAME } from '../config/presets.js';
import { packagePath } from '../support/package-path.js';
import { toSlashes } from '../support/paths.js';
import type { Scaffold } from './scaffold.js';

const SCHEMA_NAME = 'conformance.schema.json';

/** Starts the config with the line by which an editor finds its schema, for completion and checks. */
export function withSchemaLine(scaffold: Scaffold, folder: string): Scaffold {
  const config = `# yaml-language-server: $schema=${schemaFor(folder)}\n${scaffold.get(CONFIG_NAME)}`;
  return new Map(scaffold).set(CONFIG_NAME, config);
}

/** A path through the project's node_modules holds on every machine, and after an upgrade. */
function schemaFor(folder: string): string {
  for (let above = folder; ; above = dirname(above)) {
    const installed = join(above, 'node_modules/terrace-conform', SCHEMA_NAME);
    if (existsSync(installed)) return `${above === folder ? './' : ''}${toSlashes(relative(folder, installed))}`;
    if (dirname(above) === above) return pathToFileURL(packagePath(SCHEMA_NAME)).href;
  }
}
