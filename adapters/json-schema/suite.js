// Only the required tests of draft 2020-12, for a config that names this loader and sets no exclusive tags.
import loadDrafts from './drafts.js';

/** @param {Parameters<typeof loadDrafts>[0]} context */
export default function (context) {
  return [...loadDrafts(context)].filter(({ tags }) => tags.includes('draft2020-12') && tags.includes('required'));
}
