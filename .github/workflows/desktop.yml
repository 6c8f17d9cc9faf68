name: Desktop

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installer:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    env:
      # With this set, the smoke test fails where it would otherwise be skipped.
      BORESIGHT_REQUIRE_ELECTRON: "1"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          # Electron's download needs 22.12 or later.
          node-version: 22
          cache: npm
      - run: npm run installer
      - run: npx install-electron
      - name: Smoke test, from the checkout and from the packaged app
        if: runner.os != 'Linux'
        run: npx vitest run test/desktop/smoke.test.ts
      - name: Smoke test, under a virtual display
        if: runner.os == 'Linux'
        # Ubuntu's AppArmor denies Chromium's sandbox the user namespaces that it needs.
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum npx vitest run test/desktop/smoke.test.ts
      - uses: actions/upload-artifact@v4
        with:
          name: boresight-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.AppImage
            release/*.dmg
            release/*.exe
