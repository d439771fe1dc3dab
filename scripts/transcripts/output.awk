# Compares the output that a page shows with the real one, for replay.sh. It prints the shown output
# if the two agree, and otherwise the real one, cut to the same excerpt.

# Notes where the columns end that differ between machines. In a table for a target that is timed,
# they are the times; natively also the bytes, which follow the CPU's instruction set.
function find_varying_columns(heading,    names, i) {
    split("", column_ends)
    names = "throughput|latency|ramp|low|high" (heading ~ /^native / ? "|bytes" : "")
    for (i = 1; i <= length(heading); i++)
        if (substr(heading " ", 1, i + 1) ~ ("  (" names ") $"))
            column_ends[i] = 1
}

function hide_varying_columns(row,    i, left) {
    for (i = length(row); i > 0; i--) {
        left = substr(row, 1, i)
        if ((i in column_ends) && sub(/  [0-9][0-9.e+-]*$/, "  ~", left)) {
            row = left substr(row, i + 1)
            i = length(left)
        }
    }
    return row
}

# The line as it is compared: with ~ for what may vary, and no padding, since a time can change the
# width of its column.
function comparable(line,    i) {
    if (FNR == 1 || line == "")
        split("", column_ends)
    if (line ~ /^(native|wasm32|wasm32-simd)  /)
        find_varying_columns(line)
    line = hide_varying_columns(line)
    gsub(/[0-9][0-9.]* ns/, "~ ns", line)
    gsub(/ +/, " ", line)
    for (i = 1; i <= pattern_count; i++)
        gsub(patterns[i], "~", line)
    return line
}

# Whether the shown lines from s on agree with the real lines from r on.
function agree(s, r) {
    for (; s <= count["shown"] && text["shown", s] != "..."; s++)
        if (r > count["real"] || key["shown", s] != key["real", r++])
            return 0
    if (s > count["shown"])
        return r > count["real"]
    for (; r <= count["real"] + 1; r++)
        if (agree(s + 1, r))
            return 1
    return 0
}

# The real line, from `first` on, that shares the most words with shown line s.
function most_alike(s, first,    words, r, i, score, best, best_score) {
    split(key["shown", s], words, " ")
    best = first
    for (r = first; r <= count["real"]; r++) {
        if (key["real", r] == key["shown", s])
            return r
        score = 0
        for (i in words)
            score += index(" " key["real", r] " ", " " words[i] " ") > 0
        if (score > best_score) {
            best = r
            best_score = score
        }
    }
    return best
}

# Each run of shown lines becomes the real lines between those most like its first and its last.
function print_real_excerpt(    s, last, r, to) {
    r = 1
    for (s = 1; s == 1 || s <= count["shown"]; s = last + 1) {
        last = s
        if (text["shown", s] == "...") {
            print "..."
            continue
        }
        while (last < count["shown"] && text["shown", last + 1] != "...")
            last++
        if (s > 1)
            r = most_alike(s, r)
        to = last >= count["shown"] ? count["real"] : most_alike(last, r)
        for (; r <= to && r <= count["real"]; r++)
            print text["real", r]
    }
}

part == "varies" {
    patterns[++pattern_count] = $0
    next
}

{
    count[part] = FNR
    text[part, FNR] = $0
    key[part, FNR] = comparable($0) ""
}

END {
    if (is_renewing || !agree(1, 1))
        print_real_excerpt()
    else
        for (s = 1; s <= count["shown"]; s++)
            print text["shown", s]
}
