suites:
  - conformance
implementations:
  c:
    cwd: conformance/c
    sources: ["**"]
    build: [cc, -O2, -o, "${build}/driver", driver.c]
    command: ["${build}/driver"]
    protocol: persistent
