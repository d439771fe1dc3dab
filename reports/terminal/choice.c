#include "reports/terminal/choice.h"

#include "check/remarks.h"
#include "reports/terminal/columns.h"
#include "reports/terminal/table.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_RANKED = 6, MOST_MISSES = 4 };

static void add_cost(Text *out, const Contender *contender, Ranking by) {
    double cost = ranking_cost(&contender->measurement, by).median;
    text_add_bytes(out, "", 0);
    if (!isfinite(cost))
        return;
    text_add(out, "%.*g ", cost < 100 ? 3 : (int)log10(cost) + 1, cost);
    if (by == BY_BYTES || contender->measurement.cost_basis == COST_TIMED)
        text_add(out, "%s", by == BY_BYTES ? "bytes" : "ns");
    else
        text_add(out, "%s cycles", cycles_basis(&contender->measurement));
}

/* Frees the paragraph. */
static void print_paragraph(Text paragraph, int indent) {
    if (paragraph.data)
        print_wrapped(indent, "%s", paragraph.data);
    free(paragraph.data);
}

/* Someone who gave no domain may well expect a sine for any input. */
static void print_reach(const Choice *choice, const Contender *contender) {
    const Subject *sine = &contender->measurement.sine;
    if (!choice->has_default_domain || !measurement_lacks_reduction(&contender->measurement))
        return;
    bool is_radians = period_is_radians(sine->signature.period);
    print_wrapped(2,
                  "%s does no range reduction, so it is wrong %s%s. To ask for more, give a domain "
                  "such as --domain -1000:1000 or --domain all.",
                  sine->name, is_radians ? "beyond ±pi" : "outside ",
                  is_radians ? "" : sine->typed.text[KEY_DOMAIN]);
}

static void print_native_sweep(const Contender *pick) {
    const Accuracy *accuracy = pick->measurement.accuracy;
    if (pick->is_swept_natively && !accuracy->exhaustive && accuracy->matches_native)
        print_wrapped(2, "Its native build gives the same bits on that sample and was tried on "
                         "every input. The sample includes the worst of those.");
}

/* The first that qualifies after the pick is the cheapest of the rest. */
static void print_why_smaller(const Choice *choice, const Contender *pick) {
    const Contender *next = pick + 1, *end = choice->contenders + choice->count;
    while (next < end && next->reason)
        next++;
    if (next < end && ranking_cost(&next->measurement, choice->by).median <
                          ranking_cost(&pick->measurement, choice->by).median)
        print_wrapped(2, "%s costs less, but within 5%% the one that takes less memory wins.",
                      next->measurement.sine.name);
}

static void print_pick(const Choice *choice, const Contender *pick) {
    Text heading = {0}, ties = {0};
    text_add(&heading, "Pick: %s (%s), by %s on %s: ", pick->measurement.sine.name,
             origin_names[pick->origin], ranking_name(choice->by), pick->measurement.target_name);
    add_cost(&heading, pick, choice->by);
    print_heading(heading.data);
    print_reach(choice, pick);
    const Subject *sine = &pick->measurement.sine;
    print_wrapped(2, "%s", sine->typed.text[KEY_METHOD] ? sine->typed.text[KEY_METHOD] : "");

    Verdict verdict = {0};
    limits_judge(sine, &pick->measurement, &verdict);
    char *met = verdict_remarks(&verdict, REMARK_MET);
    print_wrapped(2, "%s; over %s %.0f inputs (domain %s)", met,
                  verdict.is_sample ? "a sample of" : "all",
                  (double)pick->measurement.accuracy->inputs, sine->typed.text[KEY_DOMAIN]);
    free(met);
    verdict_free(&verdict);
    print_native_sweep(pick);
    print_why_smaller(choice, pick);

    for (const Contender *other = pick; other < choice->contenders + choice->count; other++)
        if (choice_is_tied(choice, other))
            text_add(&ties, "%s%s", ties.length ? ", " : "It is a tie with ",
                     other->measurement.sine.name);
    if (ties.length)
        text_add(&ties, ": %s.",
                 choice->by == BY_BYTES ? "they are the same size"
                 : pick->measurement.cost_basis == COST_MODELLED
                     ? "the model cannot tell them apart"
                 : pick->measurement.cost_basis == COST_SIMULATED
                     ? "they take the same cycles"
                     : "the difference is within the noise");
    print_paragraph(ties, 2);
    if (choice->written && choice->written != pick) {
        print_wrapped(2, "The file %s has %s in its place.", choice->written_path,
                      choice->written->measurement.sine.name);
        print_reach(choice, choice->written);
    }
}

static void add_size(Columns *table, double bytes) {
    if (bytes >= 0)
        columns_add(table, "%.0f", bytes);
    else
        columns_add(table, "%s", "");
}

static void print_front(const Choice *choice) {
    Ranking by = ranking_speed(choice->by);
    Columns table = {.alignments = "lrrrrrw"};
    columns_add(&table, "front");
    columns_add(&table, "%s", ranking_name(by));
    list_add_words(&table.cells, "bytes flash RAM stack method");
    size_t *places = allocate(choice->count, sizeof *places), count = choice_front(choice, places);
    for (size_t i = 0; i < count; i++) {
        const Contender *contender = &choice->contenders[places[i]];
        const Measurement *each = &contender->measurement;
        const char *method = each->sine.typed.text[KEY_METHOD];
        Text cost = {0};
        add_cost(&cost, contender, by);
        columns_add(&table, "%s", each->sine.name);
        columns_add(&table, "%.*s", (int)strcspn(cost.data, " "), cost.data);
        add_size(&table, each->cost->size.flash < 0 ? (double)each->cost->size.total : -1);
        add_size(&table, (double)each->cost->size.flash);
        add_size(&table, (double)each->cost->size.ram);
        add_size(&table, measurement_stack(each));
        columns_add(&table, "%s", method ? method : "");
        free(cost.data);
    }
    printf("\n");
    columns_print(&table);
    puts("Each sine on the front is the fastest that qualifies with so little memory.");
    free(places);
}

static void print_least(const Choice *choice) {
    for (const Limit *limit = limit_table; limit < limit_table + LIMIT_COUNT; limit++) {
        const Contender *least = choice_least(choice, limit);
        if (!least)
            continue;
        const char *name = least->measurement.sine.name;
        double figure = limit_figure(limit, &least->measurement);
        if (limit->key == KEY_MAX_BYTES)
            print_wrapped(2, "The smallest within that error has %.0f bytes (%s).", figure, name);
        else if (limit->key == KEY_MAX_RAM)
            print_wrapped(2, "The least RAM within that error is %.0f bytes, stack included (%s).",
                          figure, name);
        else
            print_wrapped(2, "The best worst case within that error is %.10g cycles (%s).", figure,
                          name);
    }
}

static void print_ranked(const Choice *choice, bool is_verbose) {
    MeasurementList ranked = {allocate(choice->count, sizeof(Measurement)), 0}; /* shallow copies */
    size_t others = 0;
    for (size_t i = 0; i < choice->count; i++)
        if (!choice->contenders[i].reason && (is_verbose || ranked.count < MOST_RANKED))
            ranked.items[ranked.count++] = choice->contenders[i].measurement;
        else
            others += !choice->contenders[i].reason;
    printf("\n");
    table_print(&ranked, is_verbose);
    if (others)
        printf("%zu more %s, at a higher cost.\n", others, others > 1 ? "qualify" : "qualifies");
    free(ranked.items);
}

/* Of the contenders at `places`. */
static void print_reasons(const Choice *choice, const char *heading, const size_t *places,
                          size_t count) {
    Columns table = {.alignments = "lrw"};
    columns_add(&table, "%s", heading);
    columns_add(&table, "%s", ranking_name(choice->by));
    columns_add(&table, "why it fails");
    for (size_t i = 0; i < count; i++) {
        const Contender *contender = &choice->contenders[places[i]];
        Text cost = {0};
        add_cost(&cost, contender, choice->by);
        columns_add(&table, "%s", contender->measurement.sine.name);
        columns_add(&table, "%s", cost.data);
        columns_add(&table, "%.*s", (int)strcspn(contender->reason, "\n"), contender->reason);
        free(cost.data);
    }
    if (count) {
        printf("\n");
        columns_print(&table);
    }
    list_free(&table.cells);
}

static int compare_excesses(const void *a, const void *b, void *contenders) {
    size_t first = *(const size_t *)a, second = *(const size_t *)b;
    const Contender *all = contenders;
    int order = (all[first].excess > all[second].excess) - (all[first].excess < all[second].excess);
    return order ? order : (first > second) - (first < second);
}

/* Those cheaper than the pick, or with no pick the nearest misses. Returns how many. */
static size_t list_notable(const Choice *choice, const Contender *pick, size_t *places) {
    size_t count = 0;
    for (size_t i = 0; i < choice->count; i++) {
        const Contender *each = &choice->contenders[i];
        if (each->is_suited && each->reason &&
            (!pick || ranking_cost(&each->measurement, choice->by).median <=
                          ranking_cost(&pick->measurement, choice->by).median))
            places[count++] = i;
    }
    if (pick)
        return count;
    qsort_r(places, count, sizeof *places, compare_excesses, choice->contenders);
    return count < MOST_MISSES ? count : MOST_MISSES;
}

/* A sine that the user gave is always accounted for. */
static void print_ruled_out(const Choice *choice, const Contender *pick, bool is_verbose) {
    size_t *notable = allocate(choice->count + 1, sizeof *notable);
    size_t *given = allocate(choice->count + 1, sizeof *given);
    size_t notable_count = list_notable(choice, pick, notable), given_count = 0;
    size_t failed = 0, unsuited = 0;
    for (size_t i = 0; i < choice->count; i++) {
        const Contender *contender = &choice->contenders[i];
        bool is_told = !contender->reason;
        for (size_t j = 0; j < notable_count; j++)
            is_told = is_told || notable[j] == i;
        if (!is_told && (is_verbose || contender->origin == FROM_USER))
            given[given_count++] = i;
        else if (!is_told)
            ++*(contender->is_suited ? &failed : &unsuited);
    }
    print_reasons(choice, pick ? "cheaper" : "nearest misses", notable, notable_count);
    print_reasons(choice, is_verbose ? "others" : "also given", given, given_count);
    printf("%s", failed || unsuited ? "\n" : "");
    if (failed)
        printf("Not shown: %zu more that %s.\n", failed, failed > 1 ? "fail" : "fails");
    if (unsuited)
        printf("Not considered: %zu with another signature, domain or target.\n", unsuited);
    free(given);
    free(notable);
}

static void print_written(const Choice *choice, const Contender *pick) {
    Text line = {0};
    if (pick && pick->not_written)
        text_add(&line, "%s %s. ", pick->measurement.sine.name, pick->not_written);
    if (choice->written)
        text_add(&line, "Wrote %s to %s.%s", choice->written->measurement.sine.name,
                 choice->written_path, choice->check_command ? " To check it:" : "");
    printf("%s", line.data ? "\n" : "");
    print_paragraph(line, 0);
    if (choice->check_command)
        printf("  %s\n", choice->check_command);
}

void choice_print(const Choice *choice, bool is_verbose) {
    const Contender *pick = choice_pick(choice);
    if (pick) {
        print_pick(choice, pick);
        print_front(choice);
        print_ranked(choice, is_verbose);
    } else {
        puts("Nothing qualifies.");
        print_least(choice);
    }
    print_ruled_out(choice, pick, is_verbose);
    print_written(choice, pick);
}
