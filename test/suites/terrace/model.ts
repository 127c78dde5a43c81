// A model of Terrace, written from its rules and sharing nothing with the libraries. Each decision is a rule that a
// test can replace with a mistake.

const same = (value) => value;

export const RULES = {
  decode: (bytes) => bytes.toString(),
  split: (text) => (text === '' ? [] : text.replace(/\n$/, '').split('\n')),
  line: same,
  indentation: (line, indent) => line.match(indent === ' ' ? /^ */ : /^\t*/)[0].length,
  level: (indentation, _previous) => indentation,
  keepsLevel: (line) => line === '',
  keptLevel: (previous, _run) => previous,
  keptOffset: (_level) => 0,
  separator: (content, _indent) => content.indexOf(' '),
  head: same,
  tail: same,
  content: same,
  width: (text) => text.length - (text.match(/[\udc00-\udfff]/g)?.length ?? 0),
  initial: ([first]) => first,
  raw: (line, count) => line.slice(count),
  isEmpty: (text) => text === '',
  is: (node, head) => node.head === head,
  number: (index, _lines) => index + 1,
  inScope: (node, owner) => node.level > owner.level,
  yields: (_node, _owner) => true,
  /** Called when a line ends a scope, and when a loop over a scope is left early. */
  scopeEnded: (_position, _owner) => {},
  scopeLeft: (_position, _owner) => {},
  searched: same,
  depthLimit: Infinity,
  printed: same,
};

/** What a key prints for an input. */
export function answer(key, bytes, mistake = {}) {
  const rules = { ...RULES, ...mistake };
  const nodes = parse(bytes, key.endsWith(':tabs') ? '\t' : ' ', rules);
  return PRINTERS[key](nodes, rules)
    .map((line) => `${line}\n`)
    .join('');
}

function parse(bytes, indent, rules) {
  let level = 0;
  let run = 0;
  const lines = rules.split(rules.decode(bytes), indent).map((line) => rules.line(line));
  return lines.map((line, index) => {
    const keeps = rules.keepsLevel(line);
    const start = rules.indentation(line, indent);
    run = keeps ? run + 1 : 0;
    level = keeps ? rules.keptLevel(level, run) : rules.level(start, level);
    const content = line.slice(start);
    const separator = rules.separator(content, indent);
    const end = separator === -1 ? content.length : separator;
    return {
      indent,
      level,
      offsetHead: keeps ? rules.keptOffset(level) : start,
      offsetTail: keeps ? rules.keptOffset(level) : rules.width(line.slice(0, start + end)),
      number: rules.number(index, lines),
      line,
      head: rules.head(content.slice(0, end)),
      tail: rules.tail(content.slice(end + 1)),
      content: rules.content(content),
    };
  });
}

const lines = (format) => (nodes, rules) => nodes.flatMap((node) => format(shown(node, rules), rules, node));
const fullNodes = (format) => (nodes, rules) => lines(format)(withContent(nodes, rules), rules);
const withContent = (nodes, rules) => nodes.filter((node) => !rules.isEmpty(node.content));
const shown = (node, { printed }) => ({
  ...node,
  line: printed(node.line),
  head: printed(node.head),
  tail: printed(node.tail),
  content: printed(node.content),
});

const offsets = lines(
  (n) =>
    `| level ${n.level} | indent ${n.indent} | offsetHead ${n.offsetHead} | offsetTail ${n.offsetTail} | line ${n.line} |`,
);
const parts = (n) => `| level ${n.level} | head "${n.head}" | tail "${n.tail}" |`;
const contents = fullNodes((n) => `${parts(n)} content "${n.content}" |`);

const PRINTERS = {
  'linedata:basic': offsets,
  'linedata:tabs': offsets,
  'reader:chunks': offsets,
  'linedata:head-tail': lines((n) => `| head ${n.head} | tail ${n.tail} |`),
  'new-api:basic': contents,
  'new-api:empty-lines': contents,
  'new-api:content-method': contents,
  'new-api:string-views': contents,
  'document:tabs': contents,
  'new-api:inconsistent-indentation': fullNodes(parts),
  'new-api:readers': fullNodes((n) => `${n.head}: ${n.tail}`),
  'new-api:node-methods': fullNodes((n, rules, node) => [
    `Node: head="${n.head}", tail="${n.tail}", isEmpty=${rules.isEmpty(node.tail)}, is(title)=${rules.is(node, 'title')}`,
    `content="${n.content}", raw(0)="${rules.raw(n.line, 0)}", lineNumber=${n.number}`,
  ]),
  'new-api:hierarchical': (nodes, rules) =>
    contents(
      descend(nodes, rules).map(([node]) => node),
      rules,
    ),
  'document:tree': (nodes, rules) => descend(nodes, rules).map(([n, parent]) => `${n.number} ${parent} ${n.level}`),
  'new-api:functional': (nodes, rules) => {
    const named = (...heads) => rules.searched(nodes).filter((node) => heads.some((head) => rules.is(node, head)));
    const flags = named('feature_flags').length > 0 ? ['Found feature flags section'] : [];
    return [`Found ${named('database', 'server').length} config sections`, ...flags];
  },
  'new-api:legacy-compat': outerLoop((node, scope, rules) => {
    if (!rules.is(node, 'config')) return [];
    const item = (n, _rules, { head }) => `Config item: head starts with '${rules.initial(head)}', tail='${n.tail}'`;
    return ['Found config section using legacy API', ...fullNodes(item)([...scope], rules)];
  }),
  'document:blocks': outerLoop((node, scope, rules) => [
    `@${node.number} ${rules.printed(node.head)}`,
    ...[...scope].map((child) => `>${rules.printed(rules.raw(child.line, node.level + 1))}`),
  ]),
  'document:first-child': outerLoop((node, [child]) => `${node.number} ${child?.number ?? '-'}`),
};

export const KEYS = Object.keys(PRINTERS);

function outerLoop(print) {
  return (nodes, rules) => {
    const position = { nodes, index: 0 };
    const printed = [];
    while (position.index < nodes.length) {
      const node = nodes[position.index++];
      printed.push(print(node, children(position, node, rules), rules));
    }
    return printed.flat();
  };
}

/** Each node with its parent's line number, as a recursion over `children` meets them. */
function descend(nodes, rules) {
  const position = { nodes, index: 0 };
  const visit = (node, parent, depth) => {
    const met = [[node, parent]];
    if (depth >= rules.depthLimit) return met;
    for (const child of children(position, node, rules)) met.push(...visit(child, node.number, depth + 1));
    return met;
  };
  const met = [];
  while (position.index < nodes.length) met.push(visit(nodes[position.index++], 0, 0));
  return met.flat();
}

function* children(position, owner, rules) {
  let left = true;
  try {
    while (position.index < position.nodes.length && rules.inScope(position.nodes[position.index], owner)) {
      const node = position.nodes[position.index++];
      if (rules.yields(node, owner)) yield node;
    }
    left = false;
    rules.scopeEnded(position, owner);
  } finally {
    if (left) rules.scopeLeft(position, owner);
  }
}
