import { HtmlRenderer, Parser } from 'commonmark';

/** @param {string} markdown */
export function render(markdown) {
  return new HtmlRenderer().render(new Parser().parse(markdown));
}
