#compdef mullion mullionctl mullion-sim

# Hands over to the completion for bash, which is installed beside this folder.
local script=${functions_source[_mullion]:h:h:h}/bash-completion/completions/mullionctl
autoload -U +X bashcompinit && bashcompinit
source $script
_bash_complete -o default -F _mullion
