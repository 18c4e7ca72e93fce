#!/usr/bin/env bash
# manpage.sh PROGRAM VERSION OUTPUT.gz: writes a man page from what the program's --help prints.
set -euo pipefail
program=$1
name=$(basename "$program")

help() {
    LC_ALL=C.UTF-8 QT_QPA_PLATFORM=offscreen "$program" "$@" --help 2>/dev/null |
        sed -e "s|$program|$name|" -e 's/\\/\\e/g' -e 's/-/\\-/g'
}

# The lines under "Options:" as tagged paragraphs.
options() {
    sed -E -e '1,/^Options:/d' -e '/^(Arguments:)?$/d' -e 's/^ {3,}/\\\&/' \
        -e 's/^  (([^ ]+ ?)*[^ ])  +/.TP\n\\fB\1\\fR\n\\\&/' -e 's/[<>]//g'
}

commands() {
    "$program" --help | sed -nE 's/^  ([a-z-]+( [a-z-]+)?)  .*/\1/p'
}

page() {
    local text words
    text=$(help)
    printf '.TH %s 1 "" "Mullion %s" "Mullion manual"\n.nh\n.ad l\n' "${name^^}" "$1"
    printf '.SH NAME\n%s \\- %s\n' "${name//-/\\-}" "$(sed -nE '2{s/\.$//;s/^./\l&/;p}' <<<"$text")"
    printf '.SH SYNOPSIS\n%s\n' "$(sed -n '1s/^Usage: //p' <<<"$text")"
    if grep -q '^Options:' <<<"$text"; then
        echo .SH OPTIONS
        options <<<"$text"
    else
        echo .SH COMMANDS
        while read -ra words; do
            text=$(help "${words[@]}")
            printf '.SS "%s"\n' "${words[*]//-/\\-}"
            sed -e '/^Options:/,$d' -e '/^$/d' -e '1s/^Usage: \(.*\)/\\fB\1\\fR\n.PP/' <<<"$text"
            options <<<"$text"
        done < <(commands)
        printf '.SH EXIT STATUS\n%s\n' "$(help | sed -n 's/^Exit codes: //p')"
    fi
    printf '.SH SEE ALSO\nmullion(1), mullionctl(1), mullion\\-sim(1), and the manual in share/doc/mullion.\n'
}

page "$2" | gzip -9n >"$3.part"
mv "$3.part" "$3"
