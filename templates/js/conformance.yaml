suites:
  - conformance
implementations:
  js:
    cwd: conformance/js
    sources: ["**"]
    command: [node, driver.mjs]
    protocol: persistent
