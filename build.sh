#!/usr/bin/env bash
# Builds, tests and serves Crosscurrent. Needs Go and Node 20.19; installs the rest.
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
./build.sh test [FILE…]   the quick tests of the engine, the package and the page, or only these JavaScript files
./build.sh test long      the engine's long tests: agreement of all runtimes, time limits, hard cases, the slowest conformance
./build.sh test package   packs and installs the package, and starts it in Node, Deno, Vite and Chromium
./build.sh test manual    runs the code in the README and docs/, and follows their links
./build.sh test browser   plays the page's main screens and the views in Chromium
./build.sh test notebooks runs every notebook, and checks what its prose claims
./build.sh test lite      runs every lesson in JupyterLite, and plays with it
./build.sh test classroom plays a whole class on the page, online and offline, in Chromium and Firefox
./build.sh test all       the quick tests and all of the above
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
  node jsapi/build/install.mjs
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

# Besides quick, which is what a plain `./build.sh test` runs.
slow_suites=(long package manual browser notebooks lite classroom)

# Every JavaScript test file is in one suite. A new one is quick until it is named here.
suite_of() {
  case $1 in
    jsapi/test/agreement.test.mjs | jsapi/test/time-limit.test.mjs | jsapi/test/sweep.test.mjs) echo long ;;
    jsapi/test/thresholds-search.test.mjs | jsapi/test/calibration.test.mjs | jsapi/test/honesty.test.mjs) echo long ;;
    jsapi/test/hard.test.mjs | demo/test/outbreak.test.mjs) echo long ;;
    jsapi/test/package.test.mjs) echo package ;;
    jsapi/test/docs.test.mjs) echo manual ;;
    demo/test/page.test.mjs | jsapi/test/view-browser.test.mjs) echo browser ;;
    demo/test/classroom.test.mjs) echo classroom ;;
    notebooks/lite/*) echo lite ;;
    notebooks/*) echo notebooks ;;
    *) echo quick ;;
  esac
}

# The Go tests that match are in the long suite, and all others are quick.
long_go_tests='TestConformance/(block|distance|oblivious|nodes|edges)|TestConformanceWithScenarios|TestUnderWayAndBalanced'
long_go_tests+='|TestTheFirstMoveIsTheBest|TestRemovalsThatMatterOnlyTogether'

files_of() {
  local file
  for file in $(find * \( -name node_modules -o -path dist \) -prune -o -name '*.test.mjs' -print | sort); do
    if [ "$(suite_of "$file")" = "$1" ]; then echo "$file"; fi
  done
}

go_tests() {
  nice go test -timeout 20m "$@" ./engine/... ./models/... ./wasm/...
}

# The packages that have loops in WebAssembly assembly.
assembly_packages() {
  find ./engine ./models -name '*_wasm.s' -exec dirname {} \; | sort -u
}

assembly_tests() {
  # Go's loader takes only a small environment.
  local loader="env -i $(command -v node) $(go env GOROOT)/lib/wasm/wasm_exec_node.js"
  GOOS=js GOARCH=wasm nice go test -exec "$loader" $(assembly_packages)
}

script_tests() {
  node --test --test-concurrency=1 --test-reporter=spec "$@"
}

# The JavaScript tests leave a core idle, so those of Go run beside them and report at the end.
quick_tests() {
  local status=0 native assembly
  go_tests -skip "$long_go_tests" >.cache/go-tests.log 2>&1 &
  native=$!
  assembly_tests >.cache/assembly-tests.log 2>&1 &
  assembly=$!
  script_tests $(files_of quick) || status=1
  wait $native || status=1
  wait $assembly || status=1
  cat .cache/go-tests.log .cache/assembly-tests.log
  return $status
}

run_suite() {
  if [ "$1" = lite ]; then lite; else site; fi
  if [ "$1" = quick ]; then quick_tests; else script_tests $(files_of "$1"); fi
  if [ "$1" = long ]; then go_tests -run "$long_go_tests"; fi
}

tests() {
  local suite
  if [ $# -eq 0 ]; then
    run_suite quick
  elif [ "$*" = all ]; then
    for suite in quick "${slow_suites[@]}"; do run_suite "$suite"; done
  elif [[ $# -eq 1 && " ${slow_suites[*]} " == *" $1 "* ]]; then
    run_suite "$1"
  else
    package
    script_tests "$@"
  fi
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
    GOOS=js GOARCH=wasm $check ./wasm $(assembly_packages)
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
