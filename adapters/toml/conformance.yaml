title: TOML
suites:
  - inputs: tests/valid/**/*.toml
    output-file: ${dir}/${stem}.json
    tags: [decoder]
    <<: &toml-test
      from: { git: https://github.com/toml-lang/toml-test, commit: d168c2a4f539a5219c804055af1600b8cf9ca6d7 }
      tag-lists: { toml-1.0: tests/files-toml-1.0.0, toml-1.1: tests/files-toml-1.1.0 }
  - inputs: tests/invalid/**/*.toml
    reject: true
    tags: [decoder]
    <<: *toml-test
  - inputs: tests/valid/**/*.json
    output-file: ${dir}/${stem}.toml
    compare: ./compare/encoded.js
    tags: [encoder]
    <<: *toml-test
  - ../../suites/toml
compare: ./compare/decoded.js
exclusive-tags: [[toml-1.0, toml-1.1], [decoder, encoder]]
# As toml-test calls a program.
defaults:
  key-argument: false
  reject-on-stderr: true
  # Your library runs only the public cases, unless it asks for ours too.
  skip-tags: [found-by-fuzzing]
known-failures: known-failures.yaml
implementations:
  js:
    cwd: js
    only-tags: [toml-1.1]
    skip-tags: []
    requires: { tool: npm }
    sources: [package.json, package-lock.json]
    build: node ${harness}/adapters/common/js/install.js ${cache}
    env: { NODE_PATH: "${cache}/node_modules" }
    js: ./decode.js:decode
    refuses: [TomlError, UnicodeDecodeError]
    version: smol-toml 1.9.1
  python:
    cwd: python
    only-tags: [toml-1.1]
    skip-tags: []
    requires: { check: python3 -m pip --version, install: Python 3.9 or later with pip (apt install python3-pip) }
    sources: [requirements.txt]
    build: python3 ${harness}/adapters/common/python/install_requirements.py ${cache}
    env: { PYTHONPATH: "${cache}/packages" }
    python: decode:decode
    input-as: bytes
    refuses: [TOMLDecodeError, UnicodeDecodeError]
    version: tomli 2.5.0
  go:
    cwd: go
    only-tags: [toml-1.1]
    skip-tags: []
    requires: { tool: go, install: Go 1.23 or later }
    env: { GOWORK: "off" }
    sources: [driver.go, go.mod, go.sum, ../../common/go/*]
    build: go build -mod=readonly -buildvcs=false -o ${build}/driver${exe} .
    command: ${build}/driver
    protocol: persistent
  rust:
    cwd: rust
    only-tags: [toml-1.1]
    skip-tags: []
    requires: { tool: cargo, install: Rust 1.85 or later with cargo }
    sources: [src/**, Cargo.*, ../../common/rust/src/**, ../../common/rust/Cargo.toml]
    build: cargo build --release --locked --quiet --target-dir ${cache}
    command: ${cache}/release/driver
    protocol: persistent
  java:
    cwd: java
    only-tags: [toml-1.1]
    skip-tags: []
    requires:
      - { tool: javac, install: JDK 11 or later }
      - { tool: mvn, install: Maven (apt install maven) }
    sources: [Driver.java, pom.xml, ../../common/java/conform/*]
    # With all in jars, the class path needs no separator, which differs between systems.
    build: >-
      node ${harness}/adapters/common/js/maven/fetch-jars.js ${cache} ${build}
      && javac -cp ${build}/* -sourcepath ../../common/java -d ${build}/classes Driver.java
      && jar --create --file ${build}/driver.jar -C ${build}/classes .
    command: java -Xlog:disable -Xlog:all=warning:stderr -XX:TieredStopAtLevel=1 -cp ${build}/* Driver
    protocol: persistent
  cpp:
    cwd: cpp
    only-tags: [toml-1.0]
    skip-tags: []
    requires:
      - { tool: c++, install: a C++17 compiler (g++ or clang++) }
      - check: c++ -std=c++17 -E probe.cpp
        install: toml++ (apt install libtomlplusplus-dev, or brew install tomlplusplus)
    sources: ["*.cpp", ../../common/c/conform.h]
    # It links to the installed library. Only where pkg-config knows of none is that compiled from its headers.
    build: >-
      node ${harness}/adapters/common/js/with-library.js tomlplusplus
      c++ -std=c++17 -DNDEBUG -I../../common/c -o ${build}/driver${exe} driver.cpp
    command: ${build}/driver
    protocol: persistent
