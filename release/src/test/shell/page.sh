# Runs $CHANNEL/examples.sh, the examples of page $1, in the working folder, which it first renews.
set -eu
here=$ROOT/release/src/test/shell
page=$1

[[ $PWD -ef $CHANNEL/work ]]
find . -mindepth 1 -delete
mkdir -p benchmarks templates/src "$CHANNEL/bin"
cp -r "$ROOT/designs" "$ROOT/examples" .
cp -r "$ROOT/templates/src/main" templates/src
cp "$here/turbofix" .
cp "$here/turbofix" "$CHANNEL/bin"

# Examples find these programs and no others, so none can install anything or reach a network.
for program in awk bash cat cp cut diff dirname flock grep gzip head ls mkdir mv readlink rm sed seq sort tail tar tr wc; do
  [[ -e $CHANNEL/bin/$program ]] || printf '#!/bin/sh\nexec %s "$@"\n' "$(type -P $program)" >"$CHANNEL/bin/$program"
done
chmod +x "$CHANNEL"/bin/*
export TOOLS=$PATH PATH=$CHANNEL/bin MODE=cut AT=setup HOME=$PWD

note() { printf '%s\t%s\t\t%s\n' "$AT" 'other program, not run' "$*" >>"$CHANNEL/ledger"; }

# What would take minutes is not run, but all that it names must exist.
make() {
  note make "$@"
  PATH=$TOOLS command make --dry-run "$@" >/dev/null
}

mvn() {
  note mvn "$@"
  local word previous=
  for word; do
    case $previous:$word in
      -pl:*) [[ -f $ROOT/${word%%,*}/pom.xml ]] ;;
      -f:*) [[ -e $ROOT/$word ]] ;;
      *:-Dtest=*) word=${word#*=} && [[ $(PATH=$TOOLS find "$ROOT"/*/src/test -name "${word%%[#,]*}.java") ]] ;;
    esac
    previous=$word
  done
}

spark-submit() {
  until [[ $1 == *.jar ]]; do shift; done
  MODE=parsed turbofix "${@:2}"
}

./check() { note ./check "$@"; }

benchmarks/run() {
  note benchmarks/run "$@"
  grep -q "^  $1) " "$ROOT/benchmarks/run"
}

[[ ! -f $here/setup/$page.sh ]] || source "$here/setup/$page.sh"

set -o errtrace -o functrace
trap 'echo "$AT: failed: $BASH_COMMAND" >&2' ERR
trap '[[ $BASH_SOURCE != */examples.sh ]] || AT=$page.md:$LINENO' DEBUG
source "$CHANNEL/examples.sh"
