# Completion of kmerlab for bash, and for zsh after `autoload bashcompinit && bashcompinit`.
# The words come from kmerlab's own help, so they are those of the version that is installed.
_kmerlab() {
  local program=${1/#\~/$HOME} word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command=() words=
  ((COMP_CWORD > 1)) && [[ ${COMP_WORDS[1]} != -* ]] && command=("${COMP_WORDS[1]}")
  ((COMP_CWORD > 2)) && [[ ${COMP_WORDS[1]} == cohort ]] && command+=("${COMP_WORDS[2]}")
  case $previous:${command[*]} in
    --lang:*) words='groovy python java' ;;
    --mode:*) words='count presence' ;;
    --index:*) words='minimizer kmer' ;;
    --evidence:*) words='exact approximate' ;;
    --counts:subtract) words='left diff' ;;
    --counts:*) words='sum min max left right operands' ;;
    --method:*) words='nj upgma' ;;
    --format:export) words='unitigs gfa superkmers kff' ;;
    --format:histogram) words='tsv genomescope' ;;
    *)
      if [[ $word == -* ]]; then
        words=$("$program" "${command[@]}" --help 2>/dev/null | grep -oE '^  -[^ ]*( --[^ ]*)?' | tr -d ,)
      elif ((COMP_CWORD == 1)) || [[ ${command[*]} == cohort ]]; then
        words=$("$program" "${command[@]}" --help 2>/dev/null | grep -oE '^  [a-z][a-z-]*')
      elif [[ $previous == run ]]; then
        words=$("$program" run 2>/dev/null | grep -oE '^  [a-z][a-z-]*')
      fi
      ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _kmerlab kmerlab
