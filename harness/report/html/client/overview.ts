import { STATUSES, statusInfo } from '../../../results/statuses.js';
import { countAll } from '../../../results/tally.js';
import type { SlowCase } from '../../../results/types.js';
import { printable } from '../../../support/printable.js';
import { formatCount, formatDuration, plural } from '../../../support/words.js';
import { passRate } from '../../scores/score.js';
import { webAddress } from '../../wording/escapes.js';
import { placeText } from '../../wording/failure-text.js';
import { displayName } from '../../wording/names.js';
import { type Notice, SEVERITY_WORDS } from '../../wording/notices.js';
import { describeReason, type Reason } from '../../wording/reasons.js';
import type { Column, PageData } from '../page-data.js';
import { type Child, element, linkTo } from './dom.js';
import { renderLines } from './lines.js';
import { toneOf } from './marks.js';

const MAX_OPEN_NOTICES = 6;

/** What does not change with the filters: notices, and each implementation's totals and slowest cases. */
export function overview({ notices, implementations, known, skipped }: PageData): HTMLElement {
  const open = notices.filter(({ severity }, index) => index < MAX_OPEN_NOTICES || severity === 'note');
  const rest = notices.slice(MAX_OPEN_NOTICES).filter(({ severity }) => severity !== 'note');
  const timed = implementations.filter(({ slowest }) => slowest?.length);
  return element('section', { class: 'overview', 'aria-label': 'Implementations' }, [
    ...open.map(noticeBox),
    rest.length > 0 &&
      disclosure(plural(rest.length, 'more error or warning', 'more errors or warnings'), () => rest.map(noticeBox)),
    element('div', { class: 'cards' }, implementations.map(card)),
    known.length > 0 && disclosure('Why cases are known to fail', () => [reasonList(known)]),
    skipped.length > 0 && disclosure('Why cases were skipped', () => [reasonList(skipped)]),
    timed.length > 0 && disclosure('Slowest cases', () => [element('div', { class: 'slowest' }, timed.map(slowList))]),
  ]);
}

function noticeBox({ severity, headline, lines, place }: Notice): HTMLElement {
  const label = element('strong', {}, [SEVERITY_WORDS[severity]]);
  const text = element('p', {}, [label, ` ${headline}`, place && ` (${placeText(place)})`]);
  return element('div', { class: `notice ${severity}` }, [text, ...renderLines(lines)]);
}

function reasonList(reasons: readonly Reason[]): HTMLElement {
  const items = reasons.map((reason) => {
    const { link } = reason;
    return element('li', {}, [describeReason(reason), link && ' ', link && linkTo(webAddress(link), printable(link))]);
  });
  return element('ul', { class: 'reasons' }, items);
}

function card(column: Column): HTMLElement {
  const { version, verdict, counts, durationMs } = column;
  const name = displayName(column);
  const present = STATUSES.filter((status) => counts[status] > 0);
  const segments = present.map((status) => {
    const segment = element('span', { class: toneOf(status) });
    segment.style.flexGrow = String((100 * counts[status]) / countAll(counts));
    return segment;
  });
  const totals = present.map((status) =>
    element('li', { class: toneOf(status) }, [`${formatCount(counts[status])} ${statusInfo(status).words}`]),
  );
  const article = element('article', { class: `card ${verdict}` }, [
    element('h2', {}, [printable(name)]),
    element('p', { class: 'rate', title: 'Passed, of the cases that were not skipped' }, [passRate(counts)]),
    element('div', { class: 'bar' }, segments),
    element('ul', {}, totals),
    durationMs !== undefined && element('p', { class: 'time' }, [formatDuration(durationMs)]),
    element('p', { class: 'version' }, [printable(version)]),
  ]);
  article.style.setProperty('--name-length', String(printable(name).length));
  return article;
}

function slowList({ name, slowest = [] }: Column): HTMLElement {
  return element('div', {}, [element('h3', {}, [printable(name)]), element('ol', {}, slowest.map(slowItem))]);
}

function slowItem({ id, ms, estimated }: SlowCase): HTMLElement {
  const time = element('span', estimated ? { title: 'The mean of the batch that it was answered in' } : {}, [
    `${estimated ? '~' : ''}${formatDuration(ms)}`,
  ]);
  const link = element('a', { href: `#${new URLSearchParams({ q: printable(id) })}` }, [printable(id)]);
  return element('li', {}, [time, link]);
}

/** Its content is made when it is first opened. */
function disclosure(summary: string, content: () => Child[]): HTMLElement {
  const details = element('details', {}, [element('summary', {}, [summary])]);
  details.addEventListener('toggle', () => details.append(element('div', {}, content())), { once: true });
  return details;
}
