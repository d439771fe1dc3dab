#include "reports/terminal/notes.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NAMES = 8, MOST_REASONS = 3 }; /* in one line */

void notes_add(NoteList *notes, size_t sine, const char *name, char *text, Folding folding,
               double weight) {
    notes->items = reallocate(notes->items, notes->count + 1, sizeof(Note));
    Note *note = &notes->items[notes->count++];
    *note = (Note){.sine = sine, .name = text_copy(name), .folding = folding, .weight = weight};
    note->text = text;
}

void notes_free(NoteList *notes) {
    for (size_t i = 0; i < notes->count; i++) {
        free(notes->items[i].name);
        free(notes->items[i].text);
    }
    free(notes->items);
    *notes = (NoteList){0};
}

/* A figure is a word that starts as a number does, or a place in a file. A name such as f64 is not
 * one, since it changes what the note says. */
static bool is_figure(const char *word, size_t length) {
    const char *digit = word + strspn(word, "(+-");
    const char *colon = memchr(word, ':', length);
    return (*digit >= '0' && *digit <= '9') || (colon && colon[1] >= '0' && colon[1] <= '9');
}

static bool are_alike(const char *a, const char *b) {
    while (*a && *b) {
        size_t first = strcspn(a, " "), second = strcspn(b, " ");
        if (!(is_figure(a, first) && is_figure(b, second)) &&
            (first != second || memcmp(a, b, first) != 0))
            return false;
        a += first + strspn(a + first, " ");
        b += second + strspn(b + second, " ");
    }
    return !*a && !*b;
}

/* Stores the place of the note `first`, and of each later one that can be said with it: at most one
 * for a sine. Returns how many there are. */
static size_t gather(const NoteList *notes, size_t first, bool takes_alike, size_t *places) {
    const Note *all = notes->items;
    size_t count = 0;
    for (size_t i = first; i < notes->count; i++)
        if (!all[i].is_shared && (!count || all[i].sine != all[places[count - 1]].sine) &&
            (takes_alike ? are_alike : text_equal)(all[first].text, all[i].text))
            places[count++] = i;
    return count;
}

static void add_names(Text *line, const StringList *names) {
    size_t shown = names->count > MOST_NAMES ? MOST_NAMES - 1 : names->count;
    for (size_t i = 0; i < shown; i++)
        text_add(line, "%s%s", i ? ", " : "", names->items[i]);
    if (shown < names->count)
        text_add(line, " and %zu more", names->count - shown);
}

static char *shared_line(const NoteList *notes, const size_t *places, size_t count,
                         size_t sine_count) {
    static const char lead[] = "note: ";
    const Note *shown = &notes->items[places[0]];
    bool are_equal = true;
    for (size_t i = 0; i < count; i++) {
        const Note *each = &notes->items[places[i]];
        are_equal = are_equal && text_equal(each->text, shown->text);
        shown = each->weight > shown->weight ? each : shown;
    }
    StringList names = {0};
    for (size_t i = 0; i < count; i++)
        if (are_equal || &notes->items[places[i]] != shown)
            list_add(&names, notes->items[places[i]].name);
    Text line = {0};
    if (!are_equal) {
        text_add(&line, "%s: %s; likewise ", shown->name, shown->text);
        add_names(&line, &names);
        text_add(&line, " (--verbose has the figures)");
    } else if (count == sine_count && text_starts_with(shown->text, lead)) {
        text_add(&line, "note on each: %s", shown->text + strlen(lead));
    } else {
        add_names(&line, &names);
        text_add(&line, ": %s", shown->text);
    }
    list_free(&names);
    return line.data;
}

StringList notes_fold(NoteList *notes, size_t sine_count) {
    StringList lines = {0};
    size_t *places = allocate(notes->count + 1, sizeof *places);
    for (size_t first = 0; first < notes->count; first++) {
        if (notes->items[first].is_shared)
            continue;
        size_t fewest = notes->items[first].folding;
        size_t count = gather(notes, first, fewest != FOLD_ONLY_EQUAL, places);
        if (count < fewest)
            count = gather(notes, first, false, places);
        if (count < 2)
            continue;
        for (size_t i = 0; i < count; i++)
            notes->items[places[i]].is_shared = true;
        char *line = shared_line(notes, places, count, sine_count);
        list_add(&lines, line);
        free(line);
    }
    free(places);
    return lines;
}

/* Adds the sines that have this reason, and the reason. */
static void add_left_out(Text *line, const StringList *all, const StringList *reasons,
                         const char *reason) {
    StringList names = {0};
    for (size_t i = 0; i < all->count; i++)
        if (text_equal(reasons->items[i], reason) && !list_contains(&names, all->items[i]))
            list_add(&names, all->items[i]);
    text_add(line, "%s%s", line->length ? "; " : "", names.count > 1 ? "each of " : "");
    add_names(line, &names);
    text_add(line, " %s", reason);
    list_free(&names);
}

/* Each reason is cut to its first clause, such as "is not for avr", which many sines share. */
static char *left_out_summary(const LeftOut *left_out) {
    StringList reasons = {0}, told = {0}, others = {0};
    Text line = {0};
    for (size_t i = 0; i < left_out->reasons.count; i++) {
        const char *reason = left_out->reasons.items[i];
        list_add_format(&reasons, "%.*s", (int)strcspn(reason, ","), reason);
    }
    for (size_t i = 0; i < reasons.count; i++) {
        const char *name = left_out->names.items[i], *reason = reasons.items[i];
        if (!list_contains(&told, reason) && told.count < MOST_REASONS) {
            list_add(&told, reason);
            add_left_out(&line, &left_out->names, &reasons, reason);
        } else if (!list_contains(&told, reason) && !list_contains(&others, name)) {
            list_add(&others, name);
        }
    }
    if (others.count) {
        text_add(&line, "; and ");
        add_names(&line, &others);
    }
    text_add(&line, " (--verbose has the details)");
    list_free(&others);
    list_free(&told);
    list_free(&reasons);
    return line.data;
}

StringList left_out_lines(const LeftOut *left_out, bool is_verbose) {
    StringList lines = {0};
    char *summary = !is_verbose && left_out->names.count > 1 ? left_out_summary(left_out) : NULL;
    if (summary)
        list_add_format(&lines, "Left out: %s", summary);
    for (size_t i = 0; !summary && i < left_out->names.count; i++)
        list_add_format(&lines, "Left out: %s %s", left_out->names.items[i],
                        left_out->reasons.items[i]);
    free(summary);
    return lines;
}
