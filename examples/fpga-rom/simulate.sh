#!/bin/sh
# Exports radio.script as a ROM, plays it in Icarus Verilog, and checks what appears on the pins.
# Set AD9364 to the command's path if it is not installed.
set -eu
ad9364=${AD9364:-ad9364}
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$ad9364" export "$here/radio.script" --format verilog --out "$work/rom.v"
"$ad9364" lint "$work/rom.v"

iverilog -o "$work/testbench" "$here/testbench.v" "$here/player.v" "$work/rom.v"
vvp "$work/testbench" > "$work/pins.trace"
"$ad9364" decode "$work/pins.trace" --ref-clock 40MHz

# The pins must wait long enough, and leave the chip as the driver itself does.
"$ad9364" lint "$work/pins.trace" --ref-clock 40MHz
"$ad9364" run "$here/radio.script" --sim --trace "$work/driver.trace" > /dev/null
"$ad9364" diff "$work/driver.trace" "$work/pins.trace" --ref-clock 40MHz
