# Where each library departs from the specification's examples. The reasons are model-labelled.

# commonmark.js 0.31.2
js:
  - case: spec.txt > Emphasis and strong emphasis > example 356
    reason: looks at one UTF-16 unit beside a `*`, so a symbol above U+FFFF does not count as punctuation
