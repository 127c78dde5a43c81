import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Host } from '../../execute/process/host.js';
import { readCargoProject } from './cargo.js';
import { readGoModule } from './go.js';
import { type Library, NoLibraryError } from './library.js';
import { readMavenProject } from './maven.js';

interface ProjectKind {
  manifest: string;
  read: (folder: string, host: Host) => Library;
}

const PROJECT_KINDS = new Map<string, ProjectKind>([
  ['rust', { manifest: 'Cargo.toml', read: readCargoProject }],
  ['go', { manifest: 'go.mod', read: readGoModule }],
  ['java', { manifest: 'pom.xml', read: readMavenProject }],
]);

/** The library in the current folder, or else in a folder named after its language. A note says why one is of no use. */
export function findLibrary(language: string, host: Host): { library?: Library; notes: string[] } {
  const kind = PROJECT_KINDS.get(language);
  const manifest = kind && [kind.manifest, `${language}/${kind.manifest}`].find((file) => existsSync(file));
  if (!kind || !manifest) return { notes: [] };
  try {
    return { library: kind.read(dirname(resolve(manifest)), host), notes: [] };
  } catch (error) {
    if (!(error instanceof NoLibraryError)) throw error;
    return { notes: [`The driver does not depend on the project in ${manifest}: ${error.message}`] };
  }
}

/** For a user who named no language, and so got a driver in another than their library's. */
export function languageHints(): string[] {
  return [...PROJECT_KINDS]
    .filter(([, { manifest }]) => existsSync(manifest))
    .map(([language, { manifest }]) => `To test the library of the ${manifest} here, run init --lang ${language}.`);
}
