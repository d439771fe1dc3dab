#include "approximations/description/domain.h"

#include "approximations/description/quantity.h"
#include "support/text.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Reads one end. If it is open, `inward` (1 or -1) moves it to the next input; else it is 0. */
static bool parse_end(const char *text, Format format, int inward, int64_t *ordinal, Error *error) {
    const FormatInfo *info = &formats[format];
    double value = 0;
    if (!quantity_parse(text, info->is_float ? format : F64, &value, error))
        return false;
    if (info->is_float) {
        if (value == 0 && inward) /* an open end at zero leaves out both zeros */
            value = copysign(0, inward);
        *ordinal = format_ordinal(format, value) + inward;
        return true;
    }
    value = nearbyint(value) + inward;
    if (value < info->lowest || value > info->highest)
        return FAIL(error, EXIT_USAGE, "'%.80s' is outside the range of %s", text, info->name);
    *ordinal = format_ordinal(format, value);
    return true;
}

static bool parse_interval(char *text, const char *typed, Format format, Domain *domain,
                           Error *error) {
    size_t length = strlen(text);
    bool bracketed = length > 2 && strchr("[(", text[0]) && strchr("])", text[length - 1]);
    bool low_open = bracketed && text[0] == '(', high_open = bracketed && text[length - 1] == ')';
    char *middle = strchr(text, ':');
    if (bracketed) {
        text[length - 1] = '\0';
        text++;
        if (!middle && strchr(text, ',') != strrchr(text, ','))
            return FAIL(error, EXIT_USAGE, "'%.80s' is ambiguous: write decimals with a point",
                        typed);
        middle = middle ? middle : strchr(text, ',');
    }
    if (!middle)
        return FAIL(error, EXIT_USAGE, "'%.80s' is not LO:HI, [LO,HI) or all", typed);
    *middle = '\0';
    int64_t low = 0, high = 0;
    if (!parse_end(text, format, low_open, &low, error) ||
        !parse_end(middle + 1, format, -high_open, &high, error))
        return false;
    if (low > high)
        return FAIL(error, EXIT_USAGE, "'%.80s' is %s", typed,
                    low - low_open > high + high_open ? "reversed" : "empty");
    *domain = (Domain){format_value(format, low), format_value(format, high)};
    return true;
}

bool domain_parse(const char *text, Format format, Domain *domain, Error *error) {
    char *trimmed = text_trimmed(text);
    *domain = (Domain){formats[format].lowest, formats[format].highest};
    bool ok =
        strcasecmp(trimmed, "all") == 0 || parse_interval(trimmed, text, format, domain, error);
    free(trimmed);
    return ok;
}

uint64_t domain_size(Domain domain, Format format) {
    return (uint64_t)format_ordinal(format, domain.high) -
           (uint64_t)format_ordinal(format, domain.low) + 1;
}

bool domain_contains(Domain domain, Format format, double x) {
    if (!(x >= domain.low && x <= domain.high))
        return false;
    if (x > domain.low && x < domain.high)
        return true;
    int64_t ordinal = format_ordinal(format, x); /* which tells -0 from +0 */
    return ordinal >= format_ordinal(format, domain.low) &&
           ordinal <= format_ordinal(format, domain.high);
}

double domain_nearest(Domain domain, Format format, double x) {
    x = format_round(format, x);
    if (domain_contains(domain, format, x))
        return x;
    return x <= domain.low ? domain.low : domain.high;
}
