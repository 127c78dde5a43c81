import type { Line } from '../../wording/explain.js';
import { element, linkTo } from './dom.js';

/** Quoted lines keep their columns and scroll together, so that a pointer under a diff stays in place. */
export function renderLines(lines: readonly Line[]): HTMLElement[] {
  const parts: HTMLElement[] = [];
  let code: HTMLElement | undefined;
  for (const { role, text, gutterLength, href } of lines) {
    if (gutterLength === undefined) {
      code = undefined;
      parts.push(element('p', { class: role }, [linkTo(href, text)]));
      continue;
    }
    if (!code) {
      code = element('code');
      parts.push(element('pre', { tabindex: '0' }, [code]));
    }
    const margin = element('span', { class: 'gutter' }, [text.slice(0, gutterLength - 1)]);
    code.append(element('span', { class: `line ${role}` }, [margin, text.slice(gutterLength)]));
  }
  return parts;
}
