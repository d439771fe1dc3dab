#include "reports/ci/documents.h"

#include "reports/escape.h"
#include "reports/terminal/notes.h"
#include "targets/target.h"
#include <stdlib.h>
#include <string.h>

enum { WIDEST_LABEL = 32 };

typedef struct {
    size_t passed, sampled, broken, errors;
    double seconds;
} Totals;

/* A broken limit is a failure, even where a sanitizer's report or another limit's error stands
 * beside it. */
static RemarkKind deciding_kind(const Verdict *verdict) {
    for (size_t i = 0; i < verdict->count; i++)
        if (verdict->remarks[i].kind == REMARK_BROKEN)
            return REMARK_BROKEN;
    return verdict_worst(verdict);
}

static Totals totals_of(const Verdict *verdicts, size_t count) {
    Totals totals = {0};
    for (size_t i = 0; i < count; i++) {
        RemarkKind worst = deciding_kind(&verdicts[i]);
        totals.passed += worst < REMARK_BROKEN;
        totals.sampled += worst < REMARK_BROKEN && verdicts[i].is_sample;
        totals.seconds += verdicts[i].seconds;
        totals.broken += worst == REMARK_BROKEN;
        totals.errors += worst > REMARK_BROKEN;
    }
    return totals;
}

static void add_totals(Text *out, const Verdict *verdicts, size_t count) {
    Totals totals = totals_of(verdicts, count);
    text_add(out, "%zu passed", totals.passed);
    if (totals.sampled)
        text_add(out, " (%zu on a sample of the inputs, which can miss a fault)", totals.sampled);
    text_add(out, ", %zu failed", totals.broken);
    if (totals.errors)
        text_add(out, ", %zu could not be checked", totals.errors);
    text_add(out, "\n");
}

static const char *outcome(const Verdict *verdict) {
    RemarkKind worst = deciding_kind(verdict);
    return worst < REMARK_BROKEN ? "ok" : worst == REMARK_BROKEN ? "FAILED" : "ERROR";
}

/* What holds, on one line. */
static char *summary_of(const Verdict *verdict) {
    char *met = verdict_remarks(verdict, REMARK_MET);
    bool passed = verdict_passed(verdict);
    char *holds = text_format("%s%s", passed && !*met ? "measured, with no limit set" : met,
                              (passed || *met) && verdict->is_sample ? " (on a sample)" : "");
    char *summary = verdict->judged
                        ? text_format("%s%s[%s]", holds, *holds ? " " : "", verdict->judged)
                        : text_copy(holds);
    free(holds);
    free(met);
    return summary;
}

static char *label_of(const Verdict *verdict) {
    return text_equal(verdict->target, native_target.name)
               ? text_copy(verdict->name)
               : text_format("%s on %s", verdict->name, verdict->target);
}

/* Each further line gets the indent. A control character could steer the terminal, so it goes. */
static void add_indented(Text *out, const char *indent, const char *text) {
    for (; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        if (byte == '\n')
            text_add(out, "\n%s", indent);
        else
            text_add_bytes(out, (byte < ' ' && byte != '\t') || byte == 0x7F ? "?" : text, 1);
    }
}

/* The notes that may be said once for several sines. A sine that fails keeps all of its own, as
 * they may explain the failure, and so does a note that has a command. */
static NoteList foldable_notes(const Verdict *verdicts, size_t count) {
    NoteList notes = {0};
    for (size_t i = 0; i < count; i++) {
        char *label = label_of(&verdicts[i]);
        for (size_t j = 0; verdict_passed(&verdicts[i]) && j < verdicts[i].count; j++) {
            const Remark *remark = &verdicts[i].remarks[j];
            if (remark->kind == REMARK_NOTE && !remark->shown_by)
                notes_add(&notes, i, label, text_format("note: %s", remark->text), FOLD_ONLY_EQUAL,
                          0);
        }
        free(label);
    }
    return notes;
}

/* The texts of the notes of one sine that were folded. */
static StringList shared_notes_of(const NoteList *notes, size_t sine) {
    StringList texts = {0};
    for (size_t i = 0; i < notes->count; i++)
        if (notes->items[i].sine == sine && notes->items[i].is_shared)
            list_add(&texts, notes->items[i].text + strlen("note: "));
    return texts;
}

/* The failures, each with its command, and the notes but for those that are `told` elsewhere. */
static void add_details(Text *out, const Verdict *verdict, const char *indent,
                        const StringList *told) {
    text_add_bytes(out, "", 0);
    for (size_t i = 0; i < verdict->count; i++) {
        const Remark *remark = &verdict->remarks[i];
        if (remark->kind == REMARK_MET || (told && list_contains(told, remark->text)))
            continue;
        text_add(out, "%s%s", indent, remark->kind == REMARK_NOTE ? "note: " : "");
        add_indented(out, indent, remark->text);
        char *command = verdict_command(verdict, remark);
        if (command) {
            text_add(out, "\n%s  ", indent);
            add_indented(out, "", command);
        }
        text_add(out, "\n");
        free(command);
    }
}

char *verdicts_as_text(const Verdict *verdicts, size_t count, bool is_verbose) {
    NoteList notes = foldable_notes(verdicts, count);
    StringList shared = is_verbose ? (StringList){0} : notes_fold(&notes, count);
    size_t width = 0;
    for (size_t i = 0; i < count; i++) {
        char *label = label_of(&verdicts[i]);
        width = strlen(label) > width && strlen(label) <= WIDEST_LABEL ? strlen(label) : width;
        free(label);
    }
    Text out = {0};
    for (size_t i = 0; i < count; i++) {
        char *label = label_of(&verdicts[i]), *summary = summary_of(&verdicts[i]);
        char *line = text_format("%-7s %-*s%s%s", outcome(&verdicts[i]), *summary ? (int)width : 0,
                                 label, *summary ? "  " : "", summary);
        add_indented(&out, "        ", line);
        text_add(&out, "\n");
        StringList told = shared_notes_of(&notes, i);
        add_details(&out, &verdicts[i], "        ", &told);
        list_free(&told);
        free(line);
        free(summary);
        free(label);
    }
    for (size_t i = 0; i < shared.count; i++) {
        add_indented(&out, "        ", shared.items[i]);
        text_add(&out, "\n");
    }
    add_totals(&out, verdicts, count);
    list_free(&shared);
    notes_free(&notes);
    return out.data;
}

static void add_test_case(Text *out, const Verdict *verdict) {
    RemarkKind worst = deciding_kind(verdict);
    char *summary = summary_of(verdict), *message = verdict_remarks(verdict, worst);
    Text details = {0};
    add_details(&details, verdict, "", NULL);
    text_add(out, "    <testcase classname=\"sinebench.");
    add_xml_text(out, verdict->target);
    text_add(out, "\" name=\"");
    add_xml_text(out, verdict->name);
    text_add(out, "\" time=\"%.3f\">\n", verdict->seconds);
    if (worst >= REMARK_BROKEN) {
        const char *element = worst == REMARK_BROKEN ? "failure" : "error";
        message[strcspn(message, "\n")] = '\0';
        text_add(out, "      <%s message=\"", element);
        add_xml_text(out, message);
        text_add(out, "\">");
        add_xml_text(out, details.data);
        text_add(out, "</%s>\n", element);
    }
    text_add(out, "      <system-out>");
    add_xml_text(out, summary);
    text_add(out, "\n");
    add_xml_text(out, worst < REMARK_BROKEN ? details.data : "");
    text_add(out, "</system-out>\n    </testcase>\n");
    free(details.data);
    free(message);
    free(summary);
}

char *verdicts_as_junit(const Verdict *verdicts, size_t count) {
    Totals totals = totals_of(verdicts, count);
    char *counts = text_format(
        "name=\"sinebench\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\"", count,
        totals.broken, totals.errors, totals.seconds);
    Text out = {0};
    text_add(&out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    text_add(&out, "<testsuites %s>\n  <testsuite %s>\n", counts, counts);
    for (size_t i = 0; i < count; i++)
        add_test_case(&out, &verdicts[i]);
    text_add(&out, "  </testsuite>\n</testsuites>\n");
    free(counts);
    return out.data;
}

/* The first line of each failure. The details below the table have the rest. */
static char *reasons_of(const Verdict *verdict) {
    Text reasons = {0};
    for (const Remark *each = verdict->remarks; each < verdict->remarks + verdict->count; each++)
        if (each->kind >= REMARK_BROKEN)
            text_add(&reasons, "%s%.*s", reasons.data ? "; " : "", (int)strcspn(each->text, "\n"),
                     each->text);
    return reasons.data;
}

static void add_markdown_row(Text *out, const Verdict *verdict) {
    char *summary = verdict_passed(verdict) ? summary_of(verdict) : reasons_of(verdict);
    const char *cells[] = {verdict->name, verdict->target, summary};
    const char *stress = verdict_passed(verdict) ? "" : "**";
    text_add(out, "| %s%s%s |", stress, outcome(verdict), stress);
    for (size_t i = 0; i < COUNT_OF(cells); i++) {
        text_add(out, " ");
        add_markdown_text(out, cells[i]);
        text_add(out, " |");
    }
    text_add(out, "\n");
    free(summary);
}

/* An indented block, unlike a fenced one, cannot be closed by what it holds. */
static void add_markdown_details(Text *out, const Verdict *verdict) {
    if (verdict_worst(verdict) == REMARK_MET)
        return;
    char *label = label_of(verdict);
    Text details = {0};
    add_details(&details, verdict, "", NULL);
    details.data[details.length - 1] = '\0';
    char *clean = text_as_utf8(details.data);
    text_add(out, "\n### ");
    add_markdown_text(out, label);
    text_add(out, "\n\n    ");
    add_indented(out, "    ", clean);
    text_add(out, "\n");
    free(clean);
    free(details.data);
    free(label);
}

char *verdicts_as_markdown(const Verdict *verdicts, size_t count, const char *changes) {
    Text out = {0};
    text_add(&out, "## sinebench check\n\n");
    if (changes)
        text_add(&out, "%s\n", changes);
    add_totals(&out, verdicts, count);
    text_add(&out, "\n| result | sine | target | why |\n| --- | --- | --- | --- |\n");
    for (size_t i = 0; i < count; i++)
        add_markdown_row(&out, &verdicts[i]);
    for (size_t i = 0; i < count; i++)
        add_markdown_details(&out, &verdicts[i]);
    return out.data;
}
