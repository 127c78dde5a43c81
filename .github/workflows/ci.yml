name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    # Debian, because the tests compare with its builds of the EditorConfig cores.
    container: rust:1-bookworm
    timeout-minutes: 90
    env:
      PUBLIC_SUITES: /tmp/public-suites
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
          # The long tests build each release from the history.
          fetch-depth: 0
      - uses: actions/setup-node@v6
        with:
          node-version: 20
      - uses: actions/setup-go@v6
        with:
          go-version: stable
          cache: false
      # In a container the checkout belongs to another user.
      - run: git config --global safe.directory '*'
      - run: bash .ci/fetch-suites "$PUBLIC_SUITES" < .ci/public-suites.txt
      - run: bash .ci/run

  # The command on the other systems, with the runners' own toolchains.
  systems:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-2025, macos-15]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 24
      - uses: actions/setup-go@v6
        with:
          go-version: stable
          cache: false
      - run: npm start
      - run: npm start -- --preset idv
      - run: npm start -- --preset editorconfig --langs js,python,go,rust

  # The action as a user gets it: from a bare checkout, with the runner's own toolchains.
  action:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./
        with:
          preset: terrace
          reporter: terminal,html
      - uses: actions/upload-artifact@v6
        if: ${{ !cancelled() }}
        with:
          name: conformance
          path: reports
