# Save as .github/workflows/conformance.yml. Replace OWNER and REF with where you take terrace-conform from.
name: Conformance

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
      # Set up your implementations' toolchains here.
      - uses: OWNER/terrace-conform@REF
        with:
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: shard-${{ matrix.shard }}
          path: reports/results.json
          overwrite: true

  # Make this the required check. GitHub counts a skipped job as passed, so it runs whatever became of the shards.
  conformance:
    needs: shard
    if: ${{ always() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v7
        with:
          pattern: shard-*
          path: shards
      - uses: OWNER/terrace-conform@REF
        with:
          merge: shards
          args: --require-all
          reporter: terminal,html,markdown
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: conformance
          path: reports
          overwrite: true
