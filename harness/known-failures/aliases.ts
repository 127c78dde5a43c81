import { type Alias, type Document, isAlias, type Node, visit } from 'yaml';

/**
 * Runs an edit after which every alias still means what it did. When an anchor has gone, with its entry or because
 * its list changed, the first alias takes over the old value and the anchor. The edit may ask for an alias's value.
 */
export function keepingAliases(document: Document, edit: (copyOf: (alias: Alias) => Node) => void): void {
  const values = valuesOfAliases(document);
  const copyOf = (alias: Alias): Node => {
    const { comment, commentBefore, spaceBefore } = alias;
    return Object.assign((values.get(originOf(alias)) as Node).clone() as Node, {
      comment,
      commentBefore,
      spaceBefore,
    });
  };
  edit(copyOf);

  const anchored = new Map<string, number | undefined>();
  visit(document, {
    Node(_key, node) {
      if (isAlias(node)) {
        return anchored.get(node.source) === originOf(values.get(originOf(node)) as Node) ? undefined : copyOf(node);
      }
      // A copy need not repeat an anchor, which some YAML readers refuse.
      if (node.anchor && anchored.get(node.anchor) === originOf(node)) node.anchor = undefined;
      if (node.anchor) anchored.set(node.anchor, originOf(node));
      return undefined;
    },
  });
}

/** By the alias's origin, copies that no edit reaches. */
function valuesOfAliases(document: Document): Map<number | undefined, Node | undefined> {
  const byAnchor = new Map<string, Node>();
  const values = new Map<number | undefined, Node | undefined>();
  visit(document, {
    Node(_key, node) {
      if (isAlias(node)) values.set(originOf(node), byAnchor.get(node.source));
      else if (node.anchor) byAnchor.set(node.anchor, node.clone() as Node);
    },
  });
  return values;
}

/** A node's place in the text as it was read, which its copies share. */
function originOf(node: Node): number | undefined {
  return node.range?.[0];
}
