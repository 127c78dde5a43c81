// What the driver uses of the library, which is installed only when the driver is built.
declare module 'smol-toml' {
  export function parse(text: string, options: { integersAsBigInt: boolean }): unknown;

  export class TomlError extends Error {}

  export class TomlDate extends Date {
    isDate(): boolean;
    isTime(): boolean;
    isLocal(): boolean;
  }
}
