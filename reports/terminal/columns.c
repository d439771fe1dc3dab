#include "reports/terminal/columns.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { GAP = 2, NARROWEST = 12 };

const char *terminal_style(const char *style) {
    static char codes[4][16];
    static size_t next;
    const char *no_colour = getenv("NO_COLOR");
    if ((no_colour && *no_colour) || !isatty(STDOUT_FILENO) || text_equal(getenv("TERM"), "dumb"))
        return "";
    char *code = codes[next++ % COUNT_OF(codes)];
    snprintf(code, sizeof codes[0], "\033[%sm", style);
    return code;
}

static bool starts_character(char byte) {
    return (byte & 0xC0) != 0x80;
}

static int width_of(const char *text, size_t length) {
    int width = 0;
    for (size_t i = 0; i < length; i++)
        width += starts_character(text[i]);
    return width;
}

/* The bytes of `text` that go on a line of `width`: up to a space, if there is one. */
static size_t line_length(const char *text, int width) {
    size_t length = 0, last_space = 0;
    for (int used = 0; text[length]; length++) {
        last_space = text[length] == ' ' ? length : last_space;
        if (starts_character(text[length]) && used++ == width)
            return last_space ? last_space : length;
    }
    return length;
}

/* Control characters in a user's text would be commands to the terminal. */
static void add_harmless(Text *line, const char *text, size_t length) {
    for (size_t i = 0; i < length; i++)
        text_add_bytes(line, (unsigned char)text[i] < ' ' || text[i] == 0x7F ? "?" : &text[i], 1);
}

void print_wrapped(int indent, const char *format, ...) {
    char *whole = NULL;
    va_list values;
    va_start(values, format);
    whole = vasprintf(&whole, format, values) < 0 ? text_copy("") : whole;
    va_end(values);
    const char *text = whole;
    while (*text) {
        Text line = {0};
        size_t length = line_length(text, LINE_WIDTH - indent);
        add_harmless(&line, text, length);
        printf("%*s%s\n", indent, "", line.data);
        text += length + strspn(text + length, " ");
        free(line.data);
    }
    free(whole);
}

void print_heading(char *text) {
    printf("%s", terminal_style("1"));
    print_wrapped(0, "%s", text);
    printf("%s", terminal_style("0"));
    free(text);
}

/* Returns the gap between columns. It gives way first where a row's name would have to be cut. */
static int measure_columns(const Columns *table, size_t columns, int widths[MOST_COLUMNS]) {
    int total = -GAP, gaps = -1;
    for (size_t c = 0; c < columns; c++) {
        bool is_used = false;
        for (size_t i = c; i < table->cells.count; i += columns) {
            int width = width_of(table->cells.items[i], strlen(table->cells.items[i]));
            widths[c] = width > widths[c] ? width : widths[c];
            is_used = is_used || (i > c && width);
        }
        widths[c] = is_used ? widths[c] : 0;
        total += is_used ? widths[c] + GAP : 0;
        gaps += is_used;
    }
    if (table->alignments[0] == 'w' && total > LINE_WIDTH && total - gaps <= LINE_WIDTH)
        return GAP - 1;
    for (size_t c = 0; c < columns; c++)
        for (; table->alignments[c] == 'w' && total > LINE_WIDTH && widths[c] > NARROWEST; total--)
            widths[c]--;
    return GAP;
}

/* Prints one line of a row and moves `rest` on. Returns whether anything is left. */
static bool print_line(const Columns *table, const int *widths, int gap, const char **rest,
                       bool is_heading) {
    Text line = {0};
    bool more = false;
    text_add_bytes(&line, "", 0);
    for (size_t c = 0; table->alignments[c]; c++) {
        if (!widths[c])
            continue;
        size_t length = line_length(rest[c], widths[c]);
        int padding = widths[c] - width_of(rest[c], length);
        text_add(&line, "%*s", table->alignments[c] == 'r' ? padding : 0, "");
        add_harmless(&line, rest[c], length);
        text_add(&line, "%*s", gap + (table->alignments[c] == 'r' ? 0 : padding), "");
        rest[c] += length + strspn(rest[c] + length, " ");
        more = more || *rest[c];
    }
    while (line.length && line.data[line.length - 1] == ' ')
        line.data[--line.length] = '\0';
    printf("%s%s%s\n", is_heading ? terminal_style("1") : "", line.data,
           is_heading ? terminal_style("0") : "");
    free(line.data);
    return more;
}

void columns_print(Columns *table) {
    size_t columns = strlen(table->alignments);
    int widths[MOST_COLUMNS] = {0};
    int gap = measure_columns(table, columns, widths);
    for (size_t first = 0; first + columns <= table->cells.count; first += columns) {
        const char *rest[MOST_COLUMNS] = {0};
        memcpy(rest, table->cells.items + first, columns * sizeof *rest);
        while (print_line(table, widths, gap, rest, first == 0))
            continue;
    }
    list_free(&table->cells);
}
