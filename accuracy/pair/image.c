/* Each window of each output is transformed. At the strongest bin, with S and C for the two values,
 * C + i S is the wanted rotation and C - i S the conjugate of its image. Both are equally far from
 * the middle of the bin, so their ratio needs no estimate of the frequency. */
#include "accuracy/pair/image.h"

#include "accuracy/oscillator/stream.h"
#include "accuracy/oscillator/window.h"
#include "support/fft.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The weights are sin^4, whose main lobe reaches three bins each way: DC lies in those. */
enum { FIRST_BIN = 4, LEAST_DISTANCE = 8 /* bins; see analyse_end */ };

struct ImageStream {
    const Subject *pair;
    Oscillation *tone;
    double from;
    uint64_t length, total, received; /* samples: of a note, of all notes, and so far */
    uint64_t stride;                  /* of a very slow tone, one sample in so many is kept */
    uint64_t kept_length, hops;       /* of a note; windows overlap by half or more */
    uint64_t hop;                     /* the number of the window that is being filled */
    size_t points, filled;
    double *weights, *weighted, *samples[PAIR_OUTPUTS];
    double complex *bins[PAIR_OUTPUTS];
    Fft *transforms[PAIR_OUTPUTS];
};

static double weight(size_t n, size_t points) {
    return pow(sin(M_PI * ((double)n + 0.5) / (double)points), 4);
}

ImageStream *image_stream_new(const Subject *pair, double hz, uint64_t length, size_t count,
                              double from, Oscillation *tone) {
    ImageStream *stream = allocate(1, sizeof *stream);
    uint64_t stride = (uint64_t)ceil(2 * LEAST_PERIODS * pair->rate / hz / (double)MOST_POINTS);
    uint64_t kept = (length + stride - 1) / stride;
    size_t points = window_points(pair->rate / (double)stride, hz);
    points = points < kept ? points : (size_t)kept;
    *stream = (ImageStream){.pair = pair,
                            .tone = tone,
                            .from = from,
                            .length = length,
                            .total = length * count,
                            .stride = stride,
                            .kept_length = kept,
                            .hops = (2 * (kept - points) + points - 1) / points,
                            .points = points,
                            .weights = allocate(points, sizeof(double)),
                            .weighted = allocate(points, sizeof(double))};
    for (size_t n = 0; n < points; n++)
        stream->weights[n] = weight(n, points);
    for (size_t i = 0; i < PAIR_OUTPUTS; i++) {
        stream->samples[i] = allocate(points, sizeof(double));
        stream->bins[i] = allocate(points / 2 + 1, sizeof(double complex));
        stream->transforms[i] = fft_new_real(points, stream->weighted, stream->bins[i]);
    }
    return stream;
}

void image_stream_free(ImageStream *stream) {
    for (size_t i = 0; i < PAIR_OUTPUTS; i++) {
        fft_free(stream->transforms[i]);
        free(stream->samples[i]);
        free(stream->bins[i]);
    }
    free(stream->weights);
    free(stream->weighted);
    free(stream);
}

/* The time of a place in the window that has just been filled. */
static double time_at(const ImageStream *stream, double place) {
    double behind = ((double)stream->points - place) * (double)stream->stride;
    return stream->from + ((double)stream->received - behind) / stream->pair->rate;
}

/* No window has much weight at the ends of a note. So each end also gets windows of a half, a
 * quarter and so on of the length. An image there counts in proportion to that length, as it would
 * in the middle of a whole window. `cycles` is the tone's frequency, in cycles per sample. */
static void analyse_end(ImageStream *stream, double cycles, bool is_start) {
    for (size_t points = stream->points / 2;; points /= 2) {
        /* From the image to DC, to its neighbouring harmonic, or past Nyquist to the tone. */
        double distance = fmin(cycles, 1 - 2 * cycles) * (double)points;
        if (distance < (double)LEAST_DISTANCE)
            return;
        size_t first = is_start ? 0 : stream->points - points;
        double complex sine = 0, cosine = 0;
        for (size_t n = 0; n < points; n++) {
            double complex turned = weight(n, points) * cexp(-2 * M_PI * I * cycles * (double)n);
            sine += turned * stream->samples[OUTPUT_SIN][first + n];
            cosine += turned * stream->samples[OUTPUT_COS][first + n];
        }
        /* The side lobes of sin^4 are about 4 / (pi x^5) high at x bins. Four times that is left
         * out, so that the leakage of a short window is never taken for an image. */
        double image =
            cabs(cosine - I * sine) / cabs(cosine + I * sine) - 16 / (M_PI * pow(distance - 1, 5));
        if (image > 0 && isfinite(image))
            oscillation_add_image(stream->tone,
                                  -20 * log10(image * (double)points / (double)stream->points),
                                  time_at(stream, (double)first + (double)points / 2));
    }
}

/* A window that is silent or not finite has no figure; the outputs' own findings tell of it. */
static void analyse(ImageStream *stream) {
    const double complex *sines = stream->bins[OUTPUT_SIN], *cosines = stream->bins[OUTPUT_COS];
    for (size_t i = 0; i < PAIR_OUTPUTS; i++) {
        for (size_t n = 0; n < stream->points; n++)
            stream->weighted[n] = stream->weights[n] * stream->samples[i][n];
        fft_run(stream->transforms[i]);
    }
    size_t peak = 0;
    double greatest = 0;
    for (size_t k = FIRST_BIN; k <= stream->points / 2; k++) {
        double power = power_of(sines[k]) + power_of(cosines[k]);
        peak = power > greatest ? k : peak;
        greatest = power > greatest ? power : greatest;
    }
    if (!peak || !isfinite(greatest))
        return;
    double image_db = power_db(power_of(cosines[peak] + I * sines[peak]),
                               power_of(cosines[peak] - I * sines[peak]));
    oscillation_add_image(stream->tone, image_db, time_at(stream, (double)stream->points / 2));
    if (stream->hop == 0)
        analyse_end(stream, (double)peak / (double)stream->points, true);
    if (stream->hop == stream->hops)
        analyse_end(stream, (double)peak / (double)stream->points, false);
}

static uint64_t window_start(const ImageStream *stream, uint64_t hop) {
    return (uint64_t)((double)(stream->kept_length - stream->points) *
                      ((double)hop / (double)stream->hops));
}

/* Keeps the samples that the next window shares with this one. */
static void move_on(ImageStream *stream) {
    if (stream->hop == stream->hops) {
        stream->hop = stream->filled = 0;
        return;
    }
    size_t step =
        (size_t)(window_start(stream, stream->hop + 1) - window_start(stream, stream->hop));
    stream->hop++;
    stream->filled -= step;
    for (size_t i = 0; i < PAIR_OUTPUTS; i++)
        memmove(stream->samples[i], stream->samples[i] + step, stream->filled * sizeof(double));
}

/* The scale is the same for both outputs, and so cancels. */
void image_stream_add(void *context, const void *inputs, const void *sines, const void *cosines,
                      size_t count) {
    ImageStream *stream = context;
    const Signature *signature = &stream->pair->signature;
    (void)inputs;
    for (size_t n = 0; n < count && stream->received < stream->total; n++) {
        uint64_t place = stream->received++;
        if (stream->stride > 1 && place % stream->length % stream->stride)
            continue;
        stream->samples[OUTPUT_SIN][stream->filled] =
            format_load(signature->output, sines, n) - signature->offset;
        stream->samples[OUTPUT_COS][stream->filled] =
            format_load(signature->output, cosines, n) - signature->offset;
        if (++stream->filled == stream->points) {
            analyse(stream);
            move_on(stream);
        }
    }
}
