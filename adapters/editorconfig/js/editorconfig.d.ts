// The part of the library that the driver uses, so that it type-checks before the library is fetched.

declare module 'editorconfig' {
  export interface Visited {
    fileName: string;
    glob: string;
  }

  export interface ParseOptions {
    config?: string;
    version?: string;
    root?: string;
    unset?: boolean;
    cache?: Map<string, unknown>;
    /** Receives each matching section. */
    files?: Visited[];
  }

  export function parse(path: string, options: ParseOptions): Promise<Record<string, unknown>>;
  export function parseSync(path: string, options: ParseOptions): Record<string, unknown>;
}

declare module 'editorconfig/package.json' {
  export const version: string;
}
