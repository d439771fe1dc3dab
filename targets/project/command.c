#include "targets/project/command.h"

#include "support/files.h"
#include "targets/toolchain/flags.h"
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef enum {
    TAKES_FOLDER,
    TAKES_PREFIX,
    TAKES_FOLDER_AFTER_PREFIX,
    TAKES_FILE,
    TAKES_PRECOMPILED_HEADER,
    TAKES_NAME,   /* a macro or a standard, which is joined to the option */
    TAKES_OPTION, /* the same, for ProjectCommand.options */
    TAKES_OTHER,  /* a value that is of no use here, and must not be read as an option */
} ValueKind;

/* The value is joined to the option, or after = if that starts with two dashes, or is the next
 * word. An option stands before any that is a prefix of it. */
typedef struct {
    const char *spelling;
    ValueKind kind;
    const char *ours;
} ValueOption;

static const ValueOption gcc_options[] = {
    {"-I", TAKES_FOLDER, "-I"},
    {"--include-directory", TAKES_FOLDER, "-I"},
    {"-isystem", TAKES_FOLDER, "-isystem"},
    {"-iquote", TAKES_FOLDER, "-iquote"},
    {"-idirafter", TAKES_FOLDER, "-idirafter"},
    {"-iprefix", TAKES_PREFIX, NULL},
    {"-iwithprefixbefore", TAKES_FOLDER_AFTER_PREFIX, "-I"},
    {"-iwithprefix", TAKES_FOLDER_AFTER_PREFIX, "-idirafter"},
    {"-include-pch", TAKES_PRECOMPILED_HEADER, "-include"},
    {"-include", TAKES_FILE, "-include"},
    {"--include", TAKES_FILE, "-include"},
    {"-imacros", TAKES_FILE, "-imacros"},
    {"--imacros", TAKES_FILE, "-imacros"},
    {"-D", TAKES_NAME, "-D"},
    {"--define-macro", TAKES_NAME, "-D"},
    {"-U", TAKES_NAME, "-U"},
    {"--undefine-macro", TAKES_NAME, "-U"},
    {"-std=", TAKES_NAME, "-std="},
    {"--std", TAKES_NAME, "-std="},
    {"-target-cpu", TAKES_OPTION, "-march="},
    {"-target-feature", TAKES_OTHER, NULL},
    {"-target", TAKES_OPTION, "--target="},
    {"--target", TAKES_OPTION, "--target="},
    {"-triple", TAKES_OPTION, "--target="},
    {"-arch", TAKES_OPTION, "--target="},
    {"-x", TAKES_OPTION, "-x"},
    {"-o", TAKES_OTHER, NULL},
    {"-MF", TAKES_OTHER, NULL},
    {"-MT", TAKES_OTHER, NULL},
    {"-MQ", TAKES_OTHER, NULL},
    {"-mllvm", TAKES_OTHER, NULL},
    {"-Xlinker", TAKES_OTHER, NULL},
    {"-Xassembler", TAKES_OTHER, NULL},
    {0},
};

/* cl takes / or - before each. */
static const ValueOption msvc_options[] = {
    {"-I", TAKES_FOLDER, "-I"},
    {"-external:I", TAKES_FOLDER, "-isystem"},
    {"-imsvc", TAKES_FOLDER, "-isystem"},
    {"-FI", TAKES_FILE, "-include"},
    {"-D", TAKES_NAME, "-D"},
    {"-U", TAKES_NAME, "-U"},
    {"-std:", TAKES_NAME, "-std="},
    {"-Tp", TAKES_OPTION, "-xc++:"}, /* its value is the file */
    {0},
};

/* Spellings of whole words that the compilers here lack, or that only the newest of them have. */
static const char *const synonyms[][2] = {
    {"-ansi", "-std=c90"},
    {"-std=c23", "-std=c2x"},
    {"-std=gnu23", "-std=gnu2x"},
    {"-std=clatest", "-std=c2x"},
    {"-std=c++23", "-std=c++2b"},
    {"-std=gnu++23", "-std=gnu++2b"},
    {"-std=c++latest", "-std=c++2b"},
    {"-std=c++23preview", "-std=c++2b"},
};

static const char *const msvc_synonyms[][2] = {
    {"-fp:fast", "-ffast-math"},
    {"-fp:precise", "-fno-fast-math"},
    {"-fp:strict", "-ffp-model=strict"},
    {"-fp:contract", "-ffp-contract=fast"},
    {"-arch:AVX", "-mavx"},
    {"-arch:AVX2", "-march=haswell"},
    {"-arch:AVX512", "-march=skylake-avx512"},
    {"-J", "-funsigned-char"},
    {"-TP", "-xc++"},
    {"-TC", "-xc"},
};

typedef struct {
    ProjectCommand *command;
    StringList words;
    size_t place;
    const char *prefix;         /* from -iprefix */
    const char *missing_header; /* a precompiled header whose source was not found */
} Reader;

char *real_path(const char *folder, const char *path) {
    char *joined = path_join(folder, path), *real = realpath(joined, NULL);
    if (!real)
        return joined;
    free(joined);
    return real;
}

static char *program_name(const char *word) {
    const char *name = path_base_name(word), *backslash = strrchr(name, '\\');
    char *lower = text_copy(backslash ? backslash + 1 : name);
    for (char *c = lower; *c; c++)
        *c = (char)tolower((unsigned char)*c);
    if (text_ends_with(lower, ".exe"))
        lower[strlen(lower) - strlen(".exe")] = '\0';
    return lower;
}

/* Returns the place of the compiler's first argument. */
static size_t find_compiler(ProjectCommand *command, const StringList *words) {
    static const char *const launchers[] = {"ccache", "sccache", "buildcache", "distcc", "icecc",
                                            "env",    "cmake",   "-e",         "xcrun",  "time"};
    size_t place = 0;
    for (bool is_launcher = true; is_launcher && place < words->count; place++) {
        free(command->compiler);
        command->compiler = program_name(words->items[place]);
        is_launcher = strchr(words->items[place], '=') != NULL;
        for (size_t i = 0; i < COUNT_OF(launchers); i++)
            is_launcher = is_launcher || text_equal(command->compiler, launchers[i]);
    }
    command->is_msvc = text_equal(command->compiler, "cl") ||
                       (command->compiler && text_starts_with(command->compiler, "clang-cl")) ||
                       list_contains(words, "--driver-mode=cl");
    return place;
}

/* Options that are passed on to the preprocessor, or to clang's front end, count like any other. */
static StringList unwrapped(const ProjectCommand *command, const StringList *words, size_t first) {
    StringList plain = {0};
    for (size_t i = first; i < words->count; i++) {
        const char *word = words->items[i];
        if (text_starts_with(word, "-Wp,"))
            list_add_split(&plain, word + strlen("-Wp,"), ",");
        else if (command->is_msvc && *word && text_starts_with(word + 1, "clang:"))
            list_add(&plain, word + strlen("/clang:"));
        else if (!text_equal(word, "-Xclang") && !text_equal(word, "-Xpreprocessor") &&
                 !text_starts_with(word, "-Xarch_"))
            list_add(&plain, word);
    }
    return plain;
}

/* The headers of a cross compiler's C library, or of a board's Arduino core, suit no target here.
 */
static bool is_for_another_machine(const char *folder) {
    static const char *const signs[][2] = {{"stdio.h", "setjmp.h"},
                                           {"stdarg.h", "iso646.h"},
                                           {"cstdio", "csetjmp"},
                                           {"bits/c++config.h", "bits/os_defines.h"},
                                           {"Arduino.h", "HardwareSerial.h"}};
    bool found = false;
    for (size_t i = 0; !found && i < COUNT_OF(signs); i++) {
        char *one = path_join(folder, signs[i][0]), *other = path_join(folder, signs[i][1]);
        found = file_exists(one) && file_exists(other);
        free(one);
        free(other);
    }
    return found;
}

static const char *synonym_of(const char *word, const char *const (*table)[2], size_t count) {
    for (size_t i = 0; i < count; i++)
        if (text_equal(word, table[i][0]))
            return table[i][1];
    return word;
}

static void take_word(ProjectCommand *command, const char *word) {
    word = synonym_of(word, synonyms, COUNT_OF(synonyms));
    if (command->is_msvc)
        word = synonym_of(word, msvc_synonyms, COUNT_OF(msvc_synonyms));
    if (text_starts_with(word, "-std=") || text_starts_with(word, "-D") ||
        text_starts_with(word, "-U"))
        list_add(&command->preprocessor, word);
    else if (*word == '-')
        list_add(&command->options, word);
}

static void take_path(Reader *reader, const ValueOption *option, const char *value) {
    ProjectCommand *command = reader->command;
    char *spelled =
        text_format("%s%s", option->kind == TAKES_FOLDER_AFTER_PREFIX ? reader->prefix : "", value);
    for (char *c = spelled; command->is_msvc && (c = strchr(c, '\\'));)
        *c = '/';
    if (option->kind == TAKES_PRECOMPILED_HEADER && strrchr(spelled, '.'))
        *strrchr(spelled, '.') = '\0';
    char *path = real_path(command->folder, spelled);
    bool is_file = option->kind == TAKES_FILE || option->kind == TAKES_PRECOMPILED_HEADER;
    if (option->kind == TAKES_PRECOMPILED_HEADER && !file_exists(path)) {
        reader->missing_header = value;
    } else if (is_file ? !list_contains(&command->preprocessor, path)
                       : !is_for_another_machine(path)) {
        list_add(&command->preprocessor, option->ours);
        /* The compiler looks for a forced include in the include folders too. */
        list_add(&command->preprocessor, !is_file || file_exists(path) ? path : spelled);
    }
    free(path);
    free(spelled);
}

static void take_value(Reader *reader, const ValueOption *option, const char *value) {
    if (option->kind == TAKES_PREFIX) {
        reader->prefix = value;
    } else if (option->kind == TAKES_NAME || option->kind == TAKES_OPTION) {
        char *word = text_format("%s%s", option->ours, value);
        if (reader->command->is_msvc && word[strcspn(word, "=#")] == '#') /* /DNAME#VALUE */
            *strchr(word, '#') = '=';
        take_word(reader->command, word);
        free(word);
    } else if (option->kind != TAKES_OTHER) {
        take_path(reader, option, value);
    }
}

/* False if the word is none of these options. */
static bool read_value_option(Reader *reader, const ValueOption *options) {
    const char *word = reader->words.items[reader->place];
    for (const ValueOption *option = options; option->spelling; option++) {
        if (!text_starts_with(word, option->spelling))
            continue;
        const char *value = word + strlen(option->spelling);
        if (word[1] == '-' && *value && *value++ != '=')
            continue;
        if (!*value && reader->place + 1 < reader->words.count)
            value = reader->words.items[++reader->place];
        if (*value)
            take_value(reader, option, value);
        return true;
    }
    return false;
}

static void read_word(Reader *reader) {
    ProjectCommand *command = reader->command;
    char *word = reader->words.items[reader->place];
    if (command->is_msvc && *word == '/' && !path_same_file(word, command->file))
        *word = '-';
    /* clang-cl takes gcc's long options too, and after -Xclang all of them. */
    bool may_be_gccs =
        !command->is_msvc || text_starts_with(word, "--") || text_starts_with(word, "-i");
    if (!(command->is_msvc && read_value_option(reader, msvc_options)) &&
        !(may_be_gccs && read_value_option(reader, gcc_options)))
        take_word(command, word);
}

bool project_command_read(ProjectCommand *command, const StringList *words, Error *error) {
    StringList all = {0};
    list_add_all(&all, words);
    bool ok = flags_expand_response_files(&all, command->folder, error);
    size_t first = find_compiler(command, &all);
    Reader reader = {.command = command, .words = unwrapped(command, &all, first), .prefix = ""};
    ok = ok && (first < all.count || FAIL(error, EXIT_USAGE, "it has no whole command"));
    for (; ok && reader.place < reader.words.count; reader.place++)
        read_word(&reader);
    if (ok && reader.missing_header && !list_contains(&command->preprocessor, "-include"))
        ok = FAIL(error, EXIT_USAGE, "the source of the precompiled header %s is not beside it",
                  reader.missing_header);
    list_free(&reader.words);
    list_free(&all);
    return ok;
}

bool project_command_is_cxx(const ProjectCommand *command) {
    for (size_t i = command->options.count; i--;) {
        const char *option = command->options.items[i];
        if (text_starts_with(option, "-xc") && !text_starts_with(option, "-xcore"))
            return text_starts_with(option, "-xc++");
    }
    Language language = LANGUAGE_C;
    return (language_of(command->file, &language) && language_info[language].is_cxx) ||
           strstr(command->compiler, "++") || text_starts_with(command->compiler, "icp");
}

void project_command_free(ProjectCommand *command) {
    free(command->folder);
    free(command->file);
    free(command->compiler);
    list_free(&command->preprocessor);
    list_free(&command->options);
    *command = (ProjectCommand){0};
}
