// What the driver uses of the library, which is installed only when the driver is built.
declare module 'ajv/dist/2020.js' {
  export class Ajv2020 {
    constructor(options: Record<string, boolean>);
    addSchema(schema: unknown, url: string): void;
    compile(schema: unknown): (data: unknown) => boolean;
  }
}
