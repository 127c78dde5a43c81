suites:
  - inputs: "**/in.yaml"
    # Upstream has links to every case in these.
    exclude: &links [name/**, tags/**]
    name: ${dir}
    keys: [events]
    output-file: ${dir}/test.event
    reject-if: ${dir}/error
    compare: text-any-eol
    from: &yaml-test-suite
      git: https://github.com/yaml/yaml-test-suite
      commit: 6ad3d2c62885d82fc349026c136ef560838fdf3d
  - inputs: "**/in.yaml"
    exclude: *links
    name: ${dir}
    keys: [json]
    output-file: ${dir}/in.json
    reject-if: ${dir}/error
    missing-output: skip
    compare: json-sequence
    from: *yaml-test-suite
# Most libraries and programs give values and no events.
defaults:
  keys: [json]
  key-argument: false
  output-as: json-sequence
known-failures: known-failures.yaml
implementations:
  js:
    cwd: js
    keys: [events, json]
    requires:
      - tool: npm
        install: npm, which fetches the library
    sources: [driver.js, package.json, package-lock.json, ../../common/js/serve.js]
    build: [node, "${harness}/adapters/common/js/install.js", "${cache}"]
    env:
      LIBRARY_FOLDER: ${cache}
    command: [node, driver.js]
    protocol: persistent
  python:
    cwd: python
    keys: [events, json]
    requires:
      - tool: python3
        install: Python 3.10 or later
      - check: [python3, -m, pip, --version]
        install: pip for python3, which fetches the library (apt install python3-pip)
    sources: [driver.py, requirements.txt, ../../common/python/conform.py]
    build:
      - [python3, "${harness}/adapters/common/python/install_requirements.py", "${cache}"]
      # With the loop beside the library, PYTHONPATH needs no separator, which differs between systems.
      - [
          python3,
          -c,
          "import shutil, sys; shutil.copy(*sys.argv[1:])",
          ../../common/python/conform.py,
          "${cache}/packages",
        ]
    env:
      PYTHONPATH: ${cache}/packages
    command: [python3, driver.py]
    protocol: persistent
