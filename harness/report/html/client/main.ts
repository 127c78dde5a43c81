import { DATA_ELEMENT, type PageData } from '../page-data.js';
import { createCaseList } from './case-list.js';
import { element } from './dom.js';
import { createFilters } from './filters.js';
import { fitTables } from './fit-tables.js';
import { listenToKeys, openedCell } from './keyboard.js';
import { overview } from './overview.js';
import { createScorecard } from './scorecard.js';
import { NO_FILTERS, readView, type View, writeView } from './view.js';

const data: PageData = JSON.parse(document.getElementById(DATA_ELEMENT)?.textContent ?? '');
const filters = createFilters(data, change);
const scorecard = createScorecard(data, showCases);
const cases = createCaseList(data, change);
let view: View;

document
  .querySelector('main')
  ?.replaceChildren(
    overview(data),
    scorecard,
    element('section', { 'aria-label': 'Cases' }, [filters.element, cases.element]),
  );
listenToKeys(filters.search);
addEventListener('hashchange', followUrl);
addEventListener('resize', fitTables);
followUrl();

function change(changed: Partial<View>): void {
  show({ ...view, ...changed });
  writeView(view);
}

function showCases(chosen: Partial<View>): void {
  change({ ...NO_FILTERS, page: 1, open: undefined, ...chosen });
  filters.element.scrollIntoView();
  filters.element.focus({ preventScroll: true });
}

function followUrl(event?: Event): void {
  show(readView(data));
  const opened = openedCell();
  if (opened) opened.focus();
  else if (event || view.suite || view.tag) filters.element.scrollIntoView();
}

function show(next: View): void {
  view = next;
  filters.show(view);
  cases.show(view);
}
