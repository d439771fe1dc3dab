/* sinebench spectrum */
#include "cli/common.h"
#include "measure/evaluate.h"
#include "reports/terminal/measurements.h"
#include "reports/wav.h"
#include "support/files.h"
#include <stdio.h>
#include <stdlib.h>

static const Flag flags[] = {
    {"--wav", "FILE", "write the tone of one sine as a float WAV: 2 s, or --seconds up to 60"},
    {"--residual", NULL, "with --wav: write the error alone, raised to a safe level"},
    {0},
};

static const double WAV_SECONDS = 2, LONGEST_WAV = 60;

typedef struct {
    const char *path;
    double frequency, rate, seconds;
    bool is_residual;
    double gain_db; /* NAN until it is written */
} Sound;

static bool read_key(const Description *given, Key key, double low, double high, double *value,
                     Error *error) {
    char *flag = text_format("--%s", keys[key].name);
    bool ok = !given->text[key] || read_number(flag, given->text[key], low, high, value, error);
    free(flag);
    return ok;
}

/* A function has no pitch of its own, so here the keys of a tone say how to play it. */
static bool read_pitch(const Description *given, bool is_alone, Sound *sound, Error *error) {
    static const Key of_tones[] = {KEY_AMPLITUDE, KEY_CHANNEL, KEY_PART};
    for (size_t i = 0; is_alone && i < COUNT_OF(of_tones); i++)
        if (given->text[of_tones[i]])
            return FAIL(error, EXIT_USAGE, "--%s does not apply to a function",
                        keys[of_tones[i]].name);
    if (is_alone && !sound->path && given->text[KEY_SECONDS])
        return FAIL(error, EXIT_USAGE, "--seconds needs --wav FILE, or an oscillator");
    if (!read_key(given, KEY_RATE, 1000, HIGHEST_RATE, &sound->rate, error) ||
        !read_key(given, KEY_FREQUENCY, 0.001, HIGHEST_RATE / 2, &sound->frequency, error))
        return false;
    if (sound->rate != floor(sound->rate))
        return FAIL(error, EXIT_USAGE, "--rate takes a whole number");
    if (sound->frequency >= sound->rate / 2)
        return FAIL(error, EXIT_USAGE, "--frequency: %.10g Hz is not below half the rate, %.10g Hz",
                    sound->frequency, sound->rate / 2);
    return !sound->path || read_key(given, KEY_SECONDS, 0.05, LONGEST_WAV, &sound->seconds, error);
}

static bool read_sound(const Arguments *arguments, const Suite *sines, Sound *sound, Error *error) {
    *sound = (Sound){argument(arguments, "--wav"),
                     440,
                     DEFAULT_RATE,
                     WAV_SECONDS,
                     argument(arguments, "--residual") != NULL,
                     NAN};
    size_t functions = 0;
    for (size_t i = 0; i < sines->count; i++)
        functions += kind_of(&sines->sines[i])->has_input;
    if (!sound->path && sound->is_residual)
        return FAIL(error, EXIT_USAGE, "--residual needs --wav FILE");
    return (functions ? read_pitch(&arguments->described, functions == sines->count, sound, error)
                      : select_check_used(sines, &arguments->described, ABOUT_TONE, error)) &&
           (!sound->path || file_check_writable(sound->path, error));
}

static bool write_sound(Sound *sound, Tone *tone, const Subject *sine, Error *error) {
    const char *name = sine->name;
    if (!tone->is_finite)
        return FAIL(error, EXIT_SINE, "%s has results that are not finite, so it has no tone",
                    name);
    const double *samples = sound->is_residual ? tone_residual(sine, tone, error) : tone->results;
    if (!samples)
        return false;
    double gain = (sound->is_residual ? residual_gain : tone_gain)(samples, tone->count);
    sound->gain_db = 20 * log10(gain);
    char *comment =
        text_format("%.6g s of the %s of %s at %.10g Hz, with a gain of %+.2f dB", sound->seconds,
                    sound->is_residual ? "error" : "tone", name, sound->frequency, sound->gain_db);
    bool ok = wav_write(sound->path, samples, tone->count, gain, (int)sound->rate, comment, error);
    if (ok)
        fprintf(stderr, "Wrote %s: %s.\n", sound->path, comment);
    free(comment);
    return ok;
}

static bool add_sound(Sound *sound, Measurement *measurement, MeasureOptions options,
                      Error *error) {
    Tone tone;
    const Subject *sine = &measurement->sine;
    if (kind_of(sine)->is_played) {
        sound->frequency = sine->frequency;
        sound->rate = sine->rate;
        sound->seconds =
            sine->typed.text[KEY_SECONDS] ? fmin(sine->seconds, LONGEST_WAV) : WAV_SECONDS;
    }
    options.frequency = sound->frequency;
    size_t count = (size_t)(sound->seconds * sound->rate + 0.5);
    bool ok = !measure_tone(measurement, &options, count, &tone) ||
              write_sound(sound, &tone, sine, error);
    tone_free(&tone);
    return ok;
}

static bool check_sound(const Sound *sound, const MeasurementList *all, Error *error) {
    if (sound->path && all->count != 1)
        return FAIL(error, EXIT_USAGE, "--wav takes one sine on one target, not %zu", all->count);
    const SubjectKindInfo *kind = kind_of(&all->items->sine);
    if (sound->path && !kind->is_code)
        return FAIL(error, EXIT_USAGE, "--wav takes code to play, and %s is a recording",
                    all->items->sine.name);
    if (sound->path &&
        (kind->is_played ? all->items->sine.rate : sound->rate) > (double)HIGHEST_AUDIO_RATE)
        return FAIL(error, EXIT_USAGE, "--wav takes a rate of up to %d Hz", HIGHEST_AUDIO_RATE);
    return !sound->path || kind->is_played || spectrum_applies(&all->items->sine) ||
           FAIL(error, EXIT_USAGE, "%s has no tone: its domain is shorter than a period",
                all->items->sine.name);
}

static ExitCode show(const MeasurementList *all, const Sound *sound, const Arguments *arguments) {
    for (const Measurement *each = all->items; each < all->items + all->count; each++)
        if (!each->failure && !each->spectrum && !each->oscillation)
            fprintf(stderr, "%s has no spectrum: %s.\n", each->sine.name,
                    each->ignores_input             ? "its result ignores the input"
                    : spectrum_applies(&each->sine) ? "its results are constant, or not all finite"
                                                    : "its domain is shorter than a period");
    Record *record = record_of(all);
    if (!isnan(sound->gain_db))
        record_add_wav(record, sound->path, sound->is_residual, sound->gain_db);
    return show_measurements(record, all, arguments);
}

static ExitCode run(const Arguments *arguments, Error *error) {
    Sound sound = {0};
    Suite sines = {0};
    MeasurementList all = {0};
    MeasureOptions options = options_asked(arguments, PART_SPECTRUM);
    bool ok = read_subjects(&arguments->operands, arguments, options.parts, &sines, &all, error) &&
              read_sound(arguments, &sines, &sound, error) && check_sound(&sound, &all, error);
    options.rate = sound.rate;
    options.frequency = arguments->described.text[KEY_FREQUENCY] ? sound.frequency : 0;
    ok = ok && measure_list(&all, &options, error) &&
         (!sound.path || all.items->failure || all.items->ignores_input ||
          add_sound(&sound, all.items, options, error));
    ExitCode code = ok ? show(&all, &sound, arguments) : error->code;
    measurements_free(&all);
    suite_free(&sines);
    return code;
}

const Command spectrum_command = {
    .name = "spectrum",
    .operands = "[SINE...]",
    .summary = "distortion and aliases; an oscillator's or a recording's pitch and drift",
    .shared_flags = WITH_JSON | WITH_TARGET | WITH_QUICK | WITH_JOBS | WITH_VERBOSE,
    .key_groups = (unsigned)ABOUT_SUBJECT,
    .flags = flags,
    .run = run,
};
