suites:
  - loader: ./suite.js
    from:
      git: https://github.com/json-schema-org/JSON-Schema-Test-Suite
      commit: 44401e0c046704b476ec9d2e2fccdaee618f259d
compare: json
defaults:
  arguments: [schema, data]
known-failures: known-failures.yaml
implementations:
  js:
    cwd: js
    requires:
      - tool: npm
        install: npm, which fetches the library
    sources: [package.json, package-lock.json]
    build: [node, "${harness}/adapters/common/js/install.js", "${cache}"]
    env:
      NODE_PATH: ${cache}/node_modules
    js: ./validate.js:isValid
    arguments: [schema, data, remotes]
    refuses: [SchemaError, SyntaxError]
    version: ajv 8.20.0
  python:
    cwd: python
    requires:
      - tool: python3
        install: Python 3.10 or later
      - check: [python3, -m, pip, --version]
        install: pip for python3, which fetches the library (apt install python3-pip)
    sources: [requirements.txt]
    build: [python3, "${harness}/adapters/common/python/install_requirements.py", "${cache}"]
    env:
      PYTHONPATH: ${cache}/packages
    python: validate:is_valid
    arguments: [schema, data, remotes]
    refuses: [SchemaError, Unresolvable, re.error]
    version: jsonschema 4.26.0
  go:
    cwd: go
    requires:
      - tool: go
        install: Go 1.23 or later
    env:
      GOWORK: "off"
    sources: [driver.go, go.mod, go.sum, ../../common/go/*]
    build: [go, build, -mod=readonly, -buildvcs=false, -o, "${build}/driver${exe}", .]
    command: ["${build}/driver"]
    protocol: persistent
