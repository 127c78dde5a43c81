import { type Alias, type Document, isAlias, type Node, visit } from 'yaml';

/**
 * Runs an edit after which every alias still means what it did. When an anchor has gone, with its entry or because
 * its list changed, the first alias takes over the old value and the anchor. The edit may ask for an alias's value.
 */
export function keepingAliases(document: Document, edit: (copyOf: (alias: Alias) => Node) => void): void {
  const values = valuesOfAliases(document);
  const copyOf = (alias: Alias): Node => {
    const { comment, commentBefore, spaceBefore } = alias;
    return Object.assign((values.get(offsetOf(alias)) as Node).clone() as Node, {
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
        return anchored.get(node.source) === offsetOf(values.get(offsetOf(node)) as Node) ? undefined : copyOf(node);
      }
      // A copy need not repeat an anchor, which some YAML readers refuse.
      if (node.anchor && anchored.get(node.anchor) === offsetOf(node)) node.anchor = undefined;
      if (node.anchor) anchored.set(node.anchor, offsetOf(node));
      return undefined;
    },
  });
}

/** A copy of each alias's value from before the edit, by the alias's offset. */
function valuesOfAliases(document: Document): Map<number | undefined, Node | undefined> {
  const byAnchor = new Map<string, Node>();
  const values = new Map<number | undefined, Node | undefined>();
  visit(document, {
    Node(_key, node) {
      if (isAlias(node)) values.set(offsetOf(node), byAnchor.get(node.source));
      else if (node.anchor) byAnchor.set(node.anchor, node.clone() as Node);
    },
  });
  return values;
}

/** A node's place in the text as it was read, which its copies share. */
function offsetOf(node: Node): number | undefined {
  return node.range?.[0];
}
