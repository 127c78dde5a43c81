suites:
  - conformance
implementations:
  rust:
    cwd: conformance/rust
    sources: [src/**, conform/src/**, Cargo.toml]
    build: [cargo, build, --release, --quiet, --target-dir, "${build}"]
    command: ["${build}/release/driver"]
    protocol: persistent
