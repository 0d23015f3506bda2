# Sourced by the launcher in a checkout: builds the jar if it is missing or older than its sources.
is_stale() {
  [ ! -f "$install/target/filmgate.jar" ] || [ ! -d "$install/target/lib" ] ||
    [ -n "$(find "$install/pom.xml" "$install/src" -name test -prune -o -type f -newer "$install/target/filmgate.jar" -print -quit)" ]
}

if [ -z "$FILMGATE_BUILDING" ] && is_stale; then
  command -v mvn >/dev/null || { echo "filmgate: building from a checkout needs Maven" >&2; exit 127; }
  mkdir -p "$install/target"
  (
    # dcmpsprt may start several spoolers at once.
    command -v flock >/dev/null && flock 9
    is_stale || exit 0
    echo "filmgate: building (the first time takes a few minutes)" >&2
    cd "$install" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package </dev/null >&2
  ) 9>"$install/target/build.lock" || exit 1
fi
