#include "check/saved_limits.h"

#include "approximations/description/selection.h"
#include "check/limits.h"
#include "check/saved_match.h"

/* A record of a catalogue sine keeps its error bounds, even those whose figures it lacks. The user
 * did not set those, so if flags give limits, they are dropped with a note. That way `check --from
 * sweep.json --max-ulp 2` does not fail for a min-sfdr, which a sweep does not measure. */
static void set_aside_inherited(Measurement *measurement, const Description *overrides) {
    bool is_asked = false;
    for (Key key = 0; key < KEY_COUNT; key++)
        is_asked = is_asked || (keys[key].group == ABOUT_LIMIT && overrides->text[key]);
    for (const Limit *limit = limit_table; is_asked && limit < limit_table + LIMIT_COUNT; limit++) {
        if (!measurement->sine.typed.text[limit->key] || overrides->text[limit->key] ||
            !isnan(limit_figure(limit, measurement)) ||
            measurement->findings[FINDING_NON_FINITE].count)
            continue;
        measurement_note(measurement, "its own %s is not judged: the record has no such figure",
                         keys[limit->key].name);
        description_set(&measurement->sine.typed, limit->key, NULL);
    }
}

static bool take_limits(Measurement *measurement, const Subject *sine, const Description *overrides,
                        Error *error) {
    for (Key key = 0; key < KEY_COUNT; key++) {
        const char *value = (sine ? &sine->typed : overrides)->text[key];
        if ((keys[key].group == ABOUT_LIMIT || key == KEY_ALLOW) && (sine || value))
            description_set(&measurement->sine.typed, key, limit_is_off(key, value) ? NULL : value);
    }
    if (!sine && measurement->sine.in_catalogue)
        set_aside_inherited(measurement, overrides);
    return measurement_restore(measurement, error);
}

static const Subject *section_of(const Suite *sines, const Measurement *measurement) {
    const Subject *found = suite_find(sines, measurement->sine.name);
    for (size_t i = 0; !found && i < sines->count; i++)
        found = saved_is_named_for(measurement, &sines->sines[i]) ? &sines->sines[i] : NULL;
    return found;
}

/* A sine's `targets` cannot name a real board, so a board's result always counts. */
static bool is_on_its_target(const Measurement *measurement, const Subject *sine) {
    const Target *target = NULL;
    return !kind_of(sine)->is_code ||
           !target_find(measurement->target_name, &target, &(Error){0}) ||
           target_is_meant_for(target, sine);
}

static bool check_is_there(const MeasurementList *list, const Subject *sine, Error *error) {
    const char *other = NULL;
    for (const Measurement *each = list->items; each < list->items + list->count; each++) {
        if (!text_equal(each->sine.name, sine->name))
            continue;
        if (is_on_its_target(each, sine))
            return true;
        other = each->target_name;
    }
    if (other)
        return FAIL(error, EXIT_USAGE, "%s has `targets = %s`, and the record is of %s", sine->name,
                    sine->typed.text[KEY_TARGETS], other);
    return FAIL(error, EXIT_USAGE, "%s is not in the record", sine->name);
}

bool saved_take_limits(MeasurementList *list, const Suite *sines, const Description *overrides,
                       Error *error) {
    for (size_t i = 0; i < sines->count; i++)
        if (!check_is_there(list, &sines->sines[i], error))
            return false;
    size_t kept = 0;
    for (Measurement *each = list->items; each < list->items + list->count; each++) {
        const Subject *sine = section_of(sines, each);
        if (sines->count && !(sine && is_on_its_target(each, sine)))
            measurement_free(each);
        else
            list->items[kept++] = *each;
    }
    list->count = kept;
    for (Measurement *each = list->items; each < list->items + list->count; each++) {
        const Subject *sine = section_of(sines, each);
        if (!take_limits(each, sine, overrides, error) ||
            (sine && !saved_matches(each, sine, list, error)))
            return false;
    }
    return true;
}
