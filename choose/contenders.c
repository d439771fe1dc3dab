/* Which sines `choose` considers. */
#include "choose/steps.h"

#include "check/limits.h"
#include "support/files.h"
#include "support/parallel.h"
#include "support/process.h"
#include "support/scratch.h"
#include <stdatomic.h>
#include <stdlib.h>

static char *signature_mismatch(const Subject *sine, const Subject *wanted) {
    Text differences = {0};
    for (Key key = 0; key < KEY_COUNT; key++) {
        char *has = subject_value(sine, key), *wants = subject_value(wanted, key);
        if (keys[key].group == ABOUT_SIGNATURE && !text_equal(has, wants))
            text_add(&differences, "%s %s is %s, not %s", differences.length ? ";" : "its",
                     keys[key].name, has, wants);
        free(wants);
        free(has);
    }
    return differences.data;
}

/* NULL if the sine can stand for the one that is wanted. The caller frees it. */
static char *mismatch(const ChooseRequest *request, const Subject *sine) {
    const Subject *wanted = request->wanted;
    Error refusal;
    if (!kind_of(sine)->has_input)
        return text_format("it is %s, not a function", kind_of(sine)->name);
    if (!signature_equal(&sine->signature, &wanted->signature))
        return signature_mismatch(sine, wanted);
    if (sine->domain.low > wanted->domain.low || sine->domain.high < wanted->domain.high) {
        char *has = subject_value(sine, KEY_DOMAIN);
        char *wants = subject_value(wanted, KEY_DOMAIN);
        char *reason = text_format("its domain, %s, does not cover %s", has, wants);
        free(wants);
        free(has);
        return reason;
    }
    return target_accepts(request->target, sine, &refusal) ? NULL : text_copy(refusal.message);
}

/* The limits asked for take the place of the sine's own error bounds. */
static bool take_demands(Subject *sine, const Subject *wanted, Error *error) {
    char *domain = subject_value(wanted, KEY_DOMAIN);
    description_set(&sine->typed, KEY_DOMAIN, domain);
    free(domain);
    for (Key key = 0; key < KEY_COUNT; key++)
        if (keys[key].group == ABOUT_LIMIT ||
            (keys[key].group == ABOUT_RUN && wanted->typed.text[key]))
            description_set(&sine->typed, key, wanted->typed.text[key]);
    return subject_resolve(sine, NULL, error);
}

static bool is_taken(const Choice *choice, const char *name) {
    for (size_t i = 0; i < choice->count; i++)
        if (text_equal(choice->contenders[i].measurement.sine.name, name))
            return true;
    return false;
}

/* Gives the sine that name, with the suffix as often as it takes to make it unique. */
static void take_name(const Choice *choice, Subject *sine, char *name, const char *suffix) {
    while (is_taken(choice, name)) {
        char *longer = text_format("%s-%s", name, suffix);
        free(name);
        name = longer;
    }
    free(sine->name);
    sine->name = name;
}

void name_fits(const ChooseRequest *request, Choice *choice) {
    Contender *end = choice->contenders + choice->count;
    int numbers[2] = {0};
    for (Contender *each = choice->contenders; each < end; each++)
        if (each->origin == FROM_FIT)
            each->measurement.sine.name[0] = '\0';
    for (int fails = 0; fails <= 1; fails++)
        for (Contender *each = choice->contenders; each < end; each++) {
            if (each->origin != FROM_FIT || (each->reason != NULL) != fails)
                continue;
            bool is_table = fit_is_table(&choice->fits.items[each->fit]);
            Text name = {0};
            text_add(&name, "%s%s", request->name, is_table ? "_table" : "");
            if (++numbers[is_table] > 1)
                text_add(&name, "_%d", numbers[is_table]);
            take_name(choice, &each->measurement.sine, name.data, "new");
        }
}

/* A section keeps the domain that it states, so that `mismatch` can see it. A source file has none
 * but the one that is wanted. */
static bool add_contender(const ChooseRequest *request, Choice *choice, const Subject *given,
                          Origin origin, size_t fit, Error *error) {
    Contender contender = {
        .measurement = measurement_new(given, request->target), .origin = origin, .fit = fit};
    Subject *sine = &contender.measurement.sine;
    /* The wanted flags may hold a project's, which has no entry for the catalogue. */
    const char *own = sine->typed.text[KEY_CFLAGS],
               *wanted = request->wanted->typed.text[KEY_CFLAGS];
    /* A fitted one competes as it would be written, without the macro that its section defines. */
    bool has_macro = own && text_starts_with(own, "-DFP_CONTRACT_IS_OFF");
    if (origin == FROM_CATALOGUE &&
        (has_macro || (wanted && !(own && text_ends_with(own, wanted)))))
        description_set(&sine->typed, KEY_CFLAGS, wanted);
    bool ok =
        (sine->suite || !kind_of(sine)->has_input || take_demands(sine, request->wanted, error)) &&
        (origin != FROM_USER || !target_accepts(request->target, sine, error) ||
         measurement_probe(&contender.measurement, error));
    *error = ok ? (Error){0} : *error;
    contender.reason = mismatch(request, sine);
    if (origin != FROM_FIT)
        take_name(choice, sine, text_copy(sine->name), "catalogue");
    contender.is_suited = !contender.reason;
    ok = ok && (!contender.is_suited || take_demands(sine, request->wanted, error));
    choice->contenders = reallocate(choice->contenders, choice->count + 1, sizeof contender);
    choice->contenders[choice->count++] = contender;
    return ok;
}

/* Fitting, and the builds that go on beside it. */
typedef struct {
    const ChooseRequest *request;
    Choice *choice;
    atomic_size_t next; /* the contender that is to be built next */
} Fitting;

static void fit_contenders(void *context) {
    Fitting *shared = context;
    const ChooseRequest *request = shared->request;
    FitRequest fitting = {.wanted = request->wanted,
                          .target = request->target,
                          .name = request->name,
                          .command = request->command,
                          .emit = request->emit,
                          .by = request->by,
                          .measure = request->options};
    /* The one limit that `fit` cannot be sure of without sweeping what it has built. */
    if (!(request->wanted->forbidden & 1U << FINDING_NON_MONOTONIC))
        fitting.measure.coverage = COVERAGE_QUICK;
    Error failure = {0};
    progress_announce(&request->options.progress, "fitting");
    if (!fit_front(&fitting, &shared->choice->fits, &failure))
        shared->choice->fit_failure = failure;
    progress_finish(&request->options.progress);
    shared->next = shared->choice->count; /* what is left is built when it is measured */
}

/* A build is made once in a run, so the screening finds these ready, or finds why they failed. */
static void build_ahead(void *context, int job) {
    Fitting *shared = context;
    (void)job;
    for (size_t i; (i = shared->next++) < shared->choice->count;) {
        const Measurement *each = &shared->choice->contenders[i].measurement;
        Build build;
        if (shared->choice->contenders[i].is_suited &&
            build_sine(&each->sine, each->target, &build, &(Error){0}))
            build_size(&build, &(Size){0}, &(Error){0});
    }
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
}

/* Most of fitting takes one core, so the others build the sines that are known already. With fewer
 * jobs than cores, that would at times use more than was allowed. */
static bool add_fits(const ChooseRequest *request, Choice *choice, Error *error) {
    int cores = process_core_count(), jobs = request->options.jobs;
    char *folder = scratch_folder(error); /* the first call must come before any thread */
    if (!folder)
        return false;
    free(folder);
    parallel_run_beside(jobs && jobs < cores ? 0 : cores - 1, build_ahead, fit_contenders,
                        &(Fitting){request, choice, 0});
    bool ok = true;
    for (size_t i = 0; ok && i < choice->fits.count; i++)
        ok = add_contender(request, choice, &choice->fits.items[i].sine, FROM_FIT, i, error);
    name_fits(request, choice);
    return ok;
}

bool gather_contenders(const ChooseRequest *request, Choice *choice, Error *error) {
    const Suite *given = request->given, *catalogue = request->catalogue;
    bool ok = true;
    for (size_t i = 0; ok && i < given->count; i++) {
        const Subject *sine = &given->sines[i];
        ok = !path_same_file(sine->source_path, request->path) &&
                     !path_same_file(sine->suite, request->path)
                 ? add_contender(request, choice, sine, FROM_USER, 0, error)
                 : FAIL(error, EXIT_USAGE, "-o would overwrite %s, which is among the sines given",
                        request->path);
    }
    for (size_t i = 0; ok && i < catalogue->count; i++) {
        const Subject *twin = suite_find(given, catalogue->sines[i].name);
        if (!twin || !twin->in_catalogue)
            ok = add_contender(request, choice, &catalogue->sines[i], FROM_CATALOGUE, 0, error);
    }
    return ok && add_fits(request, choice, error);
}

unsigned parts_limited(const ChooseRequest *request) {
    return PART_ACCURACY | (limits_parts(request->wanted) & PART_SPECTRUM);
}
