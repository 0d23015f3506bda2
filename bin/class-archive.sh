# Sourced by the launcher: sets $archive to a class-data archive, which halves Java's start, or to nothing.
# It is made once for each jar, by a warm-up run. Without a place to keep it, everything works, only more slowly.
archive=$cache/$kind.jsa

# The mark has the time of the jar that the archive was made for.
is_archived() { [ -f "$archive.mark" ] && ! [ "$archive.mark" -nt "$jar" ] && ! [ "$archive.mark" -ot "$jar" ]; }

warm_up() (
  umask 022
  mkdir -p "$cache" && [ -w "$cache" ] && exec 9>"$archive.lock" || exit 1
  # While another launcher is at it, start without.
  if command -v flock; then flock -n 9 || exit 1; fi
  rm -f "$archive"
  "$java" $options -XX:TieredStopAtLevel=1 "-XX:ArchiveClassesAtExit=$archive.$$" -cp "$classes" io.filmgate.cli.ClassArchiveWarmup $kind &&
    mv "$archive.$$" "$archive"
  rm -f "$archive.$$"
  touch -r "$jar" "$archive.mark"
)

if ! is_archived; then
  case $kind:$1 in
    tools:* | *:run) warm_up </dev/null >/dev/null 2>&1 || archive= ;;
    *) archive= ;;
  esac
fi
[ -f "$archive" ] || archive=
