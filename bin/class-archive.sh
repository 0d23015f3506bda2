# Sourced by the launcher: sets $archive to a class-data archive, which halves Java's start, or to nothing.
# It is made once for each jar, by a rehearsal. Without a place to keep it, everything works, only more slowly.
archive=$cache/$kind.jsa

# The mark has the time of the jar that the archive was made for.
is_rehearsed() { [ -f "$archive.mark" ] && ! [ "$archive.mark" -nt "$jar" ] && ! [ "$archive.mark" -ot "$jar" ]; }

rehearse() (
  umask 022
  mkdir -p "$cache" && [ -w "$cache" ] && exec 9>"$archive.lock" || exit 1
  # While another launcher is at it, start without.
  if command -v flock; then flock -n 9 || exit 1; fi
  rm -f "$archive"
  "$java" $options -XX:TieredStopAtLevel=1 "-XX:ArchiveClassesAtExit=$archive.$$" -cp "$classes" io.filmgate.cli.Rehearsal $kind &&
    mv "$archive.$$" "$archive"
  rm -f "$archive.$$"
  touch -r "$jar" "$archive.mark"
)

if ! is_rehearsed; then
  case $kind:$1 in
    tools:* | *:run) rehearse </dev/null >/dev/null 2>&1 || archive= ;;
    *) archive= ;;
  esac
fi
[ -f "$archive" ] || archive=
