import { didYouMean, nearest, summarise, Unusable } from './exceptions.js';
import { member, memberNames } from './members.js';

/**
 * Follows a dotted path through a module's exports. A method keeps its object.
 * @type {(namespace: object, moduleName: string, path: string) => Promise<Function>}
 */
export async function findFunction(namespace, moduleName, path) {
  /** @type {{ owner: unknown, value: unknown }} */
  let found = { owner: undefined, value: namespace };
  let place = moduleName;
  for (const name of path.split('.')) {
    let next;
    try {
      next = member(found.value, name);
    } catch (error) {
      throw new Unusable(`reading "${name}" of ${place} failed: ${summarise(error)}`);
    }
    if (!next) {
      throw new Unusable(`${place} has no "${name}".${didYouMean(await nearest(name, memberNames(found.value)))}`);
    }
    found = next;
    place += `${place === moduleName ? ':' : '.'}${name}`;
  }
  if (typeof found.value === 'function') return found.value.bind(found.owner);
  throw new Unusable(`${place} is of the type ${typeof found.value}, and cannot be called. Name a function.`);
}
