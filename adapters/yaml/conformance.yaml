title: YAML
suites:
  - keys: [events]
    output-file: ${dir}/test.event
    compare: text-any-eol
    <<: &yaml-test-suite
      inputs: "**/in.yaml"
      exclude: [name/**, tags/**] # links to the cases
      tag-folders: tags
      name: ${dir}
      reject-if: ${dir}/error
      # The tag data-2022-01-17. A commit of the data branch can vanish, since upstream rewrites that branch.
      from: { git: https://github.com/yaml/yaml-test-suite, commit: 6e6c296ae9c9d2d5c4134b4b64d01b29ac19ff6f }
  - keys: [json]
    output-file: ${dir}/in.json
    missing-output: skip
    compare: json-sequence
    <<: *yaml-test-suite
# Most libraries and programs give values and no events.
defaults: { keys: [json], key-argument: false, output-as: json-sequence }
known-failures: known-failures.yaml
implementations:
  js:
    cwd: js
    keys: [events, json]
    requires: { tool: npm }
    sources: [driver.js, package.json, package-lock.json, ../../common/js/serve.js]
    build: node ${harness}/adapters/common/js/install.js ${cache}
    env: { LIBRARY_FOLDER: "${cache}" }
    command: node driver.js
    protocol: persistent
  python:
    cwd: python
    keys: [events, json]
    requires: { check: python3 -m pip --version, install: Python 3.10 or later with pip (apt install python3-pip) }
    sources: [driver.py, requirements.txt, ../../common/python/conform.py]
    # With the loop beside the library, PYTHONPATH needs no separator, which differs between systems.
    build: >-
      python3 ${harness}/adapters/common/python/install_requirements.py ${cache}
      && python3 -c "import shutil, sys; shutil.copy(*sys.argv[1:])" ../../common/python/conform.py ${cache}/packages
    env: { PYTHONPATH: "${cache}/packages" }
    command: python3 driver.py
    protocol: persistent
  go:
    cwd: go
    requires: { tool: go, install: Go 1.23 or later }
    env: { GOWORK: "off" }
    sources: [driver.go, go.mod, go.sum, ../../common/go/*]
    build: go build -mod=readonly -buildvcs=false -o ${build}/driver${exe} .
    command: ${build}/driver
    protocol: persistent
  rust:
    cwd: rust
    requires: { tool: cargo, install: Rust 1.85 or later with cargo }
    sources: [src/**, Cargo.*, ../../common/rust/src/**, ../../common/rust/Cargo.toml]
    build: cargo build --release --locked --quiet --target-dir ${cache}
    command: ${cache}/release/driver
    protocol: persistent
