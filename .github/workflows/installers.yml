# On each system: run the tests, build the installer, install it and run `lanewise self-test`.
name: Installers

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  installer:
    strategy:
      fail-fast: false
      matrix:
        # A Linux or macOS bundle runs on the system that built it and on newer ones.
        # macOS 15 is the oldest that has CBC.
        system: [ubuntu-24.04, windows-2025, macos-15, macos-15-intel]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
          cache: pip
          cache-dependency-path: constraints.txt

      - name: Check, test, build, unpack and self-test
        if: runner.os == 'Linux'
        run: bash .ci/run

      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress
      - name: Test
        if: runner.os != 'Linux'
        run: python run.py test
      - name: Build, install and self-test
        # Even after a failed test, at which .ci/run stops.
        if: ${{ !cancelled() && hashFiles('dist/*') == '' }}
        run: python run.py build --try

      - uses: actions/upload-artifact@v7
        if: ${{ !cancelled() }}
        with:
          name: Lanewise-${{ matrix.system }}-${{ job.status }}
          path: dist/*
          if-no-files-found: error
          compression-level: 0
