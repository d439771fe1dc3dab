#include "reports/plots/short_names.h"

#include "reports/record/record.h"
#include "support/text.h"
#include <stdlib.h>
#include <string.h>

/* In letters. Two ellipses and a number such as " #12" take the rest of SHORT_NAME_LETTERS. */
enum { HEAD = 8, WINDOW = 14, BEFORE_DIFFERENCE = 4 };

static bool continues_letter(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static const char *forward(const char *at, size_t letters) {
    while (*at && letters)
        letters -= !continues_letter(*++at);
    return at;
}

static const char *backward(const char *start, const char *at, size_t letters) {
    while (at > start && letters)
        letters -= !continues_letter(*--at);
    return at;
}

/* Where `name` first differs from the other name that is most like it. */
static const char *first_difference(const json_t *rows, const char *name) {
    size_t longest = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const char *other = field_text(json_array_get(rows, i), "name");
        size_t shared = 0;
        while (name[shared] && name[shared] == other[shared])
            shared++;
        if (name[shared] != other[shared] && shared > longest)
            longest = shared;
    }
    return name + longest;
}

/* The start of the name, and a window that shows its difference; by default, its end. */
static char *shortened(const json_t *rows, const char *name) {
    if (!*forward(name, SHORT_NAME_LETTERS))
        return text_copy(name);
    const char *head_end = forward(name, HEAD), *difference = first_difference(rows, name);
    const char *window = backward(name, name + strlen(name), WINDOW);
    if (difference >= head_end && difference < window)
        window = backward(head_end, difference, BEFORE_DIFFERENCE);
    const char *window_end = forward(window, WINDOW);
    return text_format("%.*s%s%.*s%s", (int)(head_end - name), name, window > head_end ? "…" : "",
                       (int)(window_end - window), window, *window_end ? "…" : "");
}

void short_names_set(const json_t *rows) {
    json_t *by_name = json_object(), *uses = json_object();
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        const char *name = field_text(row, "name");
        if (!json_object_get(by_name, name)) {
            char *text = shortened(rows, name);
            json_int_t use = json_integer_value(json_object_get(uses, text)) + 1;
            json_object_set_new(uses, text, json_integer(use));
            json_object_set_new(by_name, name,
                                use == 1 ? json_string(text)
                                         : json_sprintf("%s #%lld", text, (long long)use));
            free(text);
        }
        json_object_set(row, "short_name", json_object_get(by_name, name));
    }
    json_decref(uses);
    json_decref(by_name);
}
