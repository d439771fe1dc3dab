#include "reports/page/article.h"

#include "reports/page/row.h"
#include "reports/record/record.h"
#include <math.h>
#include <stdlib.h>

static const struct {
    const char *name, *title;
} contenders[] = {
    {"chebyshev5", "The article's polynomial"},
    {"table256", "A table, interpolated"},
    {"wallace", "Wallace's polynomial"},
    {"libm", "The C library"},
};

/* The axes that article.html draws: a unit is 2 dB downward, and harmonics 1 to 10^6 and a little
 * more lie on a logarithmic axis. */
static const double units_per_decade = 32, width = 200, db_per_unit = 2, depth = 90;

/* A vertical line for the strongest harmonic of each band. */
static json_t *spectrum_path(const SpectrumSummary *spectrum) {
    Text path = {0};
    text_add(&path, "%s", "");
    for (size_t i = 0; i < spectrum->band_count; i++) {
        double x = units_per_decade * log10((double)spectrum->envelope[i].n);
        double y = -spectrum->envelope[i].db / db_per_unit;
        if (x > 0 && x <= width && y < depth)
            text_add(&path, "M%.1f %.0fV%.1f", x, depth, fmax(y, 0));
    }
    json_t *text = json_string(path.data);
    free(path.data);
    return text;
}

/* NULL unless the catalogue's sine of that name has a spectrum on the target. */
static json_t *row_named(const json_t *target, const char *name, const MeasurementList *all) {
    const json_t *rows = field(target, "rows");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const Measurement *result = row_measurement(all, json_array_get(rows, i));
        if (result->sine.in_catalogue && text_equal(result->sine.name, name) && !result->failure &&
            result->spectrum)
            return json_array_get(rows, i);
    }
    return NULL;
}

static json_t *contenders_on(const json_t *target, const MeasurementList *all) {
    json_t *sines = json_array();
    for (size_t i = 0; i < COUNT_OF(contenders); i++) {
        json_t *row = row_named(target, contenders[i].name, all);
        if (row)
            json_array_append_new(
                sines, json_pack("{ss sO so}", "title", contenders[i].title, "row", row, "spectrum",
                                 spectrum_path(row_measurement(all, row)->spectrum)));
    }
    return sines;
}

json_t *article_new(const json_t *target_list, const MeasurementList *all) {
    for (size_t i = 0; i < json_array_size(target_list); i++) {
        const json_t *target = json_array_get(target_list, i);
        json_t *sines = contenders_on(target, all);
        if (row_named(target, contenders[0].name, all) && json_array_size(sines) > 1)
            return json_pack("{sO so}", "target", field(target, "name"), "sines", sines);
        json_decref(sines);
    }
    return NULL;
}
