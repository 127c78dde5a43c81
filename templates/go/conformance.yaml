suites:
  - conformance
implementations:
  go:
    cwd: conformance/go
    env: { GOWORK: "off" }
    sources: ["**"]
    build: [go, build, -buildvcs=false, -o, "${build}/driver${exe}", .]
    command: ["${build}/driver"]
    protocol: persistent
