# Runs its arguments in a process group of their own, which Ctrl-C does not reach and which cannot
# outlive the runner: each line of standard input names a signal for the group, and the end of the
# input, which even kill -9 causes, kills it. Prints the process id, and at the end the CPU times.
trap : INT TERM HUP
set -m
(exec -- "$@" </dev/null >stdout.log 2>stderr.log) &
child=$!
trap '' INT TERM HUP PIPE
{
  while read -r signal; do kill -s "$signal" -- "-$child"; done
  kill -s KILL -- "-$child"
} <&0 >/dev/null &
watcher=$!
set +m
echo "$child"
wait "$child"
status=$?
times
kill -s KILL -- "-$child" "$watcher"
exit "$status"
