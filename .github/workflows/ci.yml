# Runs all tests on every push and pull request. Started by hand from the Actions tab, it also publishes
# the site to GitHub Pages. For that, first set Settings > Pages > Source to "GitHub Actions".
#
# This file has been checked with actionlint, but it has not run on GitHub.
name: CI

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # The tests need Debian's browsers and tools, which make installs only as root on Debian.
    # The runner itself is neither: it is Ubuntu, and its user is not root.
    container:
      image: golang:1.26-bookworm
      # Browsers leave child processes to be reaped, and need more shared memory than Docker's 64 MB.
      options: --init --shm-size=2g
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      # go build asks git for the revision, and git refuses a checkout that another user owns.
      - name: Let root use the checkout
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
      - name: Keep what failed browser tests left
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results
          path: web/test-results
          if-no-files-found: ignore
          retention-days: 7
      - name: Upload the site that was tested
        if: github.event_name == 'workflow_dispatch'
        uses: actions/upload-pages-artifact@v4
        with:
          path: dist/site

  publish:
    if: github.event_name == 'workflow_dispatch'
    needs: test
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4
