import { didYouMean, nearest, summarise, Unusable } from './exceptions.js';
import { member, memberNames } from './members.js';

/**
 * Follows a dotted path through a module's exports. A method keeps its object, and a class is constructed.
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
  const { owner, value } = found;
  if (typeof value !== 'function') {
    throw new Unusable(`${place} is of the type ${typeof value}, and cannot be called. Name a function.`);
  }
  // Calling a class throws a TypeError, which could pass for a refusal of every input.
  const isClass = /^class[\s{]/.test(Function.prototype.toString.call(value));
  return isClass ? (/** @type {unknown[]} */ ...args) => Reflect.construct(value, args) : value.bind(owner);
}
