# Gives each old test a verdict, and prints what the list of differences lacks.
# Its three files hold the tests that ran, their failed checks, and that list.

function test_of(line,    words) {
    split(line, words, " ")
    return words[1] " " words[2]
}

# In a pattern only * is special.
function matches(text, pattern,    parts, count, i, at) {
    count = split(pattern, parts, "*")
    if (count == 1)
        return text == pattern
    if (substr(text, 1, length(parts[1])) != parts[1])
        return 0
    text = substr(text, length(parts[1]) + 1)
    for (i = 2; i < count; i++) {
        if (!(at = index(text, parts[i])))
            return 0
        text = substr(text, at + length(parts[i]))
    }
    at = length(text) - length(parts[count])
    return at >= 0 && substr(text, at + 1) == parts[count]
}

FILENAME == ARGV[1] { ran[$0] = 1; next }
FILENAME == ARGV[2] { checks[++check_count] = $0; next }
/^(#|$)/ { next }
/^(corrected|wording|now valid|added|speed): ./ { kind = $1; next }
!sub(/^    /, "") || !kind || !/^[0-9a-f]+ [^ *]+ [^*]/ {
    printf "%s:%d: this is neither a reason nor a check below one\n", FILENAME, FNR
    status = 1
    next
}
{
    used = 0
    for (i = 1; i <= check_count; i++)
        if (matches(checks[i], $0))
            allowed[i] = used = 1
    if (!used && (test_of($0) in ran) && kind != "speed:")
        unused = unused "    " $0 "\n"
}

END {
    for (i = 1; i <= check_count; i++)
        if (!(i in allowed)) {
            unlisted = unlisted "    " checks[i] "\n"
            failed[test_of(checks[i])] = status = 1
        }
    fflush()
    for (test in ran)
        print (test in failed ? "FAIL: " : "PASS: ") test | "sort"
    close("sort")
    if (unused)
        printf "\nThese no longer differ, and can leave %s:\n%s", ARGV[3], unused
    if (unlisted)
        printf "\nThese differ. Mend them, or add them to %s below a reason:\n%s", ARGV[3], unlisted
    exit status
}
