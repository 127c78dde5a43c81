# Where each library departs from the specification's examples, and from our own cases. The reasons are model-labelled.

# commonmark.js 0.31.2
js:
  - reason: looks at one UTF-16 unit beside a `*`, so a symbol above U+FFFF does not count as punctuation
    link: https://github.com/commonmark/commonmark.js/issues/296
    case: spec.txt > Emphasis and strong emphasis > example 356
  - reason: adds an empty line after a final carriage return
    case: "found-by-fuzzing.test.tce > Line endings > finds no line after a final carriage return"
  - reason: trims other kinds of space too
    link: https://github.com/commonmark/commonmark.js/pull/289
    cases:
      - "found-by-fuzzing.test.tce > Spaces and tabs > keeps no-break spaces around a paragraph"
      - "found-by-fuzzing.test.tce > Spaces and tabs > keeps a vertical tab at the end of a paragraph"
  - reason: takes a vertical tab for Unicode whitespace
    case: "found-by-fuzzing.test.tce > Emphasis > opens before a vertical tab"
  - reason: takes U+2028 for Unicode whitespace
    case: "found-by-fuzzing.test.tce > Emphasis > opens before U+2028"
  - reason: allows no tab around a destination
    cases:
      - "found-by-fuzzing.test.tce > Links > allows tabs inside an inline link"
      - "found-by-fuzzing.test.tce > Links > allows a tab after the colon of a definition"
  - reason: allows ASCII control characters in a destination
    link: https://github.com/commonmark/commonmark.js/issues/127
    cases:
      - "found-by-fuzzing.test.tce > Links > allows no U+0001 in a destination"
      - "found-by-fuzzing.test.tce > Links > allows no U+007F in a destination"

# markdown-it-py 4.4.0
python:
  - reason: takes U+001E for a space after the name
    case: "found-by-fuzzing.test.tce > Spaces and tabs > starts no HTML block at a tag name before U+001E"
  - reason: takes a vertical tab for Unicode whitespace
    case: "found-by-fuzzing.test.tce > Emphasis > opens before a vertical tab"
  - reason: continues a block quote at a marker that a tab has indented by four columns
    case: "found-by-fuzzing.test.tce > Blocks > takes no quote marker after a tab"
  - reason: leaves two columns of indentation instead of one
    case: "found-by-fuzzing.test.tce > Blocks > counts tab stops after two quote markers"
  - reason: ends the list there
    case: "found-by-fuzzing.test.tce > Blocks > keeps one list across two blank lines after an empty item"
  - reason: trims U+0085 from the end of a destination
    case: "found-by-fuzzing.test.tce > Links > allows U+0085 in a destination"
  - reason: takes the end of a link's text for whitespace
    case: "found-by-fuzzing.test.tce > Inlines > sees the bracket after a run that ends a link's text"
  - reason: ends the list, and starts a code block
    case: "found-by-fuzzing.test.tce > Blocks > continues an item's paragraph with a line that is too deep for a thematic break"
  - reason: lets a backslash escape a line feed in a destination
    case: "found-by-fuzzing.test.tce > Links > allows no escaped line ending in a destination"

# goldmark 1.8.7
go:
  - reason: ends no line at a lone carriage return
    case: "found-by-fuzzing.test.tce > Line endings > parts paragraphs at two carriage returns"
  - reason: replaces U+0000 in the output, but parses it as it is
    case: "found-by-fuzzing.test.tce > NUL > lets an underscore after it open emphasis"
  - reason: takes a vertical tab for Unicode whitespace
    case: "found-by-fuzzing.test.tce > Emphasis > opens before a vertical tab"
  - reason: takes U+0085 for Unicode whitespace
    case: "found-by-fuzzing.test.tce > Emphasis > opens before U+0085"
  - reason: takes U+2028 for Unicode whitespace
    case: "found-by-fuzzing.test.tce > Emphasis > opens before U+2028"
  - reason: needs a capital letter after <!
    case: "found-by-fuzzing.test.tce > Blocks > starts an HTML block at a declaration in lower case"
  - reason: allows ASCII control characters in a destination
    cases:
      - "found-by-fuzzing.test.tce > Links > allows no U+0001 in a destination"
      - "found-by-fuzzing.test.tce > Links > allows no U+007F in a destination"
  - reason: ends the list before the thematic break
    case: "found-by-fuzzing.test.tce > Blocks > puts a thematic break into an item that starts with a blank line"
  - reason: allows an unclosed parenthesis in a destination
    case: "found-by-fuzzing.test.tce > Links > allows no unbalanced parenthesis in a destination"
  - reason: takes a label of 1,000 characters for a definition
    case: "found-by-fuzzing.test.tce > Links > allows no label of 1,000 characters"

# pulldown-cmark 0.13.6
rust:
  - reason: takes a lone carriage return before the last byte of an HTML block for the start of a CRLF, and drops it
    case: "found-by-fuzzing.test.tce > Line endings > keeps the lines of an HTML block apart"
  - reason: passes U+0000 through
    link: https://github.com/pulldown-cmark/pulldown-cmark/issues/1065
    cases:
      - "found-by-fuzzing.test.tce > NUL > is replaced"
      - "found-by-fuzzing.test.tce > NUL > lets an underscore after it open emphasis"
  - reason: trims a final vertical tab
    case: "found-by-fuzzing.test.tce > Spaces and tabs > keeps a vertical tab at the end of a paragraph"
  - reason: takes a vertical tab for Unicode whitespace
    case: "found-by-fuzzing.test.tce > Emphasis > opens before a vertical tab"
  - reason: takes U+0085 for Unicode whitespace
    case: "found-by-fuzzing.test.tce > Emphasis > opens before U+0085"
  - reason: takes U+2028 for Unicode whitespace
    case: "found-by-fuzzing.test.tce > Emphasis > opens before U+2028"
  - reason: continues a block quote at a marker that a tab has indented by four columns
    case: "found-by-fuzzing.test.tce > Blocks > takes no quote marker after a tab"
  - reason: allows U+007F in a destination
    case: "found-by-fuzzing.test.tce > Links > allows no U+007F in a destination"
  - reason: allows no tab after a closing sequence
    case: "found-by-fuzzing.test.tce > Spaces and tabs > closes a heading before a tab"
  - reason: counts tabs towards a hard line break
    case: "found-by-fuzzing.test.tce > Spaces and tabs > makes no hard break of two tabs"
  - reason: ends an inline CDATA section at ]>
    case: "found-by-fuzzing.test.tce > Inlines > ends no CDATA section at one bracket"
  - reason: takes a label of 1,000 characters for a definition
    case: "found-by-fuzzing.test.tce > Links > allows no label of 1,000 characters"

# commonmark-java 0.33.0
java:
  - reason: allows a form feed after a closing sequence
    case: "found-by-fuzzing.test.tce > Spaces and tabs > closes no heading before a form feed"
  - reason: takes U+0085 for an ASCII control character
    case: "found-by-fuzzing.test.tce > Links > allows U+0085 in a destination"
