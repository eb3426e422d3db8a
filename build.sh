#!/usr/bin/env bash
# Builds, tests and serves Crosscurrent. Needs Go and Node 20; installs the rest.
set -euo pipefail
cd "$(dirname "$0")"
export PATH="$PWD/node_modules/.bin:$PWD/.cache/bin:$PATH"

usage() {
  cat <<'TEXT'
./build.sh                the package into dist/ and the site into dist/site/
./build.sh package        the package alone
./build.sh demo           serve the site
./build.sh lite           the site with JupyterLite in dist/site/lite/; needs micromamba or pip
./build.sh notebooks      open the Jupyter notebooks; with "store [NAME…]", run them and save their outputs
./build.sh test [FILE…]   the tests of the engine, the package and the page, or only these JavaScript files
./build.sh test notebooks runs every notebook, and checks what its prose claims
./build.sh test lite      runs every lesson in JupyterLite, and plays with it
./build.sh test classroom plays a whole class on the page, online and offline, in Chromium and Firefox
./build.sh lint           format, vet, lint and type checks
./build.sh bench [NAME…]  the benchmark; --help lists its sections
./build.sh papers [NAME…] each paper's main experiment, with charts in dist/papers/
TEXT
}

need() {
  command -v "$1" >/dev/null || { echo "build.sh needs $1. Install it from $2." >&2; exit 1; }
}

install() {
  need go https://go.dev/dl/
  need node https://nodejs.org/
  local stamp=node_modules/.installed-lock
  cmp -s package-lock.json $stamp && return
  npm install --include=dev --no-save --ignore-scripts --no-audit --no-fund --prefer-offline --loglevel=error >&2
  cp package-lock.json $stamp
}

package() {
  install
  node jsapi/build/package.mjs
}

site() {
  package
  mkdir -p dist/site
  cp LICENSE dist/site/
  node demo/build.mjs
  node notebooks/observable/build.mjs
  node notebooks/pages/build.mjs
  node demo/build-offline.mjs
}

# The page links to JupyterLite only if it is there, so it comes first.
lite() {
  install
  node notebooks/lite/build.mjs
  site
}

go_tests() {
  nice go test -timeout 20m ./engine/... ./models/... ./wasm/...
  # These packages have loops in WebAssembly assembly. Go's loader takes only a small environment.
  GOOS=js GOARCH=wasm nice go test -exec "env -i $(command -v node) $(go env GOROOT)/lib/wasm/wasm_exec_node.js" ./engine/cascade ./engine/cover ./models/internal/pool
}

script_tests() {
  node --test --test-concurrency=1 --test-reporter=spec "$@"
}

tests_in() {
  find "$@" -name node_modules -prune -o -path '*/test/*.test.mjs' -print | sort
}

tests() {
  if [ "$*" = notebooks ]; then
    site
    script_tests $(tests_in notebooks | grep -v /lite/)
    return
  elif [ "$*" = lite ]; then
    lite
    script_tests $(tests_in notebooks/lite)
    return
  elif [ "$*" = classroom ]; then
    site
    script_tests demo/test/classroom.test.mjs
    return
  elif [ $# -gt 0 ]; then
    package
    script_tests "$@"
    return
  fi
  site
  # The package's tests leave a core idle, so those of the page and of Go run beside them and report at the end.
  local status=0 page go
  script_tests $(tests_in demo | grep -v classroom) >.cache/page-tests.log 2>&1 &
  page=$!
  go_tests >.cache/go-tests.log 2>&1 &
  go=$!
  script_tests $(tests_in jsapi) || status=1
  wait $page || status=1
  wait $go || status=1
  cat .cache/page-tests.log .cache/go-tests.log
  return $status
}

lint() {
  package
  local version=v0.8.2
  staticcheck -version 2>/dev/null | grep -qF "${version#v})" ||
    GOBIN="$PWD/.cache/bin" go install "honnef.co/go/tools/cmd/staticcheck@$version"
  local unformatted
  unformatted=$(gofmt -l engine models wasm)
  [ -z "$unformatted" ] || { echo "gofmt would change: $unformatted" >&2; exit 1; }
  for check in "go vet" staticcheck; do
    $check ./engine/... ./models/... ./wasm/...
    GOOS=js GOARCH=wasm $check ./wasm ./engine/cascade ./engine/cover ./models/internal/pool
  done
  biome ci --error-on-warnings .
  tsc
}

command=${1:-site}
shift || true
case $command in
  site | package | lite | lint) $command ;;
  test) tests "$@" ;;
  demo) site; exec node demo/serve.mjs "$@" ;;
  notebooks) package; exec node notebooks/jupyter/tools/main.mjs "$@" ;;
  bench) package; exec node jsapi/bench/run.mjs sections "$@" ;;
  papers) package; exec node jsapi/bench/run.mjs papers "$@" ;;
  help | -h | --help) usage ;;
  *) usage >&2 && exit 2 ;;
esac
