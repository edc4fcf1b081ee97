# The grep example, as a shell user meets it. Sourced by .ci/run.

# expect STATUS OUTPUT COMMAND...
expect() {
    local status=0 output
    output=$("${@:3}" 2>"$scratch/stderr") || status=$?
    [[ $status == "$1" && $output == "$2" ]] || fail "${*:3} gave status $status and: $output"
}

check_grep() {
    local grep=$1 file=$scratch/lines.txt
    printf 'one 1\nTwo 22\n\377 -x\nlast' >"$file"
    expect 0 $'1:one 1\n2:Two 22' "$grep" -n '\d' "$file"
    expect 0 $'1\n22' "$grep" -o '\d+' <"$file"
    expect 0 "$file:1"$'\n(standard input):1' "$grep" -ci two "$file" - <"$file"
    expect 0 last "$grep" -v ' ' "$file"
    expect 0 -x "$grep" -o -- -x "$file"
    expect 0 '' "$grep" -q one "$scratch/missing" "$file"
    expect 1 '' "$grep" absent "$file"
    expect 2 '' "$grep" '(' "$file"
    expect 2 '' "$grep" -z one "$file"
    expect 2 "$file:last" "$grep" last "$scratch/missing" "$file"

    seq 500000 >"$file"
    first_line() { "$grep" . "$file" | head -n 1; }
    expect 0 1 first_line
    [[ ! -s $scratch/stderr ]] || fail "grep complained of a closed pipe"
    echo "grep: output, exit codes and a closed pipe are right"
}
