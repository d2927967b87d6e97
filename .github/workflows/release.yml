name: Release
on:
  push:
    tags: ['v*']

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        include:
          - { os: ubuntu-latest, targets: linux-x64 linux-arm64 win-x64 }
          - { os: macos-latest, targets: macos-x64 macos-arm64 }
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 26 }
      - name: Refuse a tag that differs from the version
        run: |
          version=v$(node -p "require('./package.json').version")
          if [ "$GITHUB_REF_NAME" != "$version" ]; then
            echo "The tag is $GITHUB_REF_NAME, but package.json says $version." >&2
            exit 1
          fi
      - run: npm ci
      - run: npm run build:binary -- ${{ matrix.targets }}
      - run: rm build/binaries/SHA256SUMS
      - if: runner.os == 'Linux'
        run: npm pack --pack-destination build/binaries && cp dist/csv-lint.html build/binaries
      - if: runner.os == 'Linux'
        run: npm run build:extension && cp build/*.vsix build/binaries
      - uses: actions/upload-artifact@v4
        with: { name: '${{ matrix.os }}', path: build/binaries }

  release:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { merge-multiple: true }
      - run: sha256sum csv-lint* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes csv-lint* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
