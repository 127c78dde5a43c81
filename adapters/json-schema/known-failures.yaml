# Where each library departs from the JSON Schema Test Suite. The reasons are model-labelled.

# ajv 8.20.0
js:
  - case: tests/draft2020-12/dynamicRef.json > A $dynamicRef to a $dynamicAnchor in the same schema resource behaves like a normal $ref to an $anchor > An array of strings is valid
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > A $dynamicRef to an $anchor in the same schema resource behaves like a normal $ref to an $anchor > An array of strings is valid
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > A $dynamicRef resolves to the first $dynamicAnchor still in scope that is encountered when the schema is evaluated > An array of strings is valid
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > A $dynamicRef without anchor in fragment behaves identical to $ref > An array of numbers is valid
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > A $dynamicRef with intermediate scopes that don't include a matching $dynamicAnchor does not affect dynamic scope resolution > An array of strings is valid
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > An $anchor with the same name as a $dynamicAnchor is not used for dynamic scope resolution > Any array is valid
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > A $dynamicRef without a matching $dynamicAnchor in the same schema resource behaves like a normal $ref to $anchor > Any array is valid
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > A $dynamicRef with a non-matching $dynamicAnchor in the same schema resource behaves like a normal $ref to $anchor > Any array is valid
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > A $dynamicRef that initially resolves to a schema with a matching $dynamicAnchor resolves to the first $dynamicAnchor in the dynamic scope > *
    reason: refuses a $dynamicRef that is more than a fragment
  - case: tests/draft2020-12/dynamicRef.json > A $dynamicRef that initially resolves to a schema without a matching $dynamicAnchor behaves like a normal $ref to $anchor > The recursive part doesn't need to v... 936f4e
    reason: refuses a $dynamicRef that is more than a fragment
  - case: tests/draft2020-12/dynamicRef.json > multiple dynamic paths to the $dynamicRef keyword > number list with string values
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > multiple dynamic paths to the $dynamicRef keyword > string list with number values
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > after leaving a dynamic scope, it is not used by a $dynamicRef > *
    reason: refuses a $dynamicRef that is more than a fragment
  - case: tests/draft2020-12/dynamicRef.json > tests for implementation dynamic anchor and reference link > correct extended schema
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > $ref and $dynamicAnchor are independent of order - $defs first > correct extended schema
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > $ref and $dynamicAnchor are independent of order - $ref first > correct extended schema
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > $ref to $dynamicRef finds detached $dynamicAnchor > *
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name, and so overflows the stack
  - case: tests/draft2020-12/dynamicRef.json > $dynamicRef points to a boolean schema > follow $dynamicRef to a false schema
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > $dynamicRef skips over intermediate resources - direct reference > integer property passes
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name
  - case: tests/draft2020-12/dynamicRef.json > $dynamicRef avoids the root of each schema, but scopes are still registered > *
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name, and so overflows the stack
  - case: tests/draft2020-12/enum.json > empty enum > *
    reason: refuses an empty enum
  - case: tests/draft2020-12/properties.json > properties whose names are Javascript object property names > __proto__ not valid
    reason: leaves a property named __proto__ unchecked
  - case: tests/draft2020-12/ref.json > refs with relative uris and defs > *
    reason: overflows the stack on a subschema that has an $id and a $ref into its own $defs
  - case: tests/draft2020-12/ref.json > relative refs with absolute uris and defs > *
    reason: overflows the stack on a subschema that has an $id and a $ref into its own $defs
  - case: tests/draft2020-12/ref.json > URN ref with nested pointer ref > *
    reason: overflows the stack on a subschema that has an $id and a $ref into its own $defs
  - case: tests/draft2020-12/unevaluatedItems.json > unevaluatedItems with nested items > with no additional items
    reason: takes "all items are evaluated" from a branch of anyOf for the number 1
  - case: tests/draft2020-12/unevaluatedItems.json > unevaluatedItems with nested items > with invalid additional item
    reason: takes "all items are evaluated" from a branch of anyOf for the number 1
  - case: tests/draft2020-12/unevaluatedItems.json > unevaluatedItems with $dynamicRef > *
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name, and so overflows the stack
  - case: tests/draft2020-12/unevaluatedItems.json > unevaluatedItems depends on adjacent contains > contains passes, second item is not evaluated
    reason: does not track which items `contains` has matched
  - case: tests/draft2020-12/unevaluatedItems.json > unevaluatedItems depends on multiple nested contains > 7 not evaluated, fails unevaluatedItems
    reason: does not track which items `contains` has matched
  - case: tests/draft2020-12/unevaluatedItems.json > unevaluatedItems and contains interact to control item dependency relationship > only b's are invalid
    reason: does not track which items `contains` has matched
  - case: tests/draft2020-12/unevaluatedItems.json > unevaluatedItems and contains interact to control item dependency relationship > only c's are invalid
    reason: does not track which items `contains` has matched
  - case: tests/draft2020-12/unevaluatedItems.json > unevaluatedItems and contains interact to control item dependency relationship > only b's and c's are invalid
    reason: does not track which items `contains` has matched
  - case: tests/draft2020-12/unevaluatedItems.json > unevaluatedItems and contains interact to control item dependency relationship > only a's and c's are invalid
    reason: does not track which items `contains` has matched
  - case: tests/draft2020-12/unevaluatedItems.json > unevaluatedItems with minContains = 0 > all items evaluated by contains
    reason: does not track which items `contains` has matched
  - case: tests/draft2020-12/unevaluatedItems.json > unevaluatedItems can see annotations from if without then and else > valid in case if is evaluated
    reason: skips an `if` that has no `then` or `else`, and so what it evaluates
  - case: tests/draft2020-12/unevaluatedProperties.json > unevaluatedProperties with if/then/else, then not defined > when if is true and has no unevaluated properties
    reason: with no `then`, counts what `if` evaluates when it fails, and not when it holds
  - case: tests/draft2020-12/unevaluatedProperties.json > unevaluatedProperties with if/then/else, then not defined > when if is false and has unevaluated properties
    reason: with no `then`, counts what `if` evaluates when it fails, and not when it holds
  - case: tests/draft2020-12/unevaluatedProperties.json > unevaluatedProperties with $dynamicRef > *
    reason: sends a $dynamicRef to the root of the schema unless it has already evaluated a $dynamicAnchor of that name, and so overflows the stack
  - case: tests/draft2020-12/unevaluatedProperties.json > unevaluatedProperties can see annotations from if without then and else > valid in case if is evaluated
    reason: skips an `if` that has no `then` or `else`, and so what it evaluates
  - case: "tests/draft2020-12/vocabulary.json > schema that uses custom metaschema with with no validation vocabulary > no validation: invalid number, but it still validates"
    reason: ignores the $vocabulary of a custom meta-schema

# jsonschema 4.26.0
python:
  - case: tests/draft2020-12/pattern.json > pattern with Unicode property escape requires unicode mode > *
    reason: compiles patterns with Python's re, which has no \p{...}
  - case: tests/draft2020-12/patternProperties.json > patternProperties with Unicode property escape > *
    reason: compiles patterns with Python's re, which has no \p{...}
  - case: "tests/draft2020-12/vocabulary.json > schema that uses custom metaschema with with no validation vocabulary > no validation: invalid number, but it still validates"
    reason: ignores the $vocabulary of a custom meta-schema
