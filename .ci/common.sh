# shellcheck shell=bash disable=SC2034
# What the steps share: the scripts' functions, a temporary folder, and tools that Debian lacks.
source "$(dirname "${BASH_SOURCE[0]}")/../scripts/common.sh"
export PYTHONDONTWRITEBYTECODE=1
library=$root/build/libgorenstein.so

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
  "$@" >"$scratch/output" 2>&1 || die "$(cat "$scratch/output")"$'\n'"failed: $*"
}

# conda_tool PACKAGE[+PACKAGE...] VERSION PROGRAM...: puts these programs from conda-forge first on
# the PATH.
conda_tool() {
  local packages prefix=${XDG_CACHE_HOME:-$HOME/.cache}/gorenstein/$1-$2
  IFS=+ read -ra packages <<<"$1"
  if [[ ! -e $prefix/installed ]]; then
    command -v micromamba >/dev/null || die "This step needs $1 $2: install micromamba to fetch it"
    echo "Installing $1 $2 in $prefix" >&2
    rm -rf "$prefix"
    quietly alone conda micromamba create -y -p "$prefix" --override-channels -c conda-forge \
      "${packages[@]/%/=$2}"
    touch "$prefix/installed"
  fi
  mkdir -p "$scratch/bin"
  local program
  for program in "${@:3}"; do ln -sf "$prefix/bin/$program" "$scratch/bin/"; done
  PATH=$scratch/bin:$PATH
}

# conda_rust VERSION [PACKAGE...]: puts that Rust first on the PATH, with these further parts of it.
conda_rust() {
  local IFS=+
  local joined="rust${2:++${*:2}}"
  unset IFS
  conda_tool "$joined" "$1" cargo rustc
  [[ $(rustc --version) == "rustc $1."* ]] || die "expected Rust $1: $(rustc --version)"
  # conda-forge's rustc would look for conda-forge's linker.
  export "CARGO_TARGET_$(rustc --print host-tuple | tr 'a-z-' 'A-Z_')_LINKER=cc"
}

# What gorenstein/eigen.hpp and gorenstein/gmp.hpp include.
need_optional_headers() {
  need /usr/include/eigen3:libeigen3-dev /usr/include/gmpxx.h:libgmp-dev
}

# Commits the working tree to a new repository, and sets `url` to it.
publish() {
  need git:git
  mkdir "$scratch/repository"
  copy_sources "$scratch/repository"
  git -C "$scratch/repository" init -q -b main
  git -C "$scratch/repository" add -A
  git -C "$scratch/repository" -c user.name=test -c user.email=test@localhost commit -qm test
  url=file://$scratch/repository
}

# A step that compiles our crate in its own way does so in a copy of Cargo's work. It reuses the
# dependencies, and neither waits for other steps nor replaces their library.
own_target() {
  mkdir -p "$scratch/target" "$CARGO_TARGET_DIR/release"
  flock "$CARGO_TARGET_DIR/release/.cargo-lock" cp -a "$CARGO_TARGET_DIR/release" "$scratch/target"
  export CARGO_TARGET_DIR=$scratch/target
}

# Cargo compiles a copy of the sources anew. A step that only tests how a copy gets built calls this
# first: below $scratch our own two crates then go unoptimised.
compile_copies_quickly() {
  own_target
  mkdir -p "$scratch/.cargo"
  printf '[profile.release.package.%s]\nopt-level = 0\n' gorenstein gorenstein-linalg \
    >"$scratch/.cargo/config.toml"
}

# consume FOLDER CMAKE-ARGUMENT...: builds a project of tests/consumer elsewhere, and runs it.
consume() {
  local project
  project=$(mktemp -d -p "$scratch")
  cp "tests/consumer/$1/CMakeLists.txt" tests/consumer/main.cpp tests/c/first_release.c "$project"
  quietly cmake -S "$project" -B "$project/build" "${@:2}"
  quietly cmake --build "$project/build" --parallel "$(nproc)"
  "$project/build/main"
  "$project/build/static_client"
  if readelf -d "$project/build/static_client" | grep libgorenstein; then die "not static"; fi
  echo "ok: $1, shared and static"
}

# use_installed PREFIX LIBDIR: builds and runs programs on what is installed there, in each way.
use_installed() {
  need pkg-config:pkg-config
  local shared static
  read -ra shared < <(PKG_CONFIG_LIBDIR=$2/pkgconfig pkg-config --cflags --libs gorenstein)
  read -ra static < <(PKG_CONFIG_LIBDIR=$2/pkgconfig pkg-config --cflags --libs --static gorenstein)
  cc -std=c99 tests/c/first_release.c "${shared[@]}" -o "$scratch/shared"
  LD_LIBRARY_PATH=$2 "$scratch/shared"
  cc -std=c99 -static tests/c/first_release.c "${static[@]}" -Wl,--gc-sections -o "$scratch/static"
  "$scratch/static"
  echo "ok: pkg-config, shared and static"
  consume find_package -DCMAKE_PREFIX_PATH="$1"
}

# use_command PREFIX: the command that is installed there finds a halving sequence, and has a man page.
use_command() {
  local modes
  modes=$(printf '%s\n' 64 32 16 8 4 2 1 | "$1/bin/gorenstein" fit --format csv)
  [[ $modes == *,0.693147180559* ]] || die "the command does not find the damping log 2: $modes"
  compgen -G "$1/share/man/man1/gorenstein.1*" >/dev/null || die "the command has no man page"
  echo "ok: the command"
}

# Julia with an empty depot of its own. The package needs only the standard library, but Pkg would
# go and fetch a registry unless it has one.
need_julia() {
  conda_tool julia 1.12 julia
  export JULIA_DEPOT_PATH=$scratch/depot: JULIA_PKG_OFFLINE=true JULIA_PKG_SERVER=""
  mkdir -p "$scratch/depot/registries/Empty"
  printf 'name = "Empty"\nuuid = "6f1e0c52-7b1d-4c56-9d0e-3a5b8c2f4e71"\n[packages]\n' \
    >"$scratch/depot/registries/Empty/Registry.toml"
}

# Sets `python` to that of an environment with python/requirements-test.txt, which is kept.
need_python() {
  need python3:python3
  python3 -c 'import ensurepip' 2>/dev/null || need /usr/share/python-wheels:python3-venv
  local prefix
  prefix=$({ python3 -VV && command -v python3 && cat python/requirements-test.txt; } | cksum)
  prefix=${XDG_CACHE_HOME:-$HOME/.cache}/gorenstein/python-${prefix%% *}
  python=$prefix/bin/python
  alone python install_python "$prefix"
  # Only the modules that are used get compiled, and those only once.
  unset PYTHONDONTWRITEBYTECODE
}

install_python() {
  [[ ! -e $1/installed ]] || return 0
  echo "Installing Python's packages in $1" >&2
  quietly python3 -m venv --clear "$1"
  quietly "$1/bin/python" -m pip install --no-compile --requirement python/requirements-test.txt
  touch "$1/installed"
}
