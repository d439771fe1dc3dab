#include "reports/page/report.h"

#include "reports/escape.h"
#include "reports/page/csv.h"
#include "reports/page/folder.h"
#include "reports/page/page_model.h"
#include "reports/page/paths.h"
#include "reports/page/template.h"
#include "reports/plots/charts.h"
#include "reports/plots/plot.h"
#include "reports/plots/scatter.h"
#include "reports/plots/short_names.h"
#include "reports/record/load.h"
#include <stdlib.h>

bool report_check(const char *folder, Error *error) {
    return plots_require_gnuplot(error) && folder_check(folder, error);
}

static bool add_plots(json_t *files, json_t *model, const SavedRun *run, Error *error) {
    const json_t *groups = field(model, "targets"), *sines = field(model, "sines");
    json_t *plots = json_array();
    short_names_set(field(model, "rows"));
    for (size_t i = 0; i < json_array_size(groups); i++) {
        json_t *target = json_array_get(groups, i);
        scatters_add(plots, target, run);
        if (field(target, "plot"))
            json_object_set_new(model, "has_plots", json_true());
        if (json_array_size(field(target, "other_plots")))
            json_object_set_new(model, "has_other_plots", json_true());
    }
    for (size_t i = 0; i < json_array_size(field(model, "pairs")); i++)
        pair_scatter_add(plots, json_array_get(field(model, "pairs"), i), run);
    for (size_t i = 0; i < json_array_size(field(model, "tones")); i++)
        tone_scatter_add(plots, json_array_get(field(model, "tones"), i), run);
    for (size_t i = 0; i < json_array_size(sines); i++)
        charts_add(plots, field(json_array_get(sines, i), "rows"), &run->measurements);
    bool ok = plots_draw(plots, files, error);
    json_decref(plots);
    return ok;
}

static void add_file(json_t *files, const char *name, char *owned) {
    json_object_set_new(files, name, json_string_nocheck(owned));
    free(owned);
}

static bool add_documents(json_t *files, const json_t *record, const json_t *model, Error *error) {
    Text table = {0}, markdown = {0}, page = {0};
    add_csv_table(&table, field(model, "rows"));
    bool ok = template_fill("report.md", model, add_markdown_text, &markdown, error) &&
              template_fill("page.html", model, add_xml_text, &page, error);
    add_file(files, "results.json", record_text(record));
    add_file(files, "results.csv", table.data);
    add_file(files, "report.md", markdown.data);
    add_file(files, "index.html", page.data);
    return ok;
}

bool report_write(const json_t *record, const char *folder, Error *error) {
    Suite catalogue = {0};
    bool ok = suite_read_catalogue(&catalogue, error);
    /* Fresh measurements are loaded back too, so that `--from` draws the very same report. */
    json_t *shown = record_without_folders(record);
    SavedRun run = saved_run_of(shown);
    json_t *model = page_model_new(shown, &run.measurements, &catalogue), *files = json_object();
    ok = ok && add_plots(files, model, &run, error) && add_documents(files, record, model, error) &&
         folder_replace(folder, files, error);
    json_decref(files);
    json_decref(model);
    json_decref(shown);
    saved_run_free(&run);
    suite_free(&catalogue);
    return ok;
}
