#include "targets/wasm/node.h"

#include "support/files.h"
#include "support/process.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { OLDEST_NODE = 18 };
_Static_assert(sizeof(Request) == 32, "runner.mjs reads a Request by its layout");

bool node_version(char version[NODE_VERSION_SIZE], Error *error) {
    if (!process_require("node", "nodejs", error))
        return false;
    StringList command = {0}, lines = {0};
    list_add_words(&command, "node --version");
    const char *said = process_ask(&command, NULL, error);
    if (!said) /* no fault of the sine's */
        return FAIL(error, EXIT_USAGE, "%s", error->message);
    list_add_split(&lines, said, "\n");
    *version = 0;
    for (size_t i = 0; i < lines.count; i++)
        if (lines.items[i][0] == 'v')
            snprintf(version, NODE_VERSION_SIZE, "%s", lines.items[i]);
    list_free(&lines);
    return (*version || FAIL(error, EXIT_USAGE, "node is not Node.js: it gives no version")) &&
           (strtol(version + 1, NULL, 10) >= OLDEST_NODE ||
            FAIL(error, EXIT_USAGE,
                 "Node.js %s is too old: the WebAssembly targets need version %d or later", version,
                 OLDEST_NODE));
}

static void add_format(StringList *command, const char *name, Format format) {
    list_add_format(command, "%s=%s", name, formats[format].name);
    list_add_format(command, "%s-size=%zu", name, formats[format].size);
}

StringList node_command(const char *script, const Build *build) {
    static const struct {
        const char *name;
        int value;
    } protocol[] = {
        {"channel-file", CHANNEL_FILE},       {"shared-file", SHARED_FILE},
        {"gave-up-code", RUNNER_GAVE_UP},     {"input-offset", INPUT_OFFSET},
        {"unset-byte", UNSET_BYTE},           {"output-offset", OUTPUT_OFFSET},
        {"cosine-distance", COSINE_DISTANCE}, {"size-operation", OPERATION_SIZE},
        {"spans-operation", OPERATION_SPANS}, {"spans-offset", SPANS_OFFSET},
        {"span-guard", SPAN_GUARD},
    };
    const Subject *sine = build->sine;
    StringList command = {0};
    char *folder = data_path("targets/wasm/guest");
    /* Without Liftoff, V8 runs optimised code from the first call. */
    list_add_words(&command, "node --no-liftoff");
    list_add_format(&command, "%s/%s", folder, script);
    free(folder);
    list_add_format(&command, "folder=%s", build->folder);
    for (size_t i = 0; i < COUNT_OF(protocol); i++)
        list_add_format(&command, "%s=%d", protocol[i].name, protocol[i].value);
    list_add_format(&command, "arrays-size=%d", wasm_arrays_size(&sine->signature));
    list_add_format(&command, "is-pair=%d", sine->signature.is_pair);
    add_format(&command, "input", sine->signature.input);
    add_format(&command, "output", sine->signature.output);
    if (!language_info[sine->language].is_module)
        return command;
    Key body = subject_body(sine);
    list_add(&command, "is-module=1");
    list_add_format(&command, "file=%s", path_base_name(sine->source_path));
    list_add_format(&command, "body=%s", keys[body].name);
    list_add_format(&command, "entry=%s", sine->typed.text[body] ? sine->typed.text[body] : "");
    list_add_format(&command, "init=%s",
                    sine->typed.text[KEY_INIT] ? sine->typed.text[KEY_INIT] : "");
    list_add_format(&command, "retune=%s", sine->plays_notes ? sine->typed.text[KEY_RETUNE] : "");
    list_add_format(&command, "frequency=%.17g", sine->frequency);
    list_add_format(&command, "rate=%.17g", sine->rate);
    return command;
}

char *node_ask(const char *script, const Build *build, Error *error) {
    StringList command = node_command(script, build);
    Text said = {0};
    bool ok = process_run(&command, NULL, &said, error);
    char *line = said.length ? text_trimmed(said.data) : text_copy("");
    if (!ok && *line)
        error_set(error, EXIT_SINE, "%s", line);
    free(said.data);
    list_free(&command);
    if (ok)
        return line;
    free(line);
    return NULL;
}
