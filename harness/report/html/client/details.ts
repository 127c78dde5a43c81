import type { CaseResult } from '../../../results/types.js';
import { printable } from '../../../support/printable.js';
import {
  explainCommands,
  explainGiven,
  explainOutcome,
  headline,
  type Line,
  UNANIMOUS_HINT,
} from '../../wording/explain.js';
import { rerunCommand, toFailedCase } from '../../wording/failed-cases.js';
import { placeText } from '../../wording/failure-text.js';
import { blockElement, CASES_PER_BLOCK, type PageData } from '../page-data.js';
import { button, type Child, element } from './dom.js';
import { renderLines } from './lines.js';

/** The panel under an opened cell: the input, what went wrong, and how to run it again. */
export function detailsPanel(data: PageData, index: number, language: string): HTMLElement {
  const panel = element('div', { class: 'panel', role: 'region', 'aria-label': 'Details of the case' });
  unpackCase(index)
    .then((result) => panel.append(...panelParts(data, result, language)))
    .catch((error: unknown) => panel.append(`These details could not be read: ${error}`));
  return panel;
}

async function unpackCase(index: number): Promise<CaseResult> {
  const packed = atob(document.getElementById(blockElement(index))?.textContent ?? '');
  const bytes = Uint8Array.from(packed, (character) => character.charCodeAt(0));
  const block = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
  return block[index % CASES_PER_BLOCK];
}

function panelParts(data: PageData, result: CaseResult, language: string): HTMLElement[] {
  const outcome = result.results[language];
  if (!outcome) return [];
  const failedCase = toFailedCase(result);
  const alike = failedCase?.groups.find(({ names }) => names.includes(language))?.names ?? [];
  const others = printable(alike.filter((name) => name !== language).join(', '));
  const hint = failedCase?.unanimous ? UNANIMOUS_HINT : others && `The same happened in ${others}.`;
  return [
    element('h3', {}, [`${printable(language)}: ${headline(outcome)}`]),
    element('p', { class: 'place' }, [placeText(result)]),
    element('div', { class: 'sides' }, [
      side('given', explainGiven(result.given)),
      side('got', [...explainCommands(data, result, [language]), ...explainOutcome(outcome)]),
    ]),
    ...renderLines([...(hint ? [{ role: 'hint' as const, text: hint }] : []), { role: 'heading', text: 'rerun' }]),
    commandBox(rerunCommand(data, result, [language])),
  ];
}

function side(kind: string, lines: readonly Line[]): Child {
  return lines.length > 0 && element('div', { class: kind }, renderLines(lines));
}

function commandBox(command: string): HTMLElement {
  const code = element('code', {}, [command]);
  const copy = button('Copy', { 'aria-live': 'polite' }, async () => {
    try {
      await navigator.clipboard.writeText(command);
      copy.textContent = 'Copied';
    } catch {
      // Pages served over plain HTTP have no clipboard.
      getSelection()?.selectAllChildren(code);
      copy.textContent = 'Selected';
    }
  });
  return element('div', { class: 'command' }, [code, copy]);
}
