# shellcheck shell=bash
# Completion for lcdemu and lcdemu-avr. Options and modules come from the programs themselves.

_lcdemu_findings='write-while-busy read-while-busy power-on-wait nibble-mismatch bus-contention
    read-mismatch init-wait init-incomplete e-pulse-width e-cycle-time address-setup address-hold
    data-setup data-hold read-too-early stale-read illegal-address late-function-set unknown-level
    illegal-instruction busy-flag-wait display-clock scan-mismatch i2c-no-ack display-off
    one-line-mode text-off-screen text-in-cgram row-offset utf8-text backlight-off mid-stream
    coarse-sampling sped-up unwritten-ram'

_lcdemu_modules() {
    "${1%-avr}" modules 2>/dev/null | awk 'NR > 1 { print $1 }'
}

_lcdemu() {
    local program=${COMP_WORDS[0]/#\~/$HOME} current=${COMP_WORDS[COMP_CWORD]}
    local previous=${COMP_WORDS[COMP_CWORD - 1]} command=("${COMP_WORDS[1]}") words=
    [[ $program == *-avr ]] && command=()
    # Bash makes three words of --chip=ks.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $current == = ]] && current=

    case $previous in
    -m | --module) words=$(_lcdemu_modules "$program") ;;
    --chip) words='hd44780u splc780d st7066u ks0066u' ;;
    --rom) words='a00 a02 cyrillic' ;;
    --backpack) words='ywrobot lcm1602 mjkdz lcdxio' ;;
    --backlight) words='on off' ;;
    --allow) words=$_lcdemu_findings ;;
    --mcu) words='atmega8 atmega16 atmega32 atmega168 atmega328p atmega644p atmega2560 attiny85' ;;
    *)
        if [[ $COMP_CWORD == 1 && ${#command[@]} == 1 ]]; then
            words='replay check view modules --help --version'
        elif [[ $current == -* ]]; then
            words=$("$program" "${command[@]}" --help 2>/dev/null |
                sed -n 's/^  ... \(--[a-z0-9-]*\).*/\1/p')
        elif [[ $previous == modules ]]; then
            words=$(_lcdemu_modules "$program")
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _lcdemu lcdemu lcdemu-avr
