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
          path: base
      - uses: actions/checkout@v6
        with:
          path: head
      # Set up your implementations' toolchains here.
      - name: Run the base
        uses: OWNER/terrace-conform@REF
        continue-on-error: true
        with:
          working-directory: base
      - name: Run the pull request and compare
        uses: OWNER/terrace-conform@REF
        with:
          working-directory: head
          base: ../base/reports/results.json
