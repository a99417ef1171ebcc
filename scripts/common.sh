# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the project's root.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$root/target}
command -v cargo >/dev/null || PATH=$HOME/.cargo/bin:$PATH

die() {
  echo "$*" >&2
  exit 1
}

# alone NAME COMMAND...: runs the command while no other script runs one under that name.
alone() {
  mkdir -p "$CARGO_TARGET_DIR"
  {
    flock 8
    "${@:2}" 8>&-
  } 8>"$CARGO_TARGET_DIR/$1.lock"
}

# need THING:PACKAGE...: installs each Debian package whose command, or file, is missing.
need() {
  local pair missing=() as_root=()
  for pair in "$@"; do
    [[ ${pair%%:*} == /* && -e ${pair%%:*} ]] || command -v "${pair%%:*}" >/dev/null ||
      missing+=("${pair#*:}")
  done
  ((${#missing[@]})) || return 0
  command -v apt-get >/dev/null || die "Install these first (Debian's names): ${missing[*]}"
  if (($(id -u) != 0)); then
    sudo -n true 2>/dev/null || die "Run this first: sudo apt-get install ${missing[*]}"
    as_root=(sudo -n)
  fi
  echo "Installing ${missing[*]}" >&2
  alone apt "${as_root[@]}" apt-get update -qq >&2
  alone apt "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

need_rust() {
  command -v cargo >/dev/null || die "Install Rust first, with rustup: see rustup.rs"
  need cc:build-essential
}

# build [TARGET...]: the libraries, tests and examples, or just these targets, in build/.
build() {
  need_rust
  need c++:build-essential make:build-essential cmake:cmake
  alone build cmake -S . -B build -DGORENSTEIN_TESTS=ON --log-level=WARNING >/dev/null
  alone build cmake --build build --parallel "$(nproc)" --target "${@:-all}" >/dev/null
}

# checked COMMAND ARGUMENT...: that Cargo command with overflow checks.
checked() {
  cargo "$1" --locked --release --config "$root/scripts/checked.toml" "${@:2}"
}

# copy_sources FOLDER: copies the files that git does not ignore.
copy_sources() {
  git ls-files -z --cached --others --exclude-standard | tar -c --null -T - | tar -x -C "$1"
}

# The libraries that the benchmarks in C++ are compiled against.
need_peer_headers() {
  need /usr/include/fflas-ffpack:fflas-ffpack /usr/include/givaro:libgivaro-dev \
    /usr/include/flint:libflint-dev /usr/include/NTL:libntl-dev /usr/include/fec.h:libfec-dev
}
