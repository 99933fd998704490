#!/bin/sh
# Prints the path of a Chromium for the browser tests: $CHROMIUM, one on the PATH,
# or one that it installs. Run it in web/.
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

if [ "$(id -u)" = 0 ] && [ -f /etc/debian_version ]; then
  echo "Installing Chromium with apt-get." >&2
  { apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-liberation; } >&2 && on_path && exit 0
fi

echo "Installing Playwright's Chromium. To use another, set CHROMIUM to its path." >&2
npx playwright install --no-shell chromium >&2
node -p 'require("@playwright/test").chromium.executablePath()'
