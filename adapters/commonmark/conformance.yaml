title: CommonMark
suites:
  - loader: ./spec.js
    from: { git: https://github.com/commonmark/commonmark-spec, commit: 31c0ca2d294ea60ab4438004da410e2e590a46f2 }
  - ../../suites/commonmark
compare: ./compare/html.js
defaults:
  # Your library runs only the public cases, unless it asks for ours too.
  skip-tags: [found-by-fuzzing]
known-failures: known-failures.yaml
implementations:
  js:
    cwd: js
    skip-tags: []
    requires: { tool: npm }
    sources: [package.json, package-lock.json]
    build: node ${harness}/adapters/common/js/install.js ${cache}
    env: { NODE_PATH: "${cache}/node_modules" }
    js: ./render.js:render
    refuses: [UnicodeDecodeError]
    version: commonmark.js 0.31.2
  python:
    cwd: python
    skip-tags: []
    requires: { check: python3 -m pip --version, install: Python 3.10 or later with pip (apt install python3-pip) }
    sources: [requirements.txt]
    build: python3 ${harness}/adapters/common/python/install_requirements.py ${cache}
    env: { PYTHONPATH: "${cache}/packages" }
    python: render:render
    refuses: [UnicodeDecodeError]
    version: markdown-it-py 4.4.0
  go:
    cwd: go
    skip-tags: []
    requires: { tool: go, install: Go 1.23 or later }
    env: { GOWORK: "off" }
    sources: [driver.go, go.mod, go.sum, ../../common/go/*]
    build: go build -mod=readonly -buildvcs=false -o ${build}/driver${exe} .
    command: ${build}/driver
    protocol: persistent
  rust:
    cwd: rust
    skip-tags: []
    requires: { tool: cargo, install: Rust 1.78 or later with cargo }
    sources: [src/**, Cargo.*, ../../common/rust/src/**, ../../common/rust/Cargo.toml]
    build: cargo build --release --locked --quiet --target-dir ${cache}
    command: ${cache}/release/driver
    protocol: persistent
  java:
    cwd: java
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
