import { statusInfo } from '../../../results/statuses.js';
import { printable } from '../../../support/printable.js';
import { type PageData, tagsOf } from '../page-data.js';
import { button, element } from './dom.js';
import { type ChangeView, STATUS_FILTERS, type View } from './view.js';

export interface Filters {
  element: HTMLElement;
  search: HTMLInputElement;
  show(view: View): void;
}

export function createFilters(data: PageData, change: ChangeView): Filters {
  const { implementations, keys } = data;
  const tags = tagsOf(data);
  const search = element('input', { type: 'search', placeholder: 'Case name, key or tag', 'aria-keyshortcuts': '/' });
  const key = dropdown(['all keys', ...keys.map(printable)]);
  const tag = dropdown(['all tags', ...tags.map(printable)]);
  const status = dropdown([
    'all statuses',
    ...STATUS_FILTERS.map((filter) => (filter === 'failing' ? 'any failure' : statusInfo(filter).words)),
  ]);
  const languages = implementations.map(({ name }) => ({ name, box: element('input', { type: 'checkbox' }) }));
  const chips = languages.map(({ name, box }) => element('label', { class: 'chip' }, [box, printable(name)]));
  // There may be thousands of suites, so one is chosen in the scorecard, and this button only clears it.
  const suite = button('', { class: 'chip chosen', title: 'Show every suite' }, () => {
    change({ suite: '', page: 1, open: undefined });
    search.focus();
  });
  const suiteField = element('fieldset', {}, [element('legend', {}, ['Suite']), suite]);
  const form = element('div', { class: 'filters', role: 'search', tabindex: '-1' }, [
    field('Search', search),
    keys.length > 0 && field('Key', key),
    tags.length > 0 && field('Tag', tag),
    suiteField,
    field('Status', status),
    element('fieldset', {}, [element('legend', {}, ['Only these implementations']), ...chips]),
  ]);
  form.addEventListener('input', () =>
    change({
      text: search.value,
      languages: languages.filter(({ box }) => box.checked).map(({ name }) => name),
      key: keys[key.selectedIndex - 1] ?? '',
      tag: tags[tag.selectedIndex - 1] ?? '',
      status: STATUS_FILTERS[status.selectedIndex - 1] ?? '',
      page: 1,
      open: undefined,
    }),
  );
  const show = (view: View): void => {
    if (search.value !== view.text) search.value = view.text;
    key.selectedIndex = keys.indexOf(view.key) + 1;
    tag.selectedIndex = tags.indexOf(view.tag) + 1;
    suiteField.hidden = view.suite === '';
    suite.textContent = `${printable(view.suite)} ✕`;
    status.selectedIndex = view.status === '' ? 0 : STATUS_FILTERS.indexOf(view.status) + 1;
    for (const { name, box } of languages) box.checked = view.languages.includes(name);
  };
  return { element: form, search, show };
}

function dropdown(labels: readonly string[]): HTMLSelectElement {
  const options = labels.map((label) => element('option', {}, [label]));
  return element('select', {}, options);
}

function field(label: string, control: HTMLElement): HTMLElement {
  control.id = `filter-${label.toLowerCase()}`;
  return element('div', { class: 'field' }, [element('label', { for: control.id }, [label]), control]);
}
