suites:
  - conformance
implementations:
  rust:
    cwd: conformance/rust
    sources: ["**", "!target/**"]
    build: [cargo, build, --release, --quiet, --target-dir, "${build}"]
    command: ["${build}/release/driver"]
    protocol: persistent
