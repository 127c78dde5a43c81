title: Terrace
suites: [../../suites/terrace]
reference: js
fuzz: { generator: ../../dist/generators/terrace.js }
implementations:
  js:
    cwd: js
    sources: ["*.ts", ../../common/js/serve.js, ../../../reference/terrace/**/*.ts]
    build: node ${harness}/adapters/common/js/bundle.js driver.ts ${build}/driver.cjs
    command: node ${build}/driver.cjs
    protocol: persistent
  c:
    cwd: c
    requires: { tool: cc, install: a C compiler (gcc or clang) }
    sources: ["*.h", driver/**, ../../common/c/*]
    build: cc -std=c99 -O2 -I. -I../../common/c -o ${build}/driver driver/driver.c
    command: ${build}/driver
    protocol: persistent
  python:
    cwd: python
    requires: { tool: python3, install: Python 3.9 or later }
    env:
      PYTHONPYCACHEPREFIX: ${cache}
      # The standard library is cached under that prefix too, and would otherwise be compiled at every start.
      PYTHONDONTWRITEBYTECODE: ""
      PYTHONSAFEPATH: ""
      PYTHONPATH: ../../common/python
    sources: [driver.py, terrace/**, ../../common/python/conform.py]
    # Without -f, Python would miss a save that keeps the size and the second of the one before.
    build: python3 -m compileall -q -f driver.py terrace ../../common/python/conform.py
    command: python3 -S -m driver
    protocol: persistent
  go:
    cwd: go/driver
    requires: { tool: go, install: Go 1.23 or later }
    env: { GOWORK: "off" } # the package may be installed inside someone else's workspace
    sources: [../**, "!../**/*_test.go", "!../README.md", ../../../common/go/*]
    build: go build -buildvcs=false -o ${build}/driver${exe} .
    command: ${build}/driver
    protocol: persistent
  rust:
    cwd: rust/driver
    requires:
      - { tool: cargo, install: Rust 1.75 or later with cargo }
      - { tool: cc, install: a C compiler (gcc or clang) for Rust to link with }
    sources: [../src/**, ../Cargo.*, src/**, Cargo.*, ../../../common/rust/src/**, ../../../common/rust/Cargo.toml]
    build: cargo build --release --locked --offline --quiet --target-dir ${cache}
    command: ${cache}/release/driver
    protocol: persistent
