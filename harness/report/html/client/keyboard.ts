const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** Beside Tab, Enter and Space: `/` searches, the arrows move between the cells that open, and Escape closes. */
export function listenToKeys(search: HTMLInputElement): void {
  document.addEventListener('keydown', (event) => {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || target === search) return;
    const next = elementFor(key, target, search);
    if (!next) return;
    event.preventDefault();
    next.focus();
    if (key === 'Escape') next.click();
  });
}

export function openedCell(): HTMLElement | null {
  return document.querySelector('.cell[aria-expanded="true"]');
}

function elementFor(key: string, target: EventTarget | null, search: HTMLElement): HTMLElement | null | undefined {
  if (key === '/') return search;
  return key === 'Escape' ? openedCell() : neighbour(target, key);
}

function neighbour(from: EventTarget | null, key: string): HTMLElement | undefined {
  const step = STEPS[key];
  if (!step || !(from instanceof HTMLElement) || !from.matches('.cell')) return undefined;
  const cells = [...document.querySelectorAll<HTMLElement>('.cell')];
  const ahead = step > 0 ? cells.slice(cells.indexOf(from) + 1) : cells.slice(0, cells.indexOf(from)).reverse();
  if (key === 'ArrowLeft' || key === 'ArrowRight') return ahead[0];
  const otherRows = ahead.filter((cell) => cell.closest('tr') !== from.closest('tr'));
  const nextRow = otherRows.filter((cell) => cell.closest('tr') === otherRows[0]?.closest('tr'));
  return nextRow.find((cell) => columnOf(cell) === columnOf(from)) ?? nextRow[0];
}

function columnOf(cell: HTMLElement): number | undefined {
  return cell.closest('td')?.cellIndex;
}
