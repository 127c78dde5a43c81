import type { Line } from '../../explain.js';
import { element } from './dom.js';

// The sign, number and bar that start a quoted line.
const GUTTER = /^[-+ ] [ \d]*│/;

/** Quoted lines keep their columns and scroll together, so that a pointer under a diff stays in place. */
export function renderLines(lines: readonly Line[]): HTMLElement[] {
  const parts: HTMLElement[] = [];
  let code: HTMLElement | undefined;
  for (const { role, text } of lines) {
    const gutter = GUTTER.exec(text)?.[0];
    if (gutter === undefined) {
      code = undefined;
      parts.push(element('p', { class: role }, [text]));
      continue;
    }
    if (!code) {
      code = element('code');
      parts.push(element('pre', { tabindex: '0' }, [code]));
    }
    const margin = element('span', { class: 'gutter' }, [gutter.slice(0, -1)]);
    code.append(element('span', { class: `line ${role}` }, [margin, text.slice(gutter.length)]));
  }
  return parts;
}
