/* Every contender is screened on a sample, and only those that can win are measured in full. */
#include "choose/steps.h"

#include "accuracy/plan.h"
#include <stdlib.h>

/* Natively a sweep takes seconds, so the user also learns the truth about their own best sines. */
enum { GIVEN_VERIFIED_ON_HOST = 2 };

static const double WORTH_TIMING = 1.5; /* a brief timing may be off by less than this factor */

typedef bool Test(const Choice *choice, const Contender *contender);

static bool is_any(const Choice *choice, const Contender *contender) {
    return (void)choice, contender->is_suited;
}

static bool is_given(const Choice *choice, const Contender *contender) {
    return is_any(choice, contender) && contender->origin == FROM_USER;
}

static bool is_ours(const Choice *choice, const Contender *contender) {
    return is_any(choice, contender) && contender->origin != FROM_USER;
}

static bool may_win(const Choice *choice, const Contender *contender) {
    return !contender->reason &&
           (contender->origin == FROM_USER ||
            ranking_cost(&contender->measurement, choice->by).median <=
                WORTH_TIMING * ranking_cost(&choice_pick(choice)->measurement, choice->by).median);
}

static bool measure_those(Choice *choice, Test *test, const MeasureOptions *options, Error *error) {
    Measurement **chosen = allocate(choice->count + 1, sizeof(Measurement *));
    size_t count = 0;
    for (size_t i = 0; i < choice->count; i++)
        if (test(choice, &choice->contenders[i]))
            chosen[count++] = &choice->contenders[i].measurement;
    bool ok = !count || measure(chosen, count, options, error);
    free(chosen);
    return ok;
}

static void judge_and_sort(Choice *choice) {
    for (size_t i = 0; i < choice->count; i++)
        if (choice->contenders[i].is_suited)
            contender_judge(&choice->contenders[i], choice->by);
    choice_sort(choice);
}

/* Tries each on the quick sample, and finds its cost. Cycles are counted on that sample too. The
 * sanitizers wait for verification, but for the user's own sines. */
static bool screen(const ChooseRequest *request, Choice *choice, Error *error) {
    bool is_timed = request->target->cost_basis == COST_TIMED, has_any = false;
    for (size_t i = 0; i < choice->count; i++)
        has_any = has_any || choice->contenders[i].is_suited;
    if (!has_any)
        return FAIL(error, choice->fit_failure.code,
                    "no sine has that signature and domain, and none could be fitted: %s",
                    choice->fit_failure.message);
    MeasureOptions given = request->options;
    given.parts = parts_limited(request) | (is_timed ? 0 : PART_COST);
    given.coverage = COVERAGE_QUICK;
    given.timing = TIMING_QUICK;
    MeasureOptions ours = given, timing = given;
    ours.parts &= ~(unsigned)PART_SANITIZERS | limits_parts(request->wanted);
    timing.parts = PART_COST;
    bool ok = measure_those(choice, is_given, &given, error) &&
              measure_those(choice, is_ours, &ours, error) &&
              (!is_timed || measure_those(choice, is_any, &timing, error));
    if (ok)
        judge_and_sort(choice);
    return ok;
}

/* The brief timing of all shows which are worth a full one, side by side. */
static bool time_the_best(const ChooseRequest *request, Choice *choice, Error *error) {
    MeasureOptions options = request->options;
    options.parts = PART_COST;
    options.timing = TIMING_RANKING;
    if (request->target->cost_basis != COST_TIMED || options.coverage == COVERAGE_QUICK)
        return true;
    bool ok = measure_those(choice, may_win, &options, error);
    judge_and_sort(choice);
    return ok;
}

/* It sorts the contenders, so the pointer is stale afterwards. */
static bool verify(const ChooseRequest *request, Choice *choice, Contender *contender,
                   Error *error) {
    MeasureOptions options = request->options;
    options.parts = parts_limited(request); /* the errors tell which periods have a spectrum */
    if (request->by == BY_WORST)
        options.parts |= PART_COST;
    bool is_done = options.coverage == COVERAGE_QUICK && contender->origin == FROM_USER;
    bool ok = is_done || measure(&(Measurement *){&contender->measurement}, 1, &options, error);
    contender->is_verified = true;
    contender->is_swept_natively =
        options.coverage != COVERAGE_QUICK && can_try_every_input(&contender->measurement.sine);
    judge_and_sort(choice);
    return ok;
}

static bool may_have_source(const Contender *contender) {
    return !contender->not_written;
}

/* The best that qualifies and has source, or NULL. */
static Contender *best_with_source(const ChooseRequest *request, Choice *choice) {
    Contender *best = NULL;
    while (request->path && (best = choice_best(choice, may_have_source)) && !best->has_source) {
        best->not_written = source_obstacle(request, best);
        best->has_source = !best->not_written;
    }
    return best;
}

/* The next that must be verified before the choice stands, or NULL. */
static Contender *next_to_verify(const ChooseRequest *request, Choice *choice) {
    Contender *best = choice_best(choice, NULL);
    if (best && best->is_verified)
        best = best_with_source(request, choice);
    if (best && !best->is_verified)
        return best;
    int due = request->target->is_host ? GIVEN_VERIFIED_ON_HOST : 0;
    for (Contender *each = choice->contenders; each < choice->contenders + choice->count; each++)
        if (!each->reason && each->origin == FROM_USER && due-- > 0 && !each->is_verified)
            return each;
    return NULL;
}

bool choose(const ChooseRequest *request, Choice *choice, const Contender **writable,
            Error *error) {
    *choice =
        (Choice){.by = request->by, .has_default_domain = !request->wanted->typed.text[KEY_DOMAIN]};
    *writable = NULL;
    if (request->target->cost_basis == COST_NONE && request->by != BY_BYTES)
        return FAIL(error, EXIT_USAGE, "only --by bytes can rank here: %s " NO_TIME,
                    request->target->name);
    if (request->by == BY_WORST && !target_counts_cycles(request->target))
        return FAIL(error, EXIT_USAGE,
                    "--by worst needs cycles, which are counted only on a microcontroller; "
                    "--target can name one");
    bool ok = target_accepts_signature(request->target, &request->wanted->signature, error) &&
              gather_contenders(request, choice, error) && screen(request, choice, error) &&
              time_the_best(request, choice, error);
    for (Contender *next; ok && (next = next_to_verify(request, choice));)
        ok = verify(request, choice, next, error);
    name_fits(request, choice);
    *writable = ok ? best_with_source(request, choice) : NULL;
    return ok;
}

void choice_free(Choice *choice) {
    for (size_t i = 0; i < choice->count; i++) {
        measurement_free(&choice->contenders[i].measurement);
        free(choice->contenders[i].reason);
    }
    fits_free(&choice->fits);
    free(choice->contenders);
    free(choice->check_command);
    *choice = (Choice){0};
}
