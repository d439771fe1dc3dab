#include "measure/target_list.h"

#include "targets/project/project.h"
#include "targets/toolchain/arduino.h"
#include <stdlib.h>
#include <string.h>

static bool is_wanted(const Subject *sine, unsigned parts, Error *reason) {
    return measurable_parts(sine) & parts ||
           FAIL(reason, EXIT_USAGE, "%s is %s, and has no %s: use spectrum, check or report",
                sine->name, kind_of(sine)->name, parts & PART_ERRORS ? "inputs to try" : "cost");
}

void targets_add(TargetList *list, const Target *target) {
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i] == target)
            return;
    list->items = reallocate(list->items, list->count + 1, sizeof(const Target *));
    list->items[list->count++] = target;
}

/* One for each way in which its project builds it. */
static bool add_measurements(const Subject *sine, const Target *target, unsigned chips,
                             MeasurementList *measurements, Error *error) {
    Suite ways = {0};
    bool ok = project_ways(sine, target, &ways, error) &&
              arduino_add_macros(ways.sines, target, chips, error);
    ok = ok || FAIL(error, error->code, "%s: %s", sine->name, error->message);
    for (size_t i = 0; ok && i < ways.count; i++)
        measurements_add(measurements, measurement_new(&ways.sines[i], target));
    suite_free(&ways);
    return ok;
}

/* A refusal starts with the sine's name, unless that was too long for a message. */
static void leave_out(const Subject *sine, const char *refusal, LeftOut *left_out) {
    char *start = text_format("%s ", sine->name);
    left_out_add(left_out, sine->name,
                 refusal + (text_starts_with(refusal, start) ? strlen(start) : 0));
    free(start);
}

bool select_measurements(const Suite *sines, bool were_named, const TargetList *chosen,
                         unsigned parts, MeasurementList *measurements, LeftOut *left_out,
                         Error *error) {
    size_t target_count = chosen->count ? chosen->count : 1;
    size_t *refusals = allocate(sines->count + 1, sizeof *refusals);
    Error reason = {EXIT_USAGE, "there is no sine to measure"}, unused;
    bool ok = true;
    for (size_t pair = 0; ok && pair < sines->count * target_count; pair++) {
        const Subject *sine = &sines->sines[pair % sines->count];
        const Target *target = chosen->count ? chosen->items[pair / sines->count]
                               : were_named  ? target_default(sine)
                                             : &native_target;
        bool is_named = !sine->suite || (sine->in_catalogue && were_named);
        bool needs_no_target = !kind_of(sine)->is_code; /* so it is measured once */
        if (is_wanted(sine, parts, &reason) && needs_no_target && pair >= sines->count)
            continue;
        if (is_wanted(sine, parts, &reason) &&
            (needs_no_target || target_accepts(target, sine, &reason)))
            ok = add_measurements(sine, needs_no_target ? &native_target : target, chosen->chips,
                                  measurements, &reason);
        else if (++refusals[sine - sines->sines] == target_count && is_named)
            ok = false;
        /* Of the whole catalogue, only those that a missing library keeps out are mentioned. */
        else if (were_named ||
                 (is_wanted(sine, parts, &unused) && target_suits(target, sine, &unused)))
            leave_out(sine, reason.message, left_out);
    }
    free(refusals);
    return (ok && measurements->count) || FAIL(error, EXIT_USAGE, "%s", reason.message);
}
