import type { Scaffold } from '../scaffold.js';

/** A driver that is made from the templates. */
export interface Driver {
  /** Its path from the current folder. */
  folder: string;
  settings: Scaffold['settings'];
  /** By their paths in that folder. */
  files: Record<string, string>;
}

/** The user's crate, module or Maven project. */
export interface Library {
  /** What the reports call it. */
  name: string;
  /** The driver, changed so that it depends on the library and its `sources` cover it. */
  connect: (driver: Driver) => Driver;
  check?: Scaffold['check'];
}

/** A project that holds no library, or that its own tool cannot read. */
export class NoLibraryError extends Error {}
