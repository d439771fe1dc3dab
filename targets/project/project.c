#include "targets/project/project.h"

#include "support/files.h"
#include "support/scratch.h"
#include "targets/project/arithmetic.h"
#include "targets/project/database.h"
#include "targets/project/dialect.h"
#include "targets/toolchain/compile.h"
#include "targets/toolchain/digest.h"
#include "targets/toolchain/glue.h"
#include <stdlib.h>
#include <string.h>

/* The commands for a sine's source, and then those for each file that it links. */
typedef struct {
    Commands *files;
    size_t count;
    size_t most_commands; /* of any one file */
} Project;

/* What tells one way from another. */
typedef struct {
    StringList arithmetic;
    uint64_t digest; /* of the preprocessed code; 0 if it does not preprocess */
} WayMark;

static bool read_project(const Subject *sine, Project *project, Error *error) {
    char *path = path_join(sine->typed.folder, sine->typed.text[KEY_COMPILE_COMMANDS]);
    Database *database = database_open(path, error);
    StringList links = subject_links(sine);
    *project = (Project){allocate(links.count + 1, sizeof(Commands)), links.count + 1, 0};
    bool ok = database != NULL;
    for (size_t i = 0; ok && i < project->count; i++) {
        ok = database_find(database, i ? links.items[i - 1] : sine->source_path,
                           i ? ITS_OWN : INCLUDES_ITS_FOLDER, &project->files[i], error);
        if (project->files[i].count > project->most_commands)
            project->most_commands = project->files[i].count;
    }
    list_free(&links);
    database_close(database);
    free(path);
    return ok;
}

/* Adds the command's flags for the preprocessor. sinebench includes the source itself, so a forced
 * include of it is left out. */
static void add_preprocessor_flags(const ProjectCommand *command, const char *source,
                                   StringList *flags) {
    const StringList *all = &command->preprocessor;
    for (size_t i = 0; i < all->count; i++)
        if (text_equal(all->items[i], "-include") && path_same_file(all->items[i + 1], source))
            i++;
        else
            list_add(flags, all->items[i]);
}

/* Makes `way` of each file's command number `which`, or of its last if it has fewer. */
static bool make_way(const Subject *sine, const Target *target, const Project *project,
                     size_t which, Subject *way, WayMark *mark, Error *error) {
    *way = subject_copy(sine);
    bool ok = true;
    for (size_t i = 0; ok && i < project->count; i++) {
        const Commands *commands = &project->files[i];
        if (!commands->count) {
            list_add(&way->link_flags, "");
            continue;
        }
        const ProjectCommand *command =
            &commands->items[which < commands->count ? which : commands->count - 1];
        StringList flags = {0}, arithmetic = {0};
        ok = project_arithmetic(command, sine, target, &arithmetic, &way->notes, error);
        project_cost_flags(command, sine, target, &arithmetic);
        add_preprocessor_flags(command, sine->source_path, &flags);
        Subject with_folders = *sine;
        with_folders.project_flags = flags;
        project_dialect(command, &with_folders, target, &arithmetic, &way->notes);
        /* A neighbour's language says nothing of a .c file's. */
        bool is_cxx = project_command_is_cxx(command) &&
                      (commands->kinship >= INCLUDES_IT || text_ends_with(sine->source_path, ".h"));
        list_add_all(&flags, &arithmetic);
        list_add_all(&mark->arithmetic, &arithmetic);
        list_add(&mark->arithmetic, "");
        char *spelled = list_as_command(&flags);
        if (i) {
            list_add_format(&way->link_flags, "%s %s", spelled, is_cxx ? "-xc++" : "");
        } else {
            list_add_all(&way->project_flags, &flags);
            way->header_is_cxx = is_cxx;
        }
        if (commands->kinship != ITS_OWN || !text_equal(command->file, commands->items->file))
            list_add_format(&way->notes, "its flags are those of %s",
                            path_base_name(command->file));
        free(spelled);
        list_free(&arithmetic);
        list_free(&flags);
    }
    return ok && subject_resolve(way, NULL, error);
}

static uint64_t preprocessed_digest(const Subject *way, const Target *target) {
    Error ignored;
    uint64_t digest = 0;
    Build draft = {.sine = way,
                   .target = target,
                   .toolchain = target->toolchain(way),
                   .folder = scratch_folder(&ignored)};
    bool ok =
        draft.folder && glue_write(&draft, &ignored) && source_digest(&draft, &digest, &ignored);
    if (draft.folder)
        remove_tree(draft.folder);
    free(draft.folder);
    return ok ? digest : 0;
}

/* A source that only lies near a header may well be unable to include it, and is then no way. */
static bool is_new_way(const Project *project, const WayMark *marks, size_t which) {
    bool some_preprocess = false;
    for (size_t i = 0; i < project->most_commands; i++)
        some_preprocess = some_preprocess || marks[i].digest;
    if (!marks[which].digest && some_preprocess && project->files->kinship < INCLUDES_IT)
        return false;
    for (size_t i = 0; i < which; i++)
        if (marks[i].digest == marks[which].digest &&
            list_equal(&marks[i].arithmetic, &marks[which].arithmetic))
            return false;
    return true;
}

/* Numbers and names the ways from `first` on. Where there are several, each says what it is. */
static void name_ways(Suite *ways, size_t first) {
    for (size_t i = first; i < ways->count; i++) {
        Subject *way = &ways->sines[i];
        way->project_way = i - first + 1;
        if (ways->count == first + 1)
            break;
        Text own = {0};
        for (size_t j = 0; j < way->project_flags.count; j++) {
            const char *flag = way->project_flags.items[j];
            if (!list_contains(&ways->sines[i == first ? i + 1 : first].project_flags, flag))
                text_add(&own, " %s", flag);
        }
        list_add_format(&way->notes, "this is way %zu of %zu in which the project builds it%s%s",
                        way->project_way, ways->count - first, own.length ? ", with" : "",
                        own.length ? own.data : "");
        free(own.data);
        char *name =
            i == first ? text_copy(way->name) : text_format("%s#%zu", way->name, way->project_way);
        free(way->name);
        way->name = name;
    }
}

bool project_ways(const Subject *sine, const Target *target, Suite *ways, Error *error) {
    if (!sine->typed.text[KEY_COMPILE_COMMANDS] || sine->project_way) {
        suite_add(ways, subject_copy(sine));
        return true;
    }
    Project project;
    bool ok = read_project(sine, &project, error);
    size_t count = project.most_commands, first = ways->count;
    Subject *candidates = allocate(count + 1, sizeof *candidates);
    WayMark *marks = allocate(count + 1, sizeof *marks);
    for (size_t i = 0; ok && i < count; i++)
        if ((ok = make_way(sine, target, &project, i, &candidates[i], &marks[i], error)) &&
            count > 1)
            marks[i].digest = preprocessed_digest(&candidates[i], target);
    for (size_t i = 0; ok && i < count; i++)
        if (is_new_way(&project, marks, i))
            suite_add(ways, subject_copy(&candidates[i]));
    name_ways(ways, first);
    for (size_t i = 0; i < count; i++) {
        subject_free(&candidates[i]);
        list_free(&marks[i].arithmetic);
    }
    for (size_t i = 0; i < project.count; i++)
        commands_free(&project.files[i]);
    free(project.files);
    free(marks);
    free(candidates);
    return ok;
}

bool project_read(Subject *sine, const Target *target, Error *error) {
    if (!sine->typed.text[KEY_COMPILE_COMMANDS] || sine->project_way)
        return true;
    Suite ways = {0};
    bool ok = project_ways(sine, target, &ways, error) &&
              (ways.count == 1 ||
               FAIL(error, EXIT_USAGE,
                    "the project builds it in %zu ways that differ, and this command takes one: "
                    "give its flags as cflags, or use check, which judges each",
                    ways.count));
    if (ok) {
        subject_free(sine);
        *sine = subject_copy(ways.sines);
    }
    suite_free(&ways);
    return ok;
}

bool project_flags_for_new(const Subject *wanted, const Target *target, const char *commands_path,
                           const char *path, StringList *flags, Error *error) {
    Subject planned = *wanted;
    Commands commands = {0};
    planned.source_path = path_absolute(path);
    Database *database = database_open(commands_path, error);
    bool ok =
        database && database_find(database, planned.source_path, IN_ITS_PROJECT, &commands, error);
    for (size_t i = 0; ok && i < commands.count; i++) {
        StringList own = {0}, notes = {0};
        ok = project_arithmetic(&commands.items[i], &planned, target, &own, &notes, error);
        project_cost_flags(&commands.items[i], wanted, target, &own);
        if (!i)
            list_add_all(flags, &own);
        ok = ok &&
             (list_equal(flags, &own) ||
              FAIL(error, EXIT_USAGE,
                   "the project builds %s and %s with different flags: put -o beside the "
                   "source that will include it, or give the flags as --cflags",
                   path_base_name(commands.items->file), path_base_name(commands.items[i].file)));
        list_free(&notes);
        list_free(&own);
    }
    commands_free(&commands);
    database_close(database);
    free(planned.source_path);
    return ok;
}

int project_name_length(const Subject *sine) {
    return (int)(sine->project_way > 1 ? (size_t)(strrchr(sine->name, '#') - sine->name)
                                       : strlen(sine->name));
}

bool project_drop_arithmetic(Subject *sine) {
    StringList kept = {0};
    for (size_t i = 0; i < sine->project_flags.count; i++)
        if (!is_arithmetic_flag(sine->project_flags.items[i]))
            list_add(&kept, sine->project_flags.items[i]);
    bool had_more = kept.count < sine->project_flags.count || sine->link_flags.count;
    list_free(&sine->project_flags);
    list_free(&sine->link_flags);
    sine->project_flags = kept;
    return had_more;
}
