# shellcheck shell=sh disable=SC2154
# Starts Wend's JVM, for ./wend and for the archive's bin/wend. They read this file once they have set
#   root   the folder that holds examples/
#   jar    wend.jar, which has lib/ beside it
#   cache  a folder for class-data archives, which need not exist or be writable

fail() {
  echo "wend: $1" >&2
  exit "$2"
}

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") ||
  fail "cannot find ${JAVA_HOME:+$JAVA_HOME/bin/}java; install Java 17 or later, or correct JAVA_HOME" 2

# In an ASCII locale Java cannot open a path with an accent.
case $(locale charmap 2>/dev/null) in
  ANSI_X3.4-1968 | US-ASCII | ASCII) export LC_ALL=C.UTF-8 ;;
esac

# Sets the JVM's flags for a command line. JAVA_OPTS follows them, and so wins.
choose_flags() {
  # The JVM's own warnings would otherwise go to standard output, into the plan.
  flags='-Xlog:disable -Xlog:all=warning,cds*=off:stderr'
  # Java refuses a second collector, and a file of options may name one.
  case " ${JAVA_OPTS:-} ${JDK_JAVA_OPTIONS:-} ${JAVA_TOOL_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC* | *' @'* | *-XX:VMOptionsFile=*) ;;
    *) flags="$flags -XX:+UseSerialGC" ;;
  esac
  # The optimising compiler pays only after some ten seconds, and until then it halves the speed.
  case "$* " in
    *' --stream '* | *' --time-limit'[\ =][1-9][0-9]*) ;;
    'plan '* | 'check '* | 'export '*) flags="$flags -XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.3" ;;
  esac
  if [ -t 2 ] && [ "${TERM:-}" != dumb ]; then flags="$flags -Dwend.terminal=true"; fi
}

# An archive of the classes that a short run loads makes later runs start sooner. It is only ever a shortcut: a JVM
# that cannot make one leaves it empty. It appears in one step, so first uses need not wait for each other.
archive_classes() {
  mkdir -p "$cache" && [ -w "$cache" ] || return 0
  "$java" "-XX:DumpLoadedClassList=$classes.$$.list" -XX:TieredStopAtLevel=1 -jar "$jar" \
    plan "$root/examples/office.yaml" </dev/null >/dev/null &&
    "$java" -Xshare:dump "-XX:SharedClassListFile=$classes.$$.list" "-XX:SharedArchiveFile=$classes.$$" -cp "$jar" \
      </dev/null >/dev/null || rm -f "$classes.$$"
  rm -f "$classes.$$.list"
  touch "$classes.$$" && mv -f "$classes.$$" "$classes" || return 0
  # The newest few stay, for those who change between JDKs or versions.
  # shellcheck disable=SC2012
  ls -t "$cache"/wend-*.jsa* | tail -n +5 | while IFS= read -r old; do rm -f "$old"; done
}

launch() {
  # An archive holds for one JVM and one set of jars in one place, so those give it its name.
  # shellcheck disable=SC2012
  key=$(LC_ALL=C TZ=UTC0 ls -ilnL "$java" "$jar" "${jar%/*}"/lib/*.jar 2>&1 | cksum)
  classes=$cache/wend-${key%%[!0-9]*}.jsa
  [ -f "$classes" ] || archive_classes 2>/dev/null
  sharing=-XX:SharedArchiveFile=$classes
  if [ ! -s "$classes" ]; then
    sharing=-Xshare:auto
    case $("$java" -version 2>&1) in
      *'version "'[19][.\"]* | *'version "1'[0-6][.\"]*)
        fail "$java is too old; install Java 17 or later, or correct JAVA_HOME" 2 ;;
    esac
  fi

  choose_flags "$@"
  # The options are split into words, but not expanded as file names.
  set -f
  # shellcheck disable=SC2086
  exec "$java" $flags "$sharing" ${JAVA_OPTS:-} -jar "$jar" "$@"
}
