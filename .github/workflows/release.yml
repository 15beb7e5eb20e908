name: Release
on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The .deb depends on the builder's libraries by name, and newer systems still answer to Debian 12's names.
          - {name: linux-x64, runner: ubuntu-24.04, kind: deb, container: 'debian:12'}
          - {name: windows-x64, runner: windows-2025, kind: msi}
          - {name: mac-intel, runner: macos-15-intel, kind: dmg}
          - {name: mac-arm, runner: macos-15, kind: dmg}
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    timeout-minutes: 60
    env:
      LC_ALL: ${{ matrix.kind == 'dmg' && 'en_US.UTF-8' || 'C.UTF-8' }}
    steps:
      - if: matrix.kind == 'deb'
        run: >
          apt-get update && apt-get install -y --no-install-recommends
          binutils ca-certificates fakeroot fontconfig fonts-dejavu-core git libasound2 libgtk-3-0 libxtst6 llvm maven xauth xdotool xvfb
      - uses: actions/checkout@v6
      - uses: actions/setup-java@v5
        with: {distribution: temurin, java-version: 17, cache: maven}
      - name: Check that the tag names the version
        if: github.ref_type == 'tag'
        run: grep -m 1 '<version>' pom.xml | grep -F ">${GITHUB_REF_NAME#v}<"
      - name: Build a package to upgrade from
        run: |
          mvn -B --no-transfer-progress -Pinstaller -Dpackage.version=0.0.1 package
          mkdir earlier && mv installer/target/*.${{ matrix.kind }} earlier
      - name: Build the package
        run: mvn -B --no-transfer-progress -Pinstaller${{ matrix.kind == 'deb' && ',payloads' || '' }} package
      - name: Install, work, upgrade and uninstall
        run: installer/upgrade-test earlier/*.${{ matrix.kind }} installer/target/*.${{ matrix.kind }}
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.name }}
          if-no-files-found: error
          path: |
            installer/target/*.${{ matrix.kind }}
            installer/target/*.tar.gz

  publish:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with: {path: packages, merge-multiple: true}
      - run: gh release create "$GITHUB_REF_NAME" packages/* --draft --repo "$GITHUB_REPOSITORY" --title "Pecia $GITHUB_REF_NAME"
        env:
          GH_TOKEN: ${{ github.token }}
