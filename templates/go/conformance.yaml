suites:
  - conformance
implementations:
  go:
    cwd: conformance/go
    env: { GOWORK: "off" }
    sources: ["**/*.go", "**/go.mod"]
    build: [go, build, -buildvcs=false, -o, "${build}/driver${exe}", .]
    command: ["${build}/driver"]
    protocol: persistent
