# Completion for mullion, mullionctl and mullion-sim, from what each program says of itself.

_mullion() {
    local program=${COMP_WORDS[0]} current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
    local words='' command=() model='' i
    for ((i = 1; i < COMP_CWORD; ++i)); do
        [[ ${COMP_WORDS[i - 1]} == --model ]] && model=${COMP_WORDS[i]}
        [[ $i -eq $((${#command[@]} + 1)) && $i -le 2 && ${COMP_WORDS[i]} != -* ]] && command+=("${COMP_WORDS[i]}")
    done

    if [[ $previous == --model ]]; then
        words=$(mullionctl models 2>/dev/null | sed -e 1d -e 's/ .*//')
    elif [[ $current == -* ]]; then
        words=$("$program" "${command[@]}" --help 2>/dev/null | grep -oE '^  (-., )?--[a-z-]+' | sed 's/.* //')
    elif [[ ${program##*/} != mullionctl ]]; then
        return
    elif [[ $COMP_CWORD -eq 1 ]]; then
        words=$("$program" --help | sed -nE 's/^  ([a-z-]+).*/\1/p')
    elif [[ $COMP_CWORD -eq 2 && $previous != -* ]]; then
        words=$("$program" --help | awk -v first="$previous" '/^  [a-z-]+ [a-z]/ && $1 == first { print $2 }')
    elif [[ -n $model && ${command[0]} == [gs]et && $previous != --* ]]; then
        words=$("$program" controls --model "$model" 2>/dev/null | sed -e 1d -e 's/ .*//')
    fi
    # shellcheck disable=SC2207 # zsh, which runs this too, has no mapfile
    COMPREPLY=($(compgen -W "$words" -- "$current"))
}

complete -o default -F _mullion mullion mullionctl mullion-sim
