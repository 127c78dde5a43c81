import { STATUSES } from '../../../results/statuses.js';
import { type PageData, tagsOf } from '../page-data.js';

export const STATUS_FILTERS = ['failing', ...STATUSES] as const;

/** What the reader has chosen. It lives in the URL's fragment, so that a link shows the same thing. */
export interface View {
  text: string;
  /** None means all. */
  languages: string[];
  key: string;
  /** A suite, or with a slash at its end a folder of them. */
  suite: string;
  tag: string;
  status: (typeof STATUS_FILTERS)[number] | '';
  /** Counts from 1. */
  page: number;
  open?: { id: string; language: string };
}

export type ChangeView = (change: Partial<View>) => void;

export const NO_FILTERS = { text: '', languages: [], key: '', suite: '', tag: '', status: '' } satisfies Partial<View>;

/** Values that mean nothing in this report are ignored, as in a link made for an earlier run. */
export function readView(data: PageData): View {
  const { implementations, keys, suites } = data;
  const params = new URLSearchParams(location.hash.slice(1));
  const [id, language] = [params.get('case'), params.get('in')];
  const suite = params.get('suite') ?? '';
  return {
    text: params.get('q') ?? '',
    languages: implementations.map(({ name }) => name).filter((name) => params.getAll('lang').includes(name)),
    key: keys.find((key) => key === params.get('key')) ?? '',
    suite: suites.some((each) => isInSuite(each, suite)) ? suite : '',
    tag: tagsOf(data).find((tag) => tag === params.get('tag')) ?? '',
    status: STATUS_FILTERS.find((status) => status === params.get('status')) ?? '',
    page: Math.max(1, Math.floor(Number(params.get('page'))) || 1),
    open: id !== null && language !== null ? { id, language } : undefined,
  };
}

export function isInSuite(suite: string, wanted: View['suite']): boolean {
  return suite === wanted || (wanted.endsWith('/') && `${suite}/`.startsWith(wanted));
}

export function writeView({ text, languages, key, suite, tag, status, page, open }: View): void {
  const pairs = [
    ['q', text],
    ...languages.map((name) => ['lang', name]),
    ['key', key],
    ['suite', suite],
    ['tag', tag],
    ['status', status],
    ['page', page > 1 ? String(page) : ''],
    ['case', open?.id ?? ''],
    ['in', open?.language ?? ''],
  ];
  const url = new URL(location.href);
  url.hash = new URLSearchParams(pairs.filter(([, value]) => value !== '')).toString();
  history.replaceState(null, '', url);
}
