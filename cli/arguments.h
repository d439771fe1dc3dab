/* The command line: one table of flags gives the parsing and the help. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "approximations/description/selection.h"
#include "measure/target_list.h"

typedef struct {
    const char *name;     /* with its dashes: "--degree", "-o"; NULL ends a table */
    const char *argument; /* its name in the help, or NULL for a switch */
    const char *help;
} Flag;

/* Flags that several commands share, as bits. */
enum {
    WITH_JSON = 1,
    WITH_TARGET = 2,
    WITH_QUICK = 4,
    WITH_EXHAUSTIVE = 8,
    WITH_JOBS = 16,
    WITH_VERBOSE = 32,
};

/* The keys that say what is to be measured. */
enum { ABOUT_FUNCTION = ABOUT_CODE | ABOUT_COMPILER | ABOUT_SIGNATURE | ABOUT_DOMAIN | ABOUT_RUN };
enum { ABOUT_SUBJECT = (int)ABOUT_FUNCTION | (int)ABOUT_TONE };

typedef struct Arguments Arguments;

typedef struct {
    const char *name, *operands, *summary;
    unsigned shared_flags; /* WITH_ bits */
    unsigned key_groups;   /* the description keys that it takes as flags: KeyGroup bits */
    const Flag *flags;     /* its own; may be NULL */
    /* Returns the exit code. If it leaves a message in `error`, main prints it. */
    ExitCode (*run)(const Arguments *arguments, Error *error);
} Command;

struct Arguments {
    const Command *command;
    StringList words;         /* all that followed the command's name, as typed */
    StringList operands;      /* what is not a flag; -1 and -pi are operands */
    StringList names, values; /* the command's own flags */
    Description described;    /* the description keys, as text; its folder is the current one */
    TargetList targets;       /* empty if none was named */
    bool help, json, verbose;
    Coverage coverage;
    int jobs;
};

/* Call arguments_free whether it succeeds or not. */
bool arguments_parse(const Command *command, char **words, Arguments *arguments, Error *error);
void arguments_print_help(const Command *command);
/* The value of one of the command's own flags: "" for a switch, NULL if it was not given. */
const char *argument(const Arguments *arguments, const char *name);
/* Reads one as a number from `low` to `high`, and leaves *value alone if it was not given. */
bool argument_number(const Arguments *arguments, const char *name, double low, double high,
                     double *value, Error *error);
/* The same for any text, which messages call `name`. */
bool read_number(const char *name, const char *text, double low, double high, double *value,
                 Error *error);
void arguments_free(Arguments *arguments);
/* The value of a --target. For a chip, it prints which target that stands for. */
bool read_target(const char *name, const Target **target, Error *error);

#endif
