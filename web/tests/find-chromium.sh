#!/bin/sh
# Prints the path of a Chromium for the browser tests: $CHROMIUM, one on the PATH,
# or one that it installs. With NO_APT=1 it does not use apt-get. Run it in web/.
set -eu

on_path() {
  for name in chromium chromium-browser google-chrome google-chrome-stable; do
    command -v "$name" && return 0
  done
  return 1
}

if [ -n "${CHROMIUM:-}" ]; then
  command -v "$CHROMIUM" || { echo "CHROMIUM is set to $CHROMIUM, which is not a program" >&2; exit 1; }
  exit 0
fi
on_path && exit 0

if [ -z "${NO_APT:-}" ] && [ "$(id -u)" = 0 ] && [ -f /etc/debian_version ]; then
  set -- chromium fonts-liberation
  echo "About to install with apt-get: $*" >&2
  echo "To avoid that, set CHROMIUM to the path of a Chromium, or set NO_APT=1 to download Playwright's." >&2
  { apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"; } >&2 && on_path && exit 0
fi

echo "Installing Playwright's Chromium. To use another, set CHROMIUM to its path." >&2
npx playwright install --no-shell chromium >&2
node -p 'require("@playwright/test").chromium.executablePath()'
