title: IDV
suites: [../../suites/idv]
reference: js
fuzz: { generator: ../../dist/generators/idv.js }
implementations:
  js:
    cwd: js
    sources: [driver.ts, ../../common/js/serve.js, ../../../reference/idv/**/*.ts]
    build: node ${harness}/adapters/common/js/bundle.js driver.ts ${build}/driver.cjs
    command: node ${build}/driver.cjs
    protocol: persistent
  python:
    cwd: python
    requires: { tool: python3, install: Python 3.9 or later }
    env:
      PYTHONPYCACHEPREFIX: ${cache}
      PYTHONDONTWRITEBYTECODE: ""
      PYTHONPATH: ../../common/python
    sources: [driver.py, idv/**, ../../common/python/conform.py]
    # Without -f, Python would miss a save that keeps the size and the second of the one before.
    build: python3 -m compileall -q -f driver.py idv ../../common/python/conform.py
    command: python3 -S -m driver
    protocol: persistent
