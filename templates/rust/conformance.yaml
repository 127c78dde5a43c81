suites:
  - conformance
implementations:
  rust:
    cwd: conformance/rust
    sources: ["**", "!target/**"]
    build: [cargo, build, --release, --quiet, --target-dir, "${cache}"]
    command: ["${cache}/release/driver"]
    protocol: persistent
