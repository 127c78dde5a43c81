suites:
  - conformance
implementations:
  python:
    cwd: conformance/python
    sources: ["**"]
    command: [python3, -B, driver.py]
    protocol: persistent
