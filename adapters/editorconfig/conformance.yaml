suites:
  - ../../suites/editorconfig
known-failures: known-failures.yaml
implementations:
  js:
    cwd: js
    requires:
      - tool: npm
        install: npm, which fetches the library
    sources: ["*.{js,json,ts}", ../../common/js/serve.js]
    build: [node, build.js, "${build}", "${cache}"]
    command: [node, "${build}/driver.cjs"]
    protocol: persistent
    key-argument: false
  c:
    cwd: c
    requires:
      - tool: cc
        install: a C compiler (gcc or clang)
      - check: [node, cc.js, -E, probe.c]
        install: libeditorconfig (apt install libeditorconfig-dev, or brew install editorconfig)
    sources: [driver.c, cc.js, ../../common/c/conform.h]
    build: [node, cc.js, -std=c99, -O2, -I../../common/c, -o, "${build}/driver${exe}", driver.c]
    command: ["${build}/driver"]
    protocol: persistent
    key-argument: false
  python:
    cwd: python
    requires:
      - tool: python3
        install: Python 3.9 or later
      - check: [python3, -m, pip, --version]
        install: pip for python3, which fetches the library (apt install python3-pip)
    sources: ["*.py", requirements.txt, ../../common/python/*.py]
    build: [python3, build.py, "${build}", "${cache}"]
    # -E and -S hide any other copy of the library that this Python has.
    command: [python3, -E, -S, "${build}/driver.py"]
    protocol: persistent
    key-argument: false
  go:
    cwd: go
    requires:
      - tool: go
        install: Go 1.25 or later
    env:
      GOWORK: "off"
    sources: ["**", ../../common/go/*]
    build: [go, build, -mod=readonly, -buildvcs=false, -o, "${build}/driver${exe}", .]
    command: ["${build}/driver"]
    protocol: persistent
    key-argument: false
  rust:
    cwd: rust
    requires:
      - tool: cargo
        install: Rust, with cargo
      - tool: cc
        install: a C compiler (gcc or clang), which Rust links with
    sources: [src/**, Cargo.*, ../../common/rust/src/**, ../../common/rust/Cargo.toml]
    build: [cargo, build, --release, --locked, --quiet, --target-dir, "${cache}"]
    command: ["${cache}/release/driver"]
    protocol: persistent
    key-argument: false
