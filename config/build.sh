# The part of the launcher that only a checkout needs: it keeps $jar up to date with $root.
# Only a run with $on_spark builds the Spark module, and so downloads Spark.

is_old() {
  [[ ! -f $1 ]] ||
    [[ -n $(find "$root"/pom.xml "$root"/*/pom.xml "$root"/*/src/main -newer "$1" -print -quit) ]]
}

stale() {
  is_old "$jar" ||
    { $on_spark && { is_old "${jar%.jar}-spark.jar" || [[ ! -d $root/spark/target/jars ]]; }; }
}

# A copy, moved into place, so that a later build cannot disturb a run in progress.
place() {
  cp "$1" "$jar.part"
  mv "$jar.part" "${jar%/*}/${1##*/}"
}

build() {
  require mvn "Maven (Debian: maven)"
  local log=$root/target/launcher/build.log module=cli
  if $on_spark; then
    module=spark
    echo "Building turbofix with its Spark module (the first time, this downloads over 200 MB)..." >&2
  else
    echo "Building turbofix..." >&2
  fi
  # Maven would keep a template that has since been deleted.
  rm -rf "$root/templates/target" "$root"/cli/target/*.jar
  if ! (cd "$root" && mvn --batch-mode --quiet -Dmaven.test.skip -pl $module -am package) >"$log" 2>&1; then
    cat "$log" >&2
    fail "the build failed; turbofix needs JDK 17 or later and Maven 3.8 or later"
  fi
  place "$root/cli/target/turbofix.jar"
  ! $on_spark || place "$root/spark/target/turbofix-spark.jar"
}

build_if_stale() {
  stale || return 0
  mkdir -p "$root/target/launcher"
  (
    ! command -v flock >/dev/null || flock 9
    ! stale || build
  ) 9>"$root/target/launcher/lock" </dev/null
}
