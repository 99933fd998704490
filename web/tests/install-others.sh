#!/bin/sh
# Installs what the tests in other browsers and with Pandoc need, as root on Debian and unless NO_APT=1.
# Without these programs those tests are skipped, except in CI, where they fail.
set -eu

missing=""
packages=""

# need PROGRAM PACKAGE... asks for the Debian packages if the program is missing.
need() {
  command -v "$1" >/dev/null && return
  missing="$missing $1"
  shift
  packages="$packages $*"
}

need WebKitWebDriver webkit2gtk-driver
need firefox-esr firefox-esr
need Xvfb xvfb
need pandoc pandoc
need pdftoppm poppler-utils
need unzip unzip
[ -n "$missing" ] || exit 0

# The browsers need these to draw with WebGL on a virtual screen.
case "$missing" in
  *WebKitWebDriver* | *firefox-esr* | *Xvfb*) packages="$packages xauth libgl1-mesa-dri libegl1 libgles2" ;;
esac

if [ -z "${NO_APT:-}" ] && [ "$(id -u)" = 0 ] && [ -f /etc/debian_version ]; then
  echo "About to install with apt-get:$packages"
  echo "To avoid that, set NO_APT=1. The tests that need them are then skipped."
  # shellcheck disable=SC2086 # each package is an argument of its own
  apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $packages >/dev/null && exit 0
fi
echo "Not found:$missing. The tests that need them will be skipped, or fail in CI."
echo "Their Debian packages are:$packages"
