// What the driver uses of the library, which is installed only when the driver is built.
declare module 'commonmark' {
  export class Parser {
    parse(markdown: string): object;
  }

  export class HtmlRenderer {
    render(document: object): string;
  }
}
