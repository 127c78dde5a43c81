# Where each library departs from toml-test and from our own cases, for the version of TOML that it claims.
# The reasons are model-labelled.

# smol-toml 1.9.1
js:
  - reason: leaves dates to JavaScript's Date, which takes a day that February lacks for one in March
    link: https://github.com/squirrelchat/smol-toml/pull/57
    cases:
      - tests/invalid/*/feb-29.toml
      - tests/invalid/*/feb-30.toml
  - reason: drops a quote that stands between a line-ending backslash and the delimiter
    case: "found-by-fuzzing.test.tce > Multi-line strings > keeps a quote between a line-ending backslash and the delimiter"
  - reason: reads a malformed date in an early year as 2000-01-01
    cases:
      - "found-by-fuzzing.test.tce > Dates and times > refuses day zero in the year 1"
      - "found-by-fuzzing.test.tce > Dates and times > refuses a NUL in place of a digit"

# tomli 2.5.0
python:
  - reason: refuses a byte-order mark at the start of the file, which toml-test allows and the specification does not mention
    case: tests/valid/utf8-bom-0*.toml

# BurntSushi/toml 1.6.0
go:
  - reason: loses the inner of two arrays around an inline table that has an empty key
    cases:
      - tests/valid/key/empty-04.toml
      - tests/valid/key/empty-05.toml
  - reason: accepts an offset of 60 minutes, as Go's time.Parse does
    case: tests/invalid/datetime/offset-overflow-minute.toml
  - reason: lets a dotted key add to an inline table
    cases:
      - tests/invalid/inline-table/duplicate-key-03.toml
      - tests/invalid/inline-table/overwrite-08.toml
      - tests/invalid/spec-1.1.0/common-49-0.toml
  - reason: lets a header add to an inline table
    case: tests/invalid/inline-table/overwrite-02.toml
  - reason: lets a dotted key add to an array of tables
    cases:
      - tests/invalid/array/extend-defined-aot.toml
      - tests/invalid/table/append-with-dotted-keys-03.toml
  - reason: lets a dotted key add to a table that a header has defined
    cases:
      - tests/invalid/table/append-with-dotted-keys-01.toml
      - tests/invalid/table/append-with-dotted-keys-02.toml
      - tests/invalid/table/append-with-dotted-keys-08.toml
  - reason: accepts a value for a key that a dotted key has made a table
    case: tests/invalid/table/append-with-dotted-keys-05.toml
  - reason: lets a header define a table that a dotted key has made
    cases:
      - tests/invalid/spec-1.1.0/common-46-1.toml
      - tests/invalid/table/duplicate-key-04.toml
      - tests/invalid/table/duplicate-key-05.toml
      - tests/invalid/table/redefine-02.toml
      - tests/invalid/table/redefine-03.toml

# tomlj 2.2.0
java:
  - reason: refuses a byte-order mark at the start of the file, which toml-test allows and the specification does not mention
    case: tests/valid/utf8-bom-0*.toml
  - reason: refuses more than 9 decimals
    case: "found-by-fuzzing.test.tce > Dates and times > truncates a second with * decimals"
  - reason: throws a NullPointerException instead of reporting an error
    case: "found-by-fuzzing.test.tce > Inline tables > refuses a key with no value before a comment with a control character"

# toml 1.2.3
rust:
  - reason: allows a newline beside the equals sign in an inline table
    cases:
      - "found-by-fuzzing.test.tce > Inline tables > refuses a newline after an equals sign"
      - "found-by-fuzzing.test.tce > Inline tables > refuses a newline before an equals sign"

# toml++ 3.3.0
cpp:
  - reason: trims Unicode spaces too after a line-ending backslash
    case: "found-by-fuzzing.test.tce > Multi-line strings > keeps an em space after a line-ending backslash"
  - reason: refuses more than 64 decimals
    case: "found-by-fuzzing.test.tce > Dates and times > truncates a second with 65 decimals"
