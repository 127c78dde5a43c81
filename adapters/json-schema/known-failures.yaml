# Where each library departs from the JSON Schema Test Suite, and from our own cases. The reasons are model-labelled.
# What a library fails under optional/ is not always a fault, since the specification does not require all of it.
# It only recommends the regular expressions of ECMA-262, and a validator may check a format in part or not at all.

# ajv 8.20.0, with ajv-draft-04 1.0.0 and ajv-formats 3.0.1
js:
  - reason: unless it has already evaluated a $dynamicAnchor of that name, sends a $dynamicRef back to the schema that it is compiling, which is the root or the target of a $ref
    cases:
      - tests/draft2020-12/dynamicRef.json > $dynamicRef avoids the root of each schema, but scopes are still registered > *
      - tests/draft2020-12/dynamicRef.json > $dynamicRef points to a boolean schema > follow $dynamicRef to a false schema
      - tests/draft2020-12/dynamicRef.json > $dynamicRef skips over intermediate resources - direct reference > integer property passes
      - tests/draft2020-12/dynamicRef.json > $ref and $dynamicAnchor are independent of order - $defs first > correct extended schema
      - tests/draft2020-12/dynamicRef.json > $ref and $dynamicAnchor are independent of order - $ref first > correct extended schema
      - tests/draft2020-12/dynamicRef.json > $ref to $dynamicRef finds detached $dynamicAnchor > *
      - tests/draft2020-12/dynamicRef.json > A $dynamicRef resolves to the first $dynamicAnchor still in scope that is encountered when the schema is evaluated > An array of strings is valid
      - tests/draft2020-12/dynamicRef.json > A $dynamicRef to a $dynamicAnchor in the same schema resource behaves like a normal $ref to an $anchor > An array of strings is valid
      - tests/draft2020-12/dynamicRef.json > A $dynamicRef to an $anchor in the same schema resource behaves like a normal $ref to an $anchor > An array of strings is valid
      - tests/draft2020-12/dynamicRef.json > A $dynamicRef with a non-matching $dynamicAnchor in the same schema resource behaves like a normal $ref to $anchor > Any array is valid
      - tests/draft2020-12/dynamicRef.json > A $dynamicRef with intermediate scopes that don't include a matching $dynamicAnchor does not affect dynamic scope resolution > An array of strings is valid
      - tests/draft2020-12/dynamicRef.json > A $dynamicRef without a matching $dynamicAnchor in the same schema resource behaves like a normal $ref to $anchor > Any array is valid
      - tests/draft2020-12/dynamicRef.json > A $dynamicRef without anchor in fragment behaves identical to $ref > An array of numbers is valid
      - tests/draft2020-12/dynamicRef.json > An $anchor with the same name as a $dynamicAnchor is not used for dynamic scope resolution > Any array is valid
      - tests/draft2020-12/dynamicRef.json > multiple dynamic paths to the $dynamicRef keyword > number list with string values
      - tests/draft2020-12/dynamicRef.json > multiple dynamic paths to the $dynamicRef keyword > string list with number values
      - tests/draft2020-12/dynamicRef.json > tests for implementation dynamic anchor and reference link > correct extended schema
      - tests/draft2020-12/unevaluatedItems.json > unevaluatedItems with $dynamicRef > *
      - tests/draft2020-12/unevaluatedProperties.json > unevaluatedProperties with $dynamicRef > *
      - tests/draft2020-12/optional/dynamicRef.json > $dynamicRef skips over intermediate resources - pointer reference across resource boundary > integer property passes
  - reason: refuses a $dynamicRef that is more than a fragment
    cases:
      - tests/draft2020-12/dynamicRef.json > A $dynamicRef that initially resolves to a schema with a matching $dynamicAnchor resolves to the first $dynamicAnchor in the dynamic scope > *
      - tests/draft2020-12/dynamicRef.json > A $dynamicRef that initially resolves to a schema without a matching $dynamicAnchor behaves like a normal $ref to $anchor > The recursive part doesn't need to v... 936f4e
      - tests/draft2020-12/dynamicRef.json > after leaving a dynamic scope, it is not used by a $dynamicRef > *
  - reason: refuses an empty enum, which the specification advises against but allows
    cases:
      - tests/*/enum.json > empty enum > *
  - reason: leaves a property named __proto__ unchecked
    cases:
      - tests/*/properties.json > properties whose names are Javascript object property names > __proto__ not valid
  - reason: sends a $recursiveRef to the root of the schema, not to that of its own resource, when the resource has no $recursiveAnchor
    cases:
      - "tests/draft2019-09/recursiveRef.json > $recursiveRef with no $recursiveAnchor in the initial target schema resource > leaf node does not match: recursion uses the inner schema"
      - "tests/draft2019-09/recursiveRef.json > $recursiveRef with no $recursiveAnchor in the initial target schema resource > leaf node matches: recursion uses the inner schema"
  - reason: lets an id beside a $ref change the base URI, though up to draft 7 it must be ignored
    cases:
      - tests/*/ref.json > $ref prevents a sibling $id from changing the base uri > *
      - tests/draft4/ref.json > $ref prevents a sibling id from changing the base uri > *
  - reason: overflows the stack on a subschema that has an $id and a $ref into its own $defs
    cases:
      - tests/*/ref.json > URN ref with nested pointer ref > *
      - tests/draft2019-09/ref.json > refs with relative uris and defs > *
      - tests/draft2020-12/ref.json > refs with relative uris and defs > *
      - tests/draft2019-09/ref.json > relative refs with absolute uris and defs > *
      - tests/draft2020-12/ref.json > relative refs with absolute uris and defs > *
  - reason: does not track which items `contains` has matched
    cases:
      - tests/draft2020-12/unevaluatedItems.json > unevaluatedItems and contains interact to control item dependency relationship > only a's and c's are invalid
      - tests/draft2020-12/unevaluatedItems.json > unevaluatedItems and contains interact to control item dependency relationship > only b's and c's are invalid
      - tests/draft2020-12/unevaluatedItems.json > unevaluatedItems and contains interact to control item dependency relationship > only b's are invalid
      - tests/draft2020-12/unevaluatedItems.json > unevaluatedItems and contains interact to control item dependency relationship > only c's are invalid
      - tests/draft2020-12/unevaluatedItems.json > unevaluatedItems depends on adjacent contains > contains passes, second item is not evaluated
      - tests/draft2020-12/unevaluatedItems.json > unevaluatedItems depends on multiple nested contains > 7 not evaluated, fails unevaluatedItems
      - tests/draft2020-12/unevaluatedItems.json > unevaluatedItems with minContains = 0 > all items evaluated by contains
  - reason: skips an `if` that has no `then` or `else`, and so what it evaluates
    cases:
      - tests/*/unevaluatedItems.json > unevaluatedItems can see annotations from if without then and else > valid in case if is evaluated
      - tests/*/unevaluatedProperties.json > unevaluatedProperties can see annotations from if without then and else > valid in case if is evaluated
  - reason: applies the schema of unevaluatedItems to no item when the only branch of anyOf that has `items` fails
    cases:
      - tests/*/unevaluatedItems.json > unevaluatedItems with nested items > with invalid additional item
  - reason: takes "all items are evaluated" from a branch of anyOf for the number 1
    cases:
      - tests/*/unevaluatedItems.json > unevaluatedItems with nested items > with no additional items
  - reason: with no `then`, counts what `if` evaluates when it fails, and not when it holds
    cases:
      - tests/*/unevaluatedProperties.json > unevaluatedProperties with if/then/else, then not defined > when if is false and has unevaluated properties
      - tests/*/unevaluatedProperties.json > unevaluatedProperties with if/then/else, then not defined > when if is true and has no unevaluated properties
  - reason: ignores the $vocabulary of a custom meta-schema
    cases:
      - "tests/*/vocabulary.json > schema that uses custom metaschema with with no validation vocabulary > no validation: invalid number, but it still validates"
  - reason: our driver turns validateFormats off here, and the format-assertion vocabulary, which is optional, does not turn it on
    cases:
      - "tests/draft2020-12/optional/format-assertion.json > schema that uses custom metaschema with format-assertion: false > format-assertion: false: invalid string"
      - "tests/draft2020-12/optional/format-assertion.json > schema that uses custom metaschema with format-assertion: true > format-assertion: true: invalid string"
  - reason: does not assert contentEncoding and contentMediaType, which draft 7 leaves optional
    cases:
      - tests/draft7/optional/content.json > validation of binary string-encoding > an invalid base64 string (% is not a valid character)
      - tests/draft7/optional/content.json > validation of binary-encoded media type documents > a validly-encoded invalid JSON document
      - tests/draft7/optional/content.json > validation of binary-encoded media type documents > an invalid base64 string that is valid JSON
      - tests/draft7/optional/content.json > validation of string-encoded content based on media type > an invalid JSON document
  - reason: evaluates a remote schema by the draft of the schema that refers to it
    cases:
      - tests/draft2019-09/optional/cross-draft.json > refs to future drafts are processed as future drafts > first item not a string is invalid
      - tests/draft7/optional/cross-draft.json > refs to future drafts are processed as future drafts > missing bar is invalid
      - tests/*/optional/cross-draft.json > refs to historic drafts are processed as historic drafts > *
  - reason: divides doubles for multipleOf, and the quotient overflows
    cases:
      - tests/*/optional/float-overflow.json > all integers are multiples of 0.5, if overflow is handled > valid if optional overflow handling is implemented
  - reason: takes an $id inside an unknown keyword for an identifier
    cases:
      - tests/*/optional/unknownKeyword.json > $id inside an unknown keyword is not a real identifier > *
  - reason: gets 1.0 as 1, since JavaScript has one type of number
    cases:
      - tests/draft4/optional/zeroTerminatedFloats.json > some languages do not distinguish between different types of numeric value > a float is not an integer even without fractional part
  - reason: accepts an offset with no minutes
    cases:
      - tests/*/optional/format/date-time.json > validation of date-time strings > a numeric offset without minutes is invalid
  - reason: rounds the seconds up to 60, and then takes them for a misplaced leap second
    cases:
      - tests/*/optional/format/date-time.json > validation of date-time strings > a second fraction of fifteen nines is valid
  - reason: does not check the range of the hour in a leap second
    cases:
      - tests/*/optional/format/date-time.json > validation of date-time strings > hour 24 is invalid even with a leap second
  - reason: lets a duration skip a unit, as in P1Y2D, which the grammar in RFC 3339 does not
    cases:
      - tests/*/optional/format/duration.json > validation of duration strings > hours and seconds cannot appear without minutes
      - tests/*/optional/format/duration.json > validation of duration strings > years and days cannot appear without months
  - reason: checks a regex without the u flag, so it takes \a for the letter, as Annex B of ECMA-262 allows
    cases:
      - tests/*/optional/format/ecmascript-regex.json > \a is not an ECMA 262 control escape > when used as a pattern
  - reason: knows neither quoted local parts nor address literals
    cases:
      - tests/draft2020-12/optional/format/email.json > validation of e-mail addresses > a quoted string with a @ in the local part is valid
      - tests/draft2020-12/optional/format/email.json > validation of e-mail addresses > a quoted string with a double dot in the local part is valid
      - tests/draft2020-12/optional/format/email.json > validation of e-mail addresses > a quoted string with a space in the local part is valid
      - tests/draft2020-12/optional/format/email.json > validation of e-mail addresses > an IPv4-address-literal after the @ is valid
      - tests/draft2020-12/optional/format/email.json > validation of e-mail addresses > an IPv6-address-literal after the @ is valid
  - &punycode
    reason: does not decode a label that starts with xn--, so it applies none of the rules of IDNA2008
    cases:
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Arabic-Indic digits mixed with Extended Arabic-Indic digits
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Begins with a Nonspacing Mark
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Begins with a Spacing Combining Mark
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Begins with an Enclosing Mark
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Exceptions that are DISALLOWED, left-to-right chars
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Exceptions that are DISALLOWED, right-to-left chars
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Greek KERAIA not followed by Greek
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Greek KERAIA not followed by anything
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Hebrew GERESH not preceded by Hebrew
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Hebrew GERESH not preceded by anything
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Hebrew GERSHAYIM not preceded by Hebrew
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > Hebrew GERSHAYIM not preceded by anything
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > KATAKANA MIDDLE DOT with no Hiragana, Katakana, or Han
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > KATAKANA MIDDLE DOT with no other characters
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > MIDDLE DOT with no following 'l'
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > MIDDLE DOT with no preceding 'l'
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > MIDDLE DOT with nothing following
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > MIDDLE DOT with nothing preceding
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > ZERO WIDTH JOINER not preceded by Virama
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > ZERO WIDTH JOINER not preceded by anything
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > contains "--" in the 3rd and 4th position
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > contains illegal char U+302E Hangul single dot tone mark
      - tests/*/optional/format/hostname.json > validation of A-label (punycode) host names > invalid Punycode
  - reason: accepts a dot at the end of a host name, which the suite refuses, though RFC 1034 allows it in a domain name
    cases:
      - tests/*/optional/format/hostname.json > validation of host names > trailing dot
  - reason: ajv-formats has no idn-email, idn-hostname, iri or iri-reference, so every string passes
    cases:
      - tests/*/optional/format/idn-email.json > validation of an internationalized e-mail addresses > a fullwidth commercial at is not a local-part separator
      - tests/*/optional/format/idn-email.json > validation of an internationalized e-mail addresses > an invalid e-mail/idn e-mail address
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > A-label that decodes to a Bidi rule violation is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > A-label that decodes to a disallowed code point is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > A-label that decodes to only ASCII is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Arabic-Indic digits mixed with Extended Arabic-Indic digits
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Begins with a Nonspacing Mark
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Begins with a Spacing Combining Mark
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Begins with an Enclosing Mark
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Bidi domain name with a digit-first label is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Exceptions that are DISALLOWED, left-to-right chars
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Exceptions that are DISALLOWED, right-to-left chars
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Greek KERAIA not followed by Greek
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Greek KERAIA not followed by anything
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Hebrew GERESH not preceded by Hebrew
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Hebrew GERESH not preceded by anything
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Hebrew GERSHAYIM not preceded by Hebrew
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Hebrew GERSHAYIM not preceded by anything
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > KATAKANA MIDDLE DOT with no Hiragana, Katakana, or Han
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > KATAKANA MIDDLE DOT with no other characters
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > MIDDLE DOT with no following 'l'
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > MIDDLE DOT with no preceding 'l'
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > MIDDLE DOT with nothing following
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > MIDDLE DOT with nothing preceding
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > U-label contains "--" in the 3rd and 4th position
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > U-label ends with a dash
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > U-label starts and ends with a dash
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > U-label starts with a dash
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > ZERO WIDTH JOINER not preceded by Virama
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > ZERO WIDTH JOINER not preceded by anything
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > a U-label whose A-label form is longer than 63 octets is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > a name longer than 253 characters is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > a single label of 64 characters is too long
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > contains illegal char U+302E Hangul single dot tone mark
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > empty label between two dots is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > empty string
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > illegal first char U+302E Hangul single dot tone mark
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > invalid Punycode
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > invalid label, correct Punycode
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > label starting with a digit before a right-to-left letter is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > left-to-right label containing a right-to-left letter is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > non-canonical Punycode that does not re-encode to itself is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > right-to-left label mixing both digit types is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > zero width non-joiner must pass at every occurrence
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > leading dot
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > leading fullwidth full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > leading halfwidth ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > leading ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > single dot
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > single fullwidth full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > single halfwidth ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > single ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing dot
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing fullwidth full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing halfwidth ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing ideographic full stop
      - tests/*/optional/format/iri-reference.json > validation of IRI References > an invalid IRI Reference
      - tests/*/optional/format/iri-reference.json > validation of IRI References > an invalid IRI fragment
      - tests/*/optional/format/iri.json > validation of IRIs > a trailing newline after a valid IRI is invalid
      - tests/*/optional/format/iri.json > validation of IRIs > an IPv6 address without enclosing brackets is invalid
      - tests/*/optional/format/iri.json > validation of IRIs > an IPv6 host whose embedded IPv4 has a leading zero is invalid
      - tests/*/optional/format/iri.json > validation of IRIs > an invalid IRI
      - tests/*/optional/format/iri.json > validation of IRIs > an invalid IRI though valid IRI reference
      - tests/*/optional/format/iri.json > validation of IRIs > an invalid relative IRI Reference
  - reason: checks a URI with a regex that is looser than the grammar in RFC 3986
    cases:
      - tests/*/optional/format/uri-reference.json > validation of URI References > a colon in the first segment of a relative-path reference
      - tests/*/optional/format/uri-reference.json > validation of URI References > a double quote in a path
      - tests/*/optional/format/uri-reference.json > validation of URI References > a non-numeric port in a network-path reference
      - tests/*/optional/format/uri-reference.json > validation of URI References > more than one at-sign in the authority
      - tests/*/optional/format/uri-reference.json > validation of URI References > square brackets outside an authority
      - tests/*/optional/format/uri.json > validation of URIs > non-numeric port is invalid
      - tests/*/optional/format/uri.json > validation of URIs > square brackets are not allowed in a path segment
  - reason: accepts a leading zero in the IPv4 part of an IPv6 host, which RFC 3986 does not
    cases:
      - tests/*/optional/format/uri-reference.json > validation of URI References > a leading zero in the IPv4 part of an IPv6 literal
      - tests/*/optional/format/uri.json > validation of URIs > leading zero in an embedded IPv4 address is invalid
  - reason: checks a URI template with a regex that allows DEL in a literal, but no dot in a name
    cases:
      - "tests/*/optional/format/uri-template.json > format: uri-template > a delete character in a literal is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a dotted variable name is valid"
  - reason: refuses an apostrophe in a URI template, as RFC 6570 did before an erratum allowed it
    cases:
      - "tests/*/optional/format/uri-template.json > format: uri-template > an apostrophe in a literal is valid"
  - reason: "accepts the prefix urn:uuid:"
    cases:
      - tests/*/optional/format/uuid.json > uuid format > URN prefixed UUID is invalid
  - reason: calls a property named valueOf or toString as a method when it compares objects
    link: https://github.com/ajv-validator/ajv/issues/2624
    cases:
      - found-by-fuzzing.test.tce > Draft 2020-12 > compares an object that has a property named valueOf
      - found-by-fuzzing.test.tce > Draft 2020-12 > compares items that have a property named toString
  - reason: compares properties named constructor by identity
    cases:
      - found-by-fuzzing.test.tce > Draft 2020-12 > compares objects that have a property named constructor
  - reason: does not report a missing property whose name is empty
    cases:
      - found-by-fuzzing.test.tce > Draft 2020-12 > requires a property whose name is empty
  - reason: beside patternProperties, takes a property of Object.prototype for one that is evaluated
    cases:
      - found-by-fuzzing.test.tce > Draft 2020-12 > leaves a property named constructor unevaluated
  - reason: gives an empty array the result of `contains` on the array before it
    cases:
      - found-by-fuzzing.test.tce > Draft 2020-12 > fails contains on an empty array that follows a matching one

# jsonschema 4.26.0, with its extra `format`
python:
  - reason: compiles patterns with Python's re, which has no \p{...}
    cases:
      - tests/draft2020-12/pattern.json > pattern with Unicode property escape requires unicode mode > *
      - tests/draft2020-12/patternProperties.json > patternProperties with Unicode property escape > *
      - tests/*/optional/ecmascript-regex.json > pattern with non-ASCII digits > *
      - tests/*/optional/ecmascript-regex.json > patternProperties with non-ASCII digits > *
      - tests/*/optional/ecmascript-regex.json > patterns always use unicode semantics with pattern > *
      - tests/*/optional/ecmascript-regex.json > patterns always use unicode semantics with patternProperties > *
  - reason: in 2019-09, takes the keywords of an additionalProperties schema for the names of the properties that it evaluates
    cases:
      - tests/draft2019-09/unevaluatedProperties.json > unevaluatedProperties with adjacent non-bool additionalProperties > with additional properties
  - reason: ignores the $vocabulary of a custom meta-schema
    cases:
      - "tests/*/vocabulary.json > schema that uses custom metaschema with with no validation vocabulary > no validation: invalid number, but it still validates"
  - reason: does not support the format-assertion vocabulary, which is optional
    cases:
      - "tests/draft2020-12/optional/format-assertion.json > schema that uses custom metaschema with format-assertion: false > format-assertion: false: invalid string"
      - "tests/draft2020-12/optional/format-assertion.json > schema that uses custom metaschema with format-assertion: true > format-assertion: true: invalid string"
  - reason: does not assert contentEncoding and contentMediaType, which draft 7 leaves optional
    cases:
      - tests/draft7/optional/content.json > validation of binary string-encoding > an invalid base64 string (% is not a valid character)
      - tests/draft7/optional/content.json > validation of binary-encoded media type documents > a validly-encoded invalid JSON document
      - tests/draft7/optional/content.json > validation of binary-encoded media type documents > an invalid base64 string that is valid JSON
      - tests/draft7/optional/content.json > validation of string-encoded content based on media type > an invalid JSON document
  - reason: ignores `dependencies` after draft 7, where it is no longer a keyword
    cases:
      - tests/*/optional/dependencies-compatibility.json > boolean subschemas > object with both properties is invalid
      - tests/*/optional/dependencies-compatibility.json > boolean subschemas > object with property having schema false is invalid
      - tests/*/optional/dependencies-compatibility.json > dependencies with escaped characters > CRLF missing dependent
      - tests/*/optional/dependencies-compatibility.json > dependencies with escaped characters > quoted quotes missing dependent
      - tests/*/optional/dependencies-compatibility.json > multiple dependents required > missing both dependencies
      - tests/*/optional/dependencies-compatibility.json > multiple dependents required > missing dependency
      - tests/*/optional/dependencies-compatibility.json > multiple dependents required > missing other dependency
      - tests/*/optional/dependencies-compatibility.json > schema dependencies with escaped characters > quoted quote
      - tests/*/optional/dependencies-compatibility.json > schema dependencies with escaped characters > quoted quote invalid under dependent schema
      - tests/*/optional/dependencies-compatibility.json > schema dependencies with escaped characters > quoted tab invalid under dependent schema
      - tests/*/optional/dependencies-compatibility.json > single dependency > missing dependency
      - tests/*/optional/dependencies-compatibility.json > single schema dependency > wrong type
      - tests/*/optional/dependencies-compatibility.json > single schema dependency > wrong type both
      - tests/*/optional/dependencies-compatibility.json > single schema dependency > wrong type other
  - reason: compiles patterns with Python's re, whose \d, \w and \s match other characters than those of ECMA-262
    cases:
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \D matches everything but ascii digits > NKO DIGIT ZERO (as \u escape) matches
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \D matches everything but ascii digits > NKO DIGIT ZERO matches (unlike e.g. Python)
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \S matches everything but whitespace > zero-width whitespace does not match
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \W matches everything but ascii letters > latin-1 e-acute matches (unlike e.g. Python)
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \d matches ascii digits only > NKO DIGIT ZERO (as \u escape) does not match
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \d matches ascii digits only > NKO DIGIT ZERO does not match (unlike e.g. Python)
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \s matches whitespace > zero-width whitespace matches
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \w matches ascii letters only > latin-1 e-acute does not match (unlike e.g. Python)
      - tests/*/optional/ecmascript-regex.json > \d in pattern matches [0-9], not unicode digits > non-ascii digits (BENGALI DIGIT FOUR, BENGALI DIGIT TWO)
      - tests/*/optional/ecmascript-regex.json > \d in patternProperties matches [0-9], not unicode digits > non-ascii digits (BENGALI DIGIT FOUR, BENGALI DIGIT TWO)
      - tests/*/optional/ecmascript-regex.json > \w in patternProperties matches [A-Za-z0-9_], not unicode letters > literal unicode character in json string
      - tests/*/optional/ecmascript-regex.json > \w in patternProperties matches [A-Za-z0-9_], not unicode letters > unicode character in hex format in string
      - tests/*/optional/ecmascript-regex.json > \w in patterns matches [A-Za-z0-9_], not unicode letters > literal unicode character in json string
      - tests/*/optional/ecmascript-regex.json > \w in patterns matches [A-Za-z0-9_], not unicode letters > unicode character in hex format in string
  - reason: compiles patterns with Python's re, which has no \c
    cases:
      - tests/*/optional/ecmascript-regex.json > ECMA 262 regex escapes control codes with \c and lower letter > *
      - tests/*/optional/ecmascript-regex.json > ECMA 262 regex escapes control codes with \c and upper letter > *
  - reason: accepts a line feed at the end of the string
    cases:
      - tests/*/optional/format/date-time.json > validation of date-time strings > a trailing newline is invalid
      - tests/*/optional/format/hostname.json > validation of host names > trailing newline is invalid
      - tests/*/optional/format/iri.json > validation of IRIs > a trailing newline after a valid IRI is invalid
  - reason: refuses every leap second
    cases:
      - tests/*/optional/format/date-time.json > validation of date-time strings > a valid date-time with a leap second, UTC
      - tests/*/optional/format/date-time.json > validation of date-time strings > a valid date-time with a leap second, with minus offset
      - tests/*/optional/format/time.json > validation of time strings > a valid time string with leap second, Zulu
      - tests/*/optional/format/time.json > validation of time strings > valid leap second, large negative time-offset
      - tests/*/optional/format/time.json > validation of time strings > valid leap second, large positive time-offset
      - tests/*/optional/format/time.json > validation of time strings > valid leap second, negative time-offset
      - tests/*/optional/format/time.json > validation of time strings > valid leap second, positive time-offset
      - tests/*/optional/format/time.json > validation of time strings > valid leap second, zero time-offset
  - reason: accepts signs, fractions, exponents and other forms of a duration that RFC 3339 does not have
    cases:
      - tests/*/optional/format/duration.json > validation of duration strings > a comma as the decimal separator is invalid
      - tests/*/optional/format/duration.json > validation of duration strings > a leading sign is not allowed
      - tests/*/optional/format/duration.json > validation of duration strings > a number before the time separator has no unit
      - tests/*/optional/format/duration.json > validation of duration strings > a sign inside a component is invalid
      - tests/*/optional/format/duration.json > validation of duration strings > exponent notation is not allowed in a component
      - tests/*/optional/format/duration.json > validation of duration strings > fractional duration is not allowed by RFC 3339 ABNF
      - tests/*/optional/format/duration.json > validation of duration strings > weeks cannot be combined with a time component
      - tests/*/optional/format/duration.json > validation of duration strings > weeks cannot be combined with a zero-valued component
  - reason: lets a duration skip a unit, as in P1Y2D, which the grammar in RFC 3339 does not
    cases:
      - tests/*/optional/format/duration.json > validation of duration strings > hours and seconds cannot appear without minutes
      - tests/*/optional/format/duration.json > validation of duration strings > years and days cannot appear without months
  - reason: checks a regex with Python's re, whose syntax is not that of ECMA-262
    cases:
      - tests/*/optional/format/ecmascript-regex.json > ECMA 262 character classes and escapes > *
      - tests/*/optional/format/ecmascript-regex.json > ECMA 262 lookbehind is valid, including variable width > a variable-width lookbehind (ES2018)
      - tests/*/optional/format/ecmascript-regex.json > ECMA 262 named groups and backreferences are valid > *
      - tests/draft3/optional/format/ecmascript-regex.json > ECMA 262 regex dialect recognition > ECMA 262 does not support Python-style named groups
      - tests/draft3/optional/format/ecmascript-regex.json > ECMA 262 regex dialect recognition > [^] is a valid regex
      - tests/*/optional/format/ecmascript-regex.json > Python-specific regular expression syntax is not valid ECMA 262 > *
      - tests/*/optional/format/ecmascript-regex.json > \a is not an ECMA 262 control escape > when used as a pattern
      - tests/*/optional/format/ecmascript-regex.json > global inline flag groups are not valid ECMA 262 > *
  - reason: takes any string with an @ for an address
    cases:
      - tests/draft2020-12/optional/format/email.json > validation of e-mail addresses > an invalid IPv4-address-literal
      - tests/draft2020-12/optional/format/email.json > validation of e-mail addresses > an invalid domain
      - tests/*/optional/format/email.json > validation of e-mail addresses > domain is required
      - tests/*/optional/format/email.json > validation of e-mail addresses > dot after local part is not valid
      - tests/*/optional/format/email.json > validation of e-mail addresses > dot before local part is not valid
      - tests/*/optional/format/email.json > validation of e-mail addresses > full "From" header is invalid
      - tests/*/optional/format/email.json > validation of e-mail addresses > local part is required
      - tests/*/optional/format/email.json > validation of e-mail addresses > two email addresses is not valid
      - tests/*/optional/format/email.json > validation of e-mail addresses > two subsequent dots inside local part are not valid
      - tests/*/optional/format/email.json > validation of e-mail addresses > unquoted space in local part is invalid
  - *punycode
  - reason: takes the Kelvin sign for a K
    cases:
      - tests/*/optional/format/hostname.json > validation of host names > invalid non-ASCII KELVIN SIGN (U+212A)
  - reason: accepts a dot at the end of a host name, which the suite refuses, though RFC 1034 allows it in a domain name
    cases:
      - tests/*/optional/format/hostname.json > validation of host names > trailing dot
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing dot
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing fullwidth full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing halfwidth ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing ideographic full stop
  - reason: accepts a leading zero in the IPv4 part of an IPv6 host, which RFC 3986 does not
    cases:
      - tests/*/optional/format/iri.json > validation of IRIs > an IPv6 host whose embedded IPv4 has a leading zero is invalid
      - tests/*/optional/format/uri-reference.json > validation of URI References > a leading zero in the IPv4 part of an IPv6 literal
      - tests/*/optional/format/uri.json > validation of URIs > leading zero in an embedded IPv4 address is invalid
  - reason: refuses an IPvFuture host that starts with a capital V
    cases:
      - tests/*/optional/format/iri.json > validation of IRIs > an IPvFuture host with an uppercase version letter is valid
  - reason: takes any zero that a digit follows for a leading zero
    cases:
      - tests/*/optional/format/relative-json-pointer.json > validation of Relative JSON Pointers (RJP) > multi-digit prefix with a zero followed by another digit
  - reason: accepts digits that are not ASCII
    cases:
      - tests/*/optional/format/relative-json-pointer.json > validation of Relative JSON Pointers (RJP) > non-ASCII digit in the prefix is not allowed
  - reason: checks with the package uri-template, whose grammar is not that of RFC 6570
    cases:
      - "tests/*/optional/format/uri-template.json > format: uri-template > a default value in a varspec is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a delete character in a literal is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a double dot in a variable name is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a four-digit prefix max-length is valid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a leading zero in the prefix max-length is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a space in a literal is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a trailing comma in the variable list is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a variable name may start with a percent-encoded triplet"
      - "tests/*/optional/format/uri-template.json > format: uri-template > an operator in place of the first varspec is invalid"
  - reason: checks with Python's UUID, which allows underscores, extra hyphens and digits that are not ASCII
    cases:
      - tests/*/optional/format/uuid.json > uuid format > an underscore in place of a hex digit is invalid
      - tests/*/optional/format/uuid.json > uuid format > non-ASCII digit '২' (a Bengali 2) is invalid
      - tests/*/optional/format/uuid.json > uuid format > trailing hyphen after a complete UUID is invalid
  - reason: takes a lone empty pattern for no pattern when it looks for additional properties
    cases:
      - found-by-fuzzing.test.tce > Draft 2020-12 > matches every name with an empty pattern
  - reason: in 2019-09, raises a TypeError for a boolean `items` beside unevaluatedItems
    cases:
      - found-by-fuzzing.test.tce > Draft 2019-09 > evaluates every item when items is true

# santhosh-tekuri/jsonschema 6.0.3
go:
  - reason: compiles patterns with Go's regexp, whose \s is only tab, line feed, form feed, carriage return and space
    cases:
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \S matches everything but whitespace > EM SPACE does not match (Space_Separator)
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \S matches everything but whitespace > Line tabulation does not match
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \S matches everything but whitespace > latin-1 non-breaking-space does not match
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \S matches everything but whitespace > paragraph separator does not match (line terminator)
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \S matches everything but whitespace > zero-width whitespace does not match
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \s matches whitespace > EM SPACE matches (Space_Separator)
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \s matches whitespace > Line tabulation matches
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \s matches whitespace > latin-1 non-breaking-space matches
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \s matches whitespace > paragraph separator matches (line terminator)
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \s matches whitespace > zero-width whitespace matches
  - reason: compiles patterns with Go's regexp, which has no \c
    cases:
      - tests/*/optional/ecmascript-regex.json > ECMA 262 regex escapes control codes with \c and lower letter > *
      - tests/*/optional/ecmascript-regex.json > ECMA 262 regex escapes control codes with \c and upper letter > *
  - reason: ignores a vocabulary that it knows when the meta-schema marks it optional
    cases:
      - "tests/draft2020-12/optional/format-assertion.json > schema that uses custom metaschema with format-assertion: false > format-assertion: false: invalid string"
  - reason: takes 1.0 for an integer in draft 4 too
    cases:
      - tests/draft4/optional/zeroTerminatedFloats.json > some languages do not distinguish between different types of numeric value > a float is not an integer even without fractional part
  - reason: lets a duration skip a unit, as in P1Y2D, which the grammar in RFC 3339 does not
    cases:
      - tests/*/optional/format/duration.json > validation of duration strings > hours and seconds cannot appear without minutes
      - tests/*/optional/format/duration.json > validation of duration strings > years and days cannot appear without months
  - reason: checks a regex with Go's regexp, whose syntax is not that of ECMA-262
    cases:
      - tests/*/optional/format/ecmascript-regex.json > ECMA 262 character classes and escapes > *
      - tests/*/optional/format/ecmascript-regex.json > ECMA 262 lookbehind is valid, including variable width > a variable-width lookbehind (ES2018)
      - tests/*/optional/format/ecmascript-regex.json > ECMA 262 named groups and backreferences are valid > an ECMA 262 named backreference \k<name>
      - tests/*/optional/format/ecmascript-regex.json > Python-specific regular expression syntax is not valid ECMA 262 > Python named group (?P<name>...) is not ECMA 262
      - tests/*/optional/format/ecmascript-regex.json > \a is not an ECMA 262 control escape > when used as a pattern
      - tests/*/optional/format/ecmascript-regex.json > global inline flag groups are not valid ECMA 262 > *
  - reason: accepts an empty local part
    cases:
      - tests/*/optional/format/email.json > validation of e-mail addresses > local part is required
  - *punycode
  - reason: accepts a dot at the end of a host name, which the suite refuses, though RFC 1034 allows it in a domain name
    cases:
      - tests/*/optional/format/hostname.json > validation of host names > trailing dot
  - reason: has no idn-email or idn-hostname, so every string passes
    cases:
      - tests/*/optional/format/idn-email.json > validation of an internationalized e-mail addresses > a fullwidth commercial at is not a local-part separator
      - tests/*/optional/format/idn-email.json > validation of an internationalized e-mail addresses > an invalid e-mail/idn e-mail address
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > A-label that decodes to a Bidi rule violation is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > A-label that decodes to a disallowed code point is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > A-label that decodes to only ASCII is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Arabic-Indic digits mixed with Extended Arabic-Indic digits
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Begins with a Nonspacing Mark
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Begins with a Spacing Combining Mark
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Begins with an Enclosing Mark
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Bidi domain name with a digit-first label is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Exceptions that are DISALLOWED, left-to-right chars
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Exceptions that are DISALLOWED, right-to-left chars
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Greek KERAIA not followed by Greek
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Greek KERAIA not followed by anything
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Hebrew GERESH not preceded by Hebrew
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Hebrew GERESH not preceded by anything
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Hebrew GERSHAYIM not preceded by Hebrew
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Hebrew GERSHAYIM not preceded by anything
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > KATAKANA MIDDLE DOT with no Hiragana, Katakana, or Han
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > KATAKANA MIDDLE DOT with no other characters
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > MIDDLE DOT with no following 'l'
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > MIDDLE DOT with no preceding 'l'
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > MIDDLE DOT with nothing following
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > MIDDLE DOT with nothing preceding
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > U-label contains "--" in the 3rd and 4th position
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > U-label ends with a dash
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > U-label starts and ends with a dash
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > U-label starts with a dash
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > ZERO WIDTH JOINER not preceded by Virama
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > ZERO WIDTH JOINER not preceded by anything
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > a U-label whose A-label form is longer than 63 octets is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > a name longer than 253 characters is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > a single label of 64 characters is too long
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > contains illegal char U+302E Hangul single dot tone mark
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > empty label between two dots is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > empty string
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > illegal first char U+302E Hangul single dot tone mark
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > invalid Punycode
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > invalid label, correct Punycode
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > label starting with a digit before a right-to-left letter is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > left-to-right label containing a right-to-left letter is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > non-canonical Punycode that does not re-encode to itself is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > right-to-left label mixing both digit types is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > zero width non-joiner must pass at every occurrence
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > leading dot
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > leading fullwidth full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > leading halfwidth ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > leading ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > single dot
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > single fullwidth full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > single halfwidth ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > single ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing dot
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing fullwidth full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing halfwidth ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing ideographic full stop
  - reason: accepts a plus sign before a number
    cases:
      - tests/*/optional/format/ipv4.json > validation of IP addresses > plus sign is invalid
  - reason: checks with Go's net/url, which refuses an IPvFuture host
    cases:
      - tests/*/optional/format/iri.json > validation of IRIs > an IPvFuture host with an uppercase version letter is valid
  - reason: checks with Go's net/url, which accepts characters that RFC 3986 does not allow there
    cases:
      - tests/*/optional/format/uri-reference.json > validation of URI References > a double quote in a path
      - tests/*/optional/format/uri-reference.json > validation of URI References > more than one at-sign in the authority
      - tests/*/optional/format/uri-reference.json > validation of URI References > square brackets outside an authority
      - tests/*/optional/format/uri-reference.json > validation of URI References > unescaped non US-ASCII characters
      - tests/*/optional/format/uri.json > validation of URIs > invalid " character
      - tests/*/optional/format/uri.json > validation of URIs > invalid <> characters
      - tests/*/optional/format/uri.json > validation of URIs > invalid SPACE character
      - tests/*/optional/format/uri.json > validation of URIs > invalid ^ character
      - tests/*/optional/format/uri.json > validation of URIs > invalid ` character
      - tests/*/optional/format/uri.json > validation of URIs > invalid backslash character
      - tests/*/optional/format/uri.json > validation of URIs > invalid {} characters
      - tests/*/optional/format/uri.json > validation of URIs > invalid | character
      - tests/*/optional/format/uri.json > validation of URIs > square brackets are not allowed in a path segment
      - tests/*/optional/format/uri.json > validation of URIs > unescaped non US-ASCII characters
  - reason: parses a URI template as a URL, and then checks only the braces in its path
    cases:
      - "tests/*/optional/format/uri-template.json > format: uri-template > a default value in a varspec is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a double dot in a variable name is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a four-digit prefix max-length is valid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a space in a literal is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > a trailing comma in the variable list is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > an empty expression is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > an empty varspec inside the variable list is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > an operator in place of the first varspec is invalid"
      - "tests/*/optional/format/uri-template.json > format: uri-template > form style query expansion operator"
      - "tests/*/optional/format/uri-template.json > format: uri-template > fragment expansion operator"
      - "tests/*/optional/format/uri-template.json > format: uri-template > path segment expansion operator"

# networknt/json-schema-validator 3.0.9
java:
  - reason: compiles patterns with java.util.regex, whose \s is only ASCII
    cases:
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \S matches everything but whitespace > EM SPACE does not match (Space_Separator)
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \S matches everything but whitespace > latin-1 non-breaking-space does not match
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \S matches everything but whitespace > paragraph separator does not match (line terminator)
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \S matches everything but whitespace > zero-width whitespace does not match
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \s matches whitespace > EM SPACE matches (Space_Separator)
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \s matches whitespace > latin-1 non-breaking-space matches
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \s matches whitespace > paragraph separator matches (line terminator)
      - tests/*/optional/ecmascript-regex.json > ECMA 262 \s matches whitespace > zero-width whitespace matches
  - reason: compiles patterns with java.util.regex, where \cc is not the same as \cC
    cases:
      - tests/*/optional/ecmascript-regex.json > ECMA 262 regex escapes control codes with \c and lower letter > matches
  - reason: lets a duration skip a unit, as in P1Y2D, which the grammar in RFC 3339 does not
    cases:
      - tests/*/optional/format/duration.json > validation of duration strings > hours and seconds cannot appear without minutes
      - tests/*/optional/format/duration.json > validation of duration strings > years and days cannot appear without months
  - reason: checks a regex with java.util.regex, whose syntax is not that of ECMA-262
    cases:
      - tests/*/optional/format/ecmascript-regex.json > ECMA 262 character classes and escapes > a negated empty character class is valid ECMA 262
      - tests/*/optional/format/ecmascript-regex.json > ECMA 262 character classes and escapes > an empty character class is valid ECMA 262
      - tests/*/optional/format/ecmascript-regex.json > \a is not an ECMA 262 control escape > when used as a pattern
      - tests/*/optional/format/ecmascript-regex.json > global inline flag groups are not valid ECMA 262 > *
  - *punycode
  - reason: does not limit the length of a whole host name
    cases:
      - tests/*/optional/format/hostname.json > validation of host names > exceeds maximum overall length (256)
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > a name longer than 253 characters is invalid
  - reason: refuses a C1 control in a local part, where RFC 6531 allows any character beyond ASCII
    cases:
      - tests/*/optional/format/idn-email.json > validation of an internationalized e-mail addresses > a C1 control in the local part is valid
  - reason: does not apply all of the rules for right-to-left labels in RFC 5893
    cases:
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > Bidi domain name with a digit-first label is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > label starting with a digit before a right-to-left letter is invalid
      - tests/*/optional/format/idn-hostname.json > validation of internationalized host names > right-to-left label mixing both digit types is invalid
  - reason: accepts a dot at the end of a host name, which the suite refuses, though RFC 1034 allows it in a domain name
    cases:
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing dot
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing fullwidth full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing halfwidth ideographic full stop
      - tests/*/optional/format/idn-hostname.json > validation of separators in internationalized host names > trailing ideographic full stop
  - reason: accepts a leading zero in the IPv4 part of an IPv6 host, which RFC 3986 does not
    cases:
      - tests/*/optional/format/iri.json > validation of IRIs > an IPv6 host whose embedded IPv4 has a leading zero is invalid
      - tests/*/optional/format/uri-reference.json > validation of URI References > a leading zero in the IPv4 part of an IPv6 literal
      - tests/*/optional/format/uri.json > validation of URIs > leading zero in an embedded IPv4 address is invalid
  - reason: refuses an IPvFuture host
    cases:
      - tests/*/optional/format/iri.json > validation of IRIs > an IPvFuture host with an uppercase version letter is valid
  - reason: accepts an authority with a second @, or with a port that is no number
    cases:
      - tests/*/optional/format/uri-reference.json > validation of URI References > a non-numeric port in a network-path reference
      - tests/*/optional/format/uri-reference.json > validation of URI References > more than one at-sign in the authority
      - tests/*/optional/format/uri.json > validation of URIs > non-numeric port is invalid
  - reason: accepts a space in a URI template
    cases:
      - "tests/*/optional/format/uri-template.json > format: uri-template > a space in a literal is invalid"
  - reason: throws a NullPointerException for a subschema of patternProperties that has an $id
    cases:
      - found-by-fuzzing.test.tce > Draft 2020-12 > allows an $id under patternProperties
