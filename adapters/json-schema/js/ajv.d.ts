// What the driver uses of the libraries, which are installed only when the driver is built.
declare module 'ajv' {
  export class Ajv {
    constructor(options: Record<string, boolean>);
    addMetaSchema(schema: unknown): this;
    addSchema(schema: unknown, url: string): this;
    compile(schema: unknown): (data: unknown) => boolean;
  }
}

declare module 'ajv/dist/2019.js' {
  export { Ajv as Ajv2019 } from 'ajv';
}

declare module 'ajv/dist/2020.js' {
  export { Ajv as Ajv2020 } from 'ajv';
}

declare module 'ajv-draft-04' {
  export { Ajv as default } from 'ajv';
}

declare module 'ajv-formats' {
  export default function addFormats(ajv: import('ajv').Ajv, options: { keywords: boolean }): void;
}
