import { printable } from '../../../support/printable.js';
import { displayName } from '../../wording/names.js';
import type { Column } from '../page-data.js';
import { element } from './dom.js';

/** The head of an implementation's column. Its name is never broken. */
export function nameHead(column: Column): HTMLElement {
  return element('th', { scope: 'col' }, [
    element('span', { class: 'implementation' }, [printable(displayName(column))]),
  ]);
}

/** Where the names do not fit side by side they stand upright, and where that is not enough the table scrolls. */
export function fitTables(): void {
  for (const frame of document.querySelectorAll('.matrix')) {
    // Taking `wide` away, even for a moment, forgets how far the reader has scrolled.
    const { scrollLeft } = frame;
    frame.classList.remove('upright', 'wide');
    if (overflows(frame)) frame.classList.add('upright');
    if (overflows(frame)) frame.classList.add('wide');
    frame.scrollLeft = scrollLeft;
  }
  const head = document.querySelector('.cases thead');
  document.documentElement.style.setProperty('--head-height', `${head?.clientHeight ?? 0}px`);
}

function overflows(frame: Element): boolean {
  const parts = [...frame.querySelectorAll('.implementation, .cell, table')];
  return parts.some((part) => part.getBoundingClientRect().width > (part.parentElement?.clientWidth ?? 0) + 1);
}
