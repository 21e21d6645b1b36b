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
        # The Linux bundle runs on the distribution that built it and on newer ones.
        system: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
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
        if: runner.os != 'Linux' && !cancelled()
        run: python run.py build --try

      - uses: actions/upload-artifact@v4
        with:
          name: Lanewise-${{ runner.os }}
          path: dist/*
          if-no-files-found: error
          compression-level: 0
