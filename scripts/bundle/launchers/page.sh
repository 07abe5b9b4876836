#!/bin/sh
self=$(readlink -f "$0" 2>/dev/null) || self=$0
case $self in */*) here=${self%/*} ;; *) here=. ;; esac
# A file manager starts this with no window, and closing a window is how the page is stopped.
if [ ! -t 1 ] && [ $# = 0 ] && [ -z "$DANGQIAO_WINDOW" ] && [ -n "$DISPLAY$WAYLAND_DISPLAY" ]; then
  export DANGQIAO_WINDOW="$self"
  for terminal in 'mate-terminal -x' 'gnome-terminal --' 'deepin-terminal -e' 'konsole -e' 'xterm -e'; do
    command -v "${terminal% *}" >/dev/null && exec $terminal sh -c 'exec sh "$DANGQIAO_WINDOW"'
  done
fi
exec sh "$here/dangqiao" serve --open --lang zh "$@"
