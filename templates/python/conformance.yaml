suites:
  - conformance
implementations:
  python:
    cwd: conformance/python
    sources: ["*.py"]
    command: [python3, -B, driver.py]
    protocol: persistent
