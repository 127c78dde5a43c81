title: JSON Schema
suites:
  - loader: ./drafts.js
    from:
      git: https://github.com/json-schema-org/JSON-Schema-Test-Suite
      commit: 44401e0c046704b476ec9d2e2fccdaee618f259d
  - ../../suites/json-schema
compare: json
# The first of each list runs unless another is asked for.
exclusive-tags:
  - [draft2020-12, draft2019-09, draft7, draft6, draft4, draft3]
  - [required, optional, format, all, found-by-fuzzing]
defaults:
  arguments: [schema, data]
known-failures: known-failures.yaml
implementations:
  js:
    cwd: js
    skip-tags: [draft3]
    requires: { tool: npm }
    sources: [package.json, package-lock.json]
    build: node ${harness}/adapters/common/js/install.js ${cache}
    env: { NODE_PATH: "${cache}/node_modules" }
    js: ./validate.js:isValid
    arguments: &everything [schema, data, remotes, dialect, assertFormats]
    refuses: [SchemaError, SyntaxError]
    version: ajv 8.20.0
  python:
    cwd: python
    requires: { check: python3 -m pip --version, install: Python 3.10 or later with pip (apt install python3-pip) }
    sources: [requirements.txt]
    build: python3 ${harness}/adapters/common/python/install_requirements.py ${cache}
    env: { PYTHONPATH: "${cache}/packages" }
    python: validate:is_valid
    arguments: *everything
    refuses: [SchemaError, UnknownDialect, Unresolvable, re.error]
    version: jsonschema 4.26.0
  go:
    cwd: go
    skip-tags: [draft3]
    requires: { tool: go, install: Go 1.25 or later }
    env: { GOWORK: "off" }
    sources: [driver.go, go.mod, go.sum, ../../common/go/*]
    build: go build -mod=readonly -buildvcs=false -o ${build}/driver${exe} .
    command: ${build}/driver
    protocol: persistent
  rust:
    cwd: rust
    skip-tags: [draft3]
    requires: { tool: cargo, install: Rust 1.88 or later with cargo }
    sources: [src/**, Cargo.*, ../../common/rust/src/**, ../../common/rust/Cargo.toml]
    # A debug build, since optimising the library takes longer than all of its cases do.
    build: cargo build --locked --quiet --target-dir ${cache}
    command: ${cache}/debug/driver
    protocol: persistent
  java:
    cwd: java
    skip-tags: [draft3]
    requires:
      - { tool: javac, install: JDK 17 or later }
      - { tool: mvn, install: Maven (apt install maven) }
    sources: [Driver.java, pom.xml, ../../common/java/conform/*]
    # With all in jars, the class path needs no separator, which differs between systems.
    build: >-
      node ${harness}/adapters/common/js/maven/fetch-jars.js ${cache} ${build}
      && javac -cp ${build}/* -sourcepath ../../common/java -d ${build}/classes Driver.java
      && jar --create --file ${build}/driver.jar -C ${build}/classes .
    command: java -Xlog:disable -Xlog:all=warning:stderr -XX:TieredStopAtLevel=1 -cp ${build}/* Driver
    protocol: persistent
