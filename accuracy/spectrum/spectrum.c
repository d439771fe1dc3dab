/* What is transformed is the deviation from the ideal tone, whose one bin is added afterward. So
 * the transform's own rounding is relative to the error, and not to the tone. */
#include "accuracy/spectrum/spectrum.h"

#include "accuracy/spectrum/tone.h"
#include "accuracy/spectrum/transform.h"
#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* Both are prime, so that they share no factor with the size of any table. */
enum { POINTS = 1048573, EMULATED_POINTS = 131071, LAST_THD_HARMONIC = 10 };

double harmonic_level_db(const double complex *harmonics, size_t n) {
    return power_db(power_of(harmonics[n]), power_of(harmonics[1]));
}

bool spectrum_applies(const Subject *sine) {
    Format input = sine->signature.input;
    double period = period_to_double(sine->signature.period);
    double width = sine->domain.high - sine->domain.low;
    /* An end may be open, or have been rounded inward. */
    double largest = fmax(-sine->domain.low, sine->domain.high);
    double spacing = format_spacing(input, largest);
    if (!formats[input].is_float)
        return period >= 4 && width + 1 >= floor(period);
    return width + fmin(2 * spacing, period / 1024) >= period;
}

/* An integer phase with a short whole period is taken at every step: that is its whole signal. */
static size_t points_for(const Build *build) {
    const Signature *signature = &build->sine->signature;
    size_t points = build->target->is_sampled ? EMULATED_POINTS : POINTS;
    bool is_whole = !formats[signature->input].is_float && !signature->period.has_pi &&
                    signature->period.denominator == 1;
    return is_whole && signature->period.numerator <= 2 * points + 6
               ? (size_t)signature->period.numerator
               : points;
}

void transform_deviations(size_t points, double complex tone, size_t count,
                          double *const *deviations, double complex *const *harmonics, int jobs) {
    fft_real_arrays(points, count, deviations, harmonics, jobs);
    for (size_t which = 0; which < count; which++) {
        /* The bin at half the length has no mirror image; with this factor its power is right. */
        for (size_t n = 0; n <= points / 2; n++)
            harmonics[which][n] *= (n == 0 ? 1 : 2 * n == points ? M_SQRT2 : 2) / (double)points;
        harmonics[which][1] += tone;
    }
}

Distortion distortion_of(const double complex *harmonics, size_t count) {
    double fundamental = power_of(harmonics[1]), low = 0, high = 0;
    size_t worst = 2;
    for (size_t n = 2; n < count; n++) {
        *(n <= LAST_THD_HARMONIC ? &low : &high) += power_of(harmonics[n]);
        worst = power_of(harmonics[n]) > power_of(harmonics[worst]) ? n : worst;
    }
    double sinad = -power_db(low + high, fundamental);
    return (Distortion){.sfdr_db = -harmonic_level_db(harmonics, worst),
                        .sinad_db = sinad,
                        .thd_db = power_db(low, fundamental),
                        .snr_db = -power_db(high, fundamental),
                        .enob = (sinad - 1.76) / 6.02,
                        .dc = creal(harmonics[0]),
                        .worst_harmonic = worst};
}

static bool has_spectrum(const Tone *tone) {
    bool varies = false;
    for (size_t k = 0; k < tone->count; k++) {
        varies = varies || tone->results[k] != tone->results[0];
        if (!(fabs(tone->results[k]) < 0x1p400)) /* its power would overflow */
            return false;
    }
    return varies;
}

/* The floor does not depend on the sine, and the sines of a run often have one signature and
 * domain. So the last floor is kept, which saves half of the transforms. */
static struct {
    pthread_mutex_t lock;
    Signature signature;
    Domain domain;
    size_t points;
    double complex *harmonics;
} last_floor = {.lock = PTHREAD_MUTEX_INITIALIZER};

static bool recall_floor(const Subject *sine, Spectrum *spectrum) {
    pthread_mutex_lock(&last_floor.lock);
    bool is_known = last_floor.points == spectrum->points &&
                    signature_equal(&last_floor.signature, &sine->signature) &&
                    last_floor.domain.low == sine->domain.low &&
                    last_floor.domain.high == sine->domain.high;
    if (is_known)
        memcpy(spectrum->floor_harmonics, last_floor.harmonics,
               spectrum->count * sizeof *last_floor.harmonics);
    pthread_mutex_unlock(&last_floor.lock);
    return is_known;
}

static void keep_floor(const Subject *sine, const Spectrum *spectrum) {
    pthread_mutex_lock(&last_floor.lock);
    last_floor.signature = sine->signature;
    last_floor.domain = sine->domain;
    last_floor.points = spectrum->points;
    last_floor.harmonics =
        reallocate(last_floor.harmonics, spectrum->count, sizeof *last_floor.harmonics);
    memcpy(last_floor.harmonics, spectrum->floor_harmonics,
           spectrum->count * sizeof *last_floor.harmonics);
    pthread_mutex_unlock(&last_floor.lock);
}

bool measure_spectrum(const Build *build, int jobs, Spectrum *spectrum, Fault *fault) {
    bool is_cosine = build->sine->signature.is_cosine;
    size_t points = points_for(build);
    Tone tone;
    *spectrum = (Spectrum){0};
    bool ok = play_tone(build, jobs, 1, (double)points, points, &tone, fault);
    if (ok && has_spectrum(&tone)) {
        spectrum->points = points;
        spectrum->count = points / 2 + 1;
        spectrum->harmonics = allocate(spectrum->count, sizeof *spectrum->harmonics);
        spectrum->floor_harmonics = allocate(spectrum->count, sizeof *spectrum->harmonics);
        bool has_floor = recall_floor(build->sine, spectrum);
        transform_deviations(points, is_cosine ? 1 : -I, has_floor ? 1 : 2,
                             (double *[]){tone.deviations, tone.least_deviations},
                             (double complex *[]){spectrum->harmonics, spectrum->floor_harmonics},
                             jobs);
        if (!has_floor)
            keep_floor(build->sine, spectrum);
        for (size_t k = 0; k < points; k++)
            spectrum->peak_error = fmax(spectrum->peak_error, fabs(tone.errors[k]));
        spectrum->sine = distortion_of(spectrum->harmonics, spectrum->count);
        spectrum->floor = distortion_of(spectrum->floor_harmonics, spectrum->count);
    }
    tone_free(&tone);
    return ok;
}

/* The ideal tone is held in long double, which has 64 bits on one CPU and 113 on another. That
 * moves each deviation, and so each harmonic, by less than 2^-60 of full scale. */
double spectrum_slack_db(double figure_db) {
    return 20 * log10(1 + 0x1p-60 * pow(10, fabs(figure_db) / 20));
}

size_t strongest_harmonics(const Spectrum *spectrum, size_t *strongest, size_t most) {
    size_t count = 0;
    for (size_t n = 2; n < spectrum->count; n++) {
        double power = power_of(spectrum->harmonics[n]);
        if (count == most && power <= power_of(spectrum->harmonics[strongest[most - 1]]))
            continue;
        size_t place = count < most ? count++ : most - 1;
        for (; place > 0 && power_of(spectrum->harmonics[strongest[place - 1]]) < power; place--)
            strongest[place] = strongest[place - 1];
        strongest[place] = n;
    }
    return count;
}

double folded_frequency(double frequency, double rate) {
    return fabs(remainder(frequency, rate));
}

size_t loudest_alias(const Spectrum *spectrum, double frequency, double rate) {
    size_t loudest = 0;
    double greatest = 0;
    for (size_t n = 2; n < spectrum->count; n++) {
        if (power_of(spectrum->harmonics[n]) <= greatest || (double)n * frequency <= rate / 2)
            continue;
        double landing = folded_frequency((double)n * frequency, rate);
        if (landing >= 20 && landing <= 20000) {
            loudest = n;
            greatest = power_of(spectrum->harmonics[n]);
        }
    }
    return loudest;
}

void spectrum_free(Spectrum *spectrum) {
    free(spectrum->harmonics);
    free(spectrum->floor_harmonics);
    *spectrum = (Spectrum){0};
}
