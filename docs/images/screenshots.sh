#!/bin/sh
# Makes the window's pictures beside this script, on an X server of its own.
# Usage: screenshots.sh PATH/TO/lcdemu. Needs Xvfb, xdotool and ImageMagick.
set -eu

lcdemu=${1:?give the path of the lcdemu program}
images=$(dirname "$0")
scratch=$(mktemp -d)
server=
viewer=
trap 'kill $viewer $server 2>/dev/null; rm -rf "$scratch"' EXIT

mkfifo "$scratch/display"
Xvfb -displayfd 1 -nolisten tcp -screen 0 1400x1000x24 >"$scratch/display" 2>/dev/null &
server=$!
read -r number <"$scratch/display"
unset WAYLAND_DISPLAY SDL_VIDEODRIVER XMODIFIERS
export DISPLAY=":$number" DBUS_SESSION_BUS_ADDRESS=disabled: DBUS_SYSTEM_BUS_ADDRESS=disabled:

# shoot NAME STATE KEYS ARGUMENT...: opens the window, waits for STATE in its title, presses KEYS
# and takes the picture.
shoot() {
    name=$1 state=$2 keys=$3
    shift 3
    "$lcdemu" view "$@" &
    viewer=$!
    window=$(timeout 60 xdotool search --sync --name "$state - lcdemu")
    xdotool mousemove 0 0 windowfocus --sync "$window"
    for key in $keys; do
        xdotool key "$key"
    done
    sleep 2
    import -window "$window" "$scratch/$name.png"
    convert "$scratch/$name.png" -strip -depth 6 -define png:compression-level=9 "PNG24:$images/$name.png"
    xdotool key ctrl+q
    wait "$viewer"
    viewer=
}

lost_letters=$images/../samples/lost-letters.vcd
shoot window ended "i n" "$lost_letters"
shoot stepping ended "i n Right Right Right Right Right Right Right Right" "$lost_letters"
shoot bench ready Tab --module gb12232c
