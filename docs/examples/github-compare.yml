# Also fails a pull request that skips a case which its base still ran.
# Replace OWNER and REF with where you take terrace-conform from.
name: Conformance against the base

on: pull_request

permissions:
  contents: read

jobs:
  compare:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          ref: ${{ github.event.pull_request.base.sha }}
      # Set up your implementations' toolchains here.
      - name: Run the base
        uses: OWNER/terrace-conform@REF
        continue-on-error: true
        with:
          annotate: false
          # The next checkout empties the workspace.
          out: ${{ runner.temp }}/base
      - uses: actions/checkout@v6
      # Install your project's dependencies again here, if it has any.
      - name: Run the pull request and compare
        uses: OWNER/terrace-conform@REF
        with:
          base: ${{ runner.temp }}/base/results.json
