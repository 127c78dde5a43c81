suites:
  - conformance
implementations:
  js:
    cwd: conformance/js
    sources: ["*.mjs"]
    command: [node, driver.mjs]
    protocol: persistent
