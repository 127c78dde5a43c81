title: EditorConfig
suites: [../../suites/editorconfig]
defaults: { key-argument: false }
known-failures: known-failures.yaml
implementations:
  js:
    cwd: js
    requires: { tool: npm }
    sources: ["*.{json,ts}", ../../common/js/serve.js]
    build: node ${harness}/adapters/editorconfig/js/build.js ${build} ${cache}
    command: node ${build}/driver.cjs
    protocol: persistent
  c:
    cwd: c
    requires:
      - { tool: cc, install: a C compiler (gcc or clang) }
      - check: node cc.js -E probe.c
        install: libeditorconfig (apt install libeditorconfig-dev, or brew install editorconfig)
    sources: ["*.c", cc.js, ../../common/c/conform.h]
    build: node cc.js -std=c99 -O2 -I../../common/c -o ${build}/driver${exe} driver.c
    command: ${build}/driver
    protocol: persistent
  python:
    cwd: python
    requires: { check: python3 -m pip --version, install: Python 3.9 or later with pip (apt install python3-pip) }
    sources: ["*.py", requirements.txt, ../../common/python/*.py]
    build: python3 build.py ${build} ${cache}
    # -E and -S hide any other copy of the library that this Python has.
    command: python3 -E -S ${build}/driver.py
    protocol: persistent
  go:
    cwd: go
    requires: { tool: go, install: Go 1.25 or later }
    env: { GOWORK: "off" }
    sources: ["**", ../../common/go/*]
    build: go build -mod=readonly -buildvcs=false -o ${build}/driver${exe} .
    command: ${build}/driver
    protocol: persistent
  rust:
    cwd: rust
    requires:
      - { tool: cargo, install: Rust with cargo }
      - { tool: cc, install: a C compiler (gcc or clang) for Rust to link with }
    sources: [src/**, Cargo.*, ../../common/rust/src/**, ../../common/rust/Cargo.toml]
    build: cargo build --release --locked --quiet --target-dir ${cache}
    command: ${cache}/release/driver
    protocol: persistent
