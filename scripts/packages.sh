# shellcheck shell=bash disable=SC2034
# Sourced by the other scripts: installs what is missing, and sets up a build folder.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# A row is a package's name on Debian, Fedora and Arch, or - where there is none.
build_packages=(
  "gcc gcc gcc"
  "libc6-dev glibc-devel glibc"
  "meson meson meson"
  "pkg-config pkgconf-pkg-config pkgconf"
  "gettext gettext gettext"
  "libgtk-4-dev gtk4-devel gtk4"
  "libadwaita-1-dev libadwaita-devel libadwaita"
  "libjson-glib-dev json-glib-devel json-glib"
  "libserialport-dev libserialport-devel libserialport"
  "libfontconfig-dev fontconfig-devel fontconfig"
  "libfreetype-dev freetype-devel freetype2"
  "libpng-dev libpng-devel libpng"
  "zlib1g-dev zlib-devel zlib"
  "libgsf-1-dev libgsf-devel libgsf"
  "libgraphviz-dev graphviz-devel graphviz"
  "librsvg2-common librsvg2 librsvg"
  "webp-pixbuf-loader webp-pixbuf-loader webp-pixbuf-loader"
  "adwaita-icon-theme adwaita-icon-theme adwaita-icon-theme"
  "shared-mime-info shared-mime-info shared-mime-info"
  "fonts-dejavu-core dejavu-sans-fonts ttf-dejavu"
  "fonts-roboto-unhinted google-roboto-fonts ttf-roboto"
  "fonts-noto-cjk google-noto-sans-cjk-fonts noto-fonts-cjk"
  "fonts-misaki - -"
  "xfonts-mplus - -"
  "xfonts-shinonome japanese-bitmap-fonts -"
  "xfonts-wqy wqy-bitmap-fonts wqy-bitmapfont"
  "xfonts-baekmuk baekmuk-bdf-fonts -"
  "fonts-unifont unifont-fonts -"
)
test_packages=(
  "clang-format clang-tools-extra clang"
  "clang-tidy clang-tools-extra clang"
  "shellcheck ShellCheck shellcheck"
  "flake8 python3-flake8 flake8"
  "mypy python3-mypy mypy"
  "xvfb xorg-x11-server-Xvfb xorg-server-xvfb"
  "xdotool xdotool xdotool"
  "xclip xclip xclip"
  "dbus-daemon dbus-daemon dbus"
  "at-spi2-core at-spi2-core at-spi2-core"
  "python3-pyatspi python3-pyatspi python-atspi"
  "desktop-file-utils desktop-file-utils desktop-file-utils"
  "appstream appstream appstream"
  "libxml2-utils libxml2 libxml2"
  "groff-base groff-base groff"
  "locales glibc-locale-source glibc"
  "poppler-utils poppler-utils poppler"
  "mosquitto mosquitto mosquitto"
  "mosquitto-clients - -"
  "systemd systemd systemd"
)

name_packages() {
  local row fedora=() arch=() names
  for row in "$@"; do
    read -ra names <<<"$row"
    [ "${names[1]}" = - ] || fedora+=("${names[1]}")
    [ "${names[2]}" = - ] || arch+=("${names[2]}")
  done
  echo "This system has no apt, so nothing is installed for you. If something is missing:"
  echo "  Fedora: dnf install ${fedora[*]}"
  echo "  Arch:   pacman -S ${arch[*]}"
}

install_packages() {
  local row missing=() as_root=()
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    name_packages "$@" >&2
    return
  fi
  for row in "$@"; do
    if [ "$(dpkg-query -W -f '${db:Status-Status}' "${row%% *}" 2>/dev/null)" != installed ]; then
      missing+=("${row%% *}")
    fi
  done
  [ ${#missing[@]} -gt 0 ] || return 0

  echo "Installing: ${missing[*]}" >&2
  if [ "$(id -u)" -ne 0 ]; then
    if ! command -v sudo >/dev/null; then
      echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

# set_up_build FOLDER [MESON OPTION...]
set_up_build() {
  [ -f "$1/build.ninja" ] || meson setup "$@" >&2
}

# Builds both programs, as build/legendsmith and build/legendsmith-cli.
build_programs() {
  set_up_build build && ninja -C build programs >&2 &&
    ln -sf src/app/legendsmith src/cli/legendsmith-cli build/
}
