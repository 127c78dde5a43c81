import { types } from 'node:util';

/**
 * A member, with the object that is its `this`. What a module's default export has counts as the module's, since that
 * is all of `module.exports` for CommonJS.
 * @type {(owner: any, name: string) => { owner: unknown, value: any } | undefined}
 */
export function member(owner, name) {
  if (owner == null) return undefined;
  if (types.isModuleNamespaceObject(owner)) {
    const { default: main, [name]: named } = /** @type {any} */ (owner);
    // CommonJS that was compiled from an ES module has a default export of its own.
    const isInMain = name === 'default' ? main?.__esModule : named === undefined || named === main?.[name];
    const inner = isInMain && (member(main, name) ?? (main?.__esModule && member(main.default, name)));
    if (inner) return inner;
  }
  return owner[name] === undefined ? undefined : { owner, value: owner[name] };
}

/** @type {(owner: any) => string[]} The names to suggest. */
export function memberNames(owner) {
  const names = types.isModuleNamespaceObject(owner) ? memberNames(Reflect.get(Object(owner), 'default')) : [];
  for (let link = owner; link != null; link = Object.getPrototypeOf(link)) {
    if (link !== Object.prototype && link !== Function.prototype) names.push(...Object.getOwnPropertyNames(link));
  }
  return names.filter((name) => !name.startsWith('_'));
}
