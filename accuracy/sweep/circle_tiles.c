/* Three filters come before circle_offer, the cheapest first. A span's least and greatest results
 * make a box around its points, which bounds both errors well where the inputs span a tiny angle.
 * A tile has such a box too. Last, a vectorised loop turns each point of a tile back by its angle.
 *
 * All is done as for positive inputs and a positive scale: the results' signs are changed to suit.
 */
#include "accuracy/sweep/circle_tiles.h"

#include "support/cpu.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The maxima that some inputs may still raise, as bits. */
enum { RADIUS = 1, ANGLE = 2 };

/* Relative to the sizes of the terms. It covers a Rotation's error, and the roundings after it. */
static const double SLACK = 0x1p-46;
/* Over less than this, in radians, many inputs can have errors that binary64 cannot tell apart. */
static const double NARROW = 0x1p-36;

struct CircleTiles {
    RotationTable rotations;
    _Alignas(64) double sines[TILE], cosines[TILE];
    double rotations_spacing;
    const Signature *signature;
    Circle *circle;
    CircleSearch *search;
};

/* Consecutive inputs of one side. */
typedef struct {
    size_t side, count;
    uint64_t first;
    const char *sines;
    double near, far; /* the first and the last input */
    double width;     /* the angle between them */
} Stretch;

/* The least and the greatest of each result. */
typedef struct {
    double sines[2], cosines[2];
} Box;

CircleTiles *circle_tiles_new(const Signature *pair, Circle *circle) {
    CircleTiles *tiles = aligned_alloc(_Alignof(CircleTiles), sizeof *tiles);
    if (!tiles)
        abort();
    tiles->rotations_spacing = 0;
    tiles->signature = pair;
    tiles->circle = circle;
    tiles->search = circle_search_new(pair, circle);
    return tiles;
}

void circle_tiles_free(CircleTiles *tiles) {
    if (tiles)
        circle_search_free(tiles->search);
    free(tiles);
}

static double input_at(const CircleTiles *tiles, size_t side, uint64_t magnitude) {
    double value = magnitude_value(tiles->signature->input, (uint32_t)magnitude);
    return side ? -value : value;
}

static Stretch stretch_of(const CircleTiles *tiles, size_t side, const ResultSpan *span,
                          uint64_t first, uint64_t end) {
    size_t size = formats[tiles->signature->output].size;
    Stretch stretch = {side,
                       (size_t)(end - first),
                       first,
                       span->results + (first - span->first) * size,
                       input_at(tiles, side, first),
                       input_at(tiles, side, end - 1),
                       0};
    stretch.width = fabs(stretch.far - stretch.near) * circle_reference(tiles->search)->radians;
    return stretch;
}

static PairPoint point_at(const CircleTiles *tiles, const Stretch *stretch, size_t k) {
    Format output = tiles->signature->output;
    return (PairPoint){input_at(tiles, stretch->side, stretch->first + k),
                       format_load(output, stretch->sines, k),
                       format_load(output, stretch->sines + COSINE_DISTANCE, k)};
}

/* The factor that gives a centred result the sign that it has for a positive input and scale. */
static double sign_of(const CircleTiles *tiles, size_t side, size_t output) {
    return (tiles->signature->scale < 0) != (side && output == OUTPUT_SIN) ? -1 : 1;
}

/* False if a result is not finite. */
static bool find_box(const CircleTiles *tiles, const Stretch *stretch, Box *box) {
    Format output = tiles->signature->output;
    return simd_range(output, stretch->sines, stretch->count, box->sines) &&
           simd_range(output, stretch->sines + COSINE_DISTANCE, stretch->count, box->cosines);
}

static bool is_one_point(const Box *box) {
    return box->sines[0] == box->sines[1] && box->cosines[0] == box->cosines[1];
}

static double nearest_to(double centre, const double range[2]) {
    return centre < range[0] ? range[0] : centre > range[1] ? range[1] : centre;
}

static double farthest_from(double centre, const double range[2]) {
    return centre - range[0] > range[1] - centre ? range[0] : range[1];
}

/* The box's points that are nearest to the origin and farthest from it have its extreme radii.
 * Where binary64 cannot tell one of them from the worst so far, MPFR does. */
static bool box_may_raise_radius(CircleTiles *tiles, const Stretch *stretch, const Box *box) {
    const CircleLimits *limits = circle_limits(tiles->search);
    double offset = tiles->signature->offset, scale = tiles->signature->scale;
    const PairPoint ends[2] = {
        {0, nearest_to(offset, box->sines), nearest_to(offset, box->cosines)},
        {0, farthest_from(offset, box->sines), farthest_from(offset, box->cosines)}};
    for (size_t i = 0; i < 2; i++) {
        double s = ends[i].sine - offset, c = ends[i].cosine - offset, square = s * s + c * c;
        double excess = i ? square - limits->greatest_square : limits->least_square - square;
        if (excess < 0)
            continue;
        if (excess > SLACK * (square + scale * scale) ||
            is_greater_error(
                (Worst){true, exact_radius_error(tiles->search, ends[i]), stretch->near},
                tiles->circle->radius))
            return true;
    }
    return false;
}

/* What the corners of a box show, once they are turned back by the first input's angle. */
typedef struct {
    /* Whether no point's error can pass through pi. The signed error is then monotonic in the input
     * and along any line in the box, so it is greatest at a corner and an end. */
    bool is_unwrapped;
    double margin; /* the greatest angle_margin that any input of the stretch can have */
} Corners;

static Corners turn_corners(const CircleTiles *tiles, const Stretch *stretch, const Box *box) {
    const CircleLimits *limits = circle_limits(tiles->search);
    Rotation anchor = reference_rotation(circle_reference(tiles->search), fabs(stretch->near));
    double offset = tiles->signature->offset, margin = -INFINITY;
    bool is_ahead = true, is_left = true, is_right = true;
    for (size_t i = 0; i < 4; i++) {
        double s = (box->sines[i / 2] - offset) * sign_of(tiles, stretch->side, OUTPUT_SIN);
        double c = (box->cosines[i % 2] - offset) * sign_of(tiles, stretch->side, OUTPUT_COS);
        double along = s * anchor.sine + c * anchor.cosine;
        double across = s * anchor.cosine - c * anchor.sine, size = fabs(s) + fabs(c);
        double play =
            stretch->width * size * (1 + SLACK) + SLACK * (fabs(s) + fabs(c * anchor.sine));
        double weight = limits->along_edge == 0 ? 1 : limits->angle.sine;
        margin =
            greater(margin, angle_margin(limits, along, across) + play + SLACK * size * weight);
        is_ahead = is_ahead && along > play + SLACK * size;
        is_left = is_left && across > play;
        is_right = is_right && across < -play;
    }
    return (Corners){is_ahead || is_left || is_right, margin};
}

static bool corners_may_raise_angle(CircleTiles *tiles, const Stretch *stretch, const Box *box) {
    for (size_t i = 0; i < 8; i++) {
        PairPoint corner = {i / 4 ? stretch->far : stretch->near, box->sines[i / 2 % 2],
                            box->cosines[i % 2]};
        if (is_greater_error((Worst){true, exact_angle_error(tiles->search, corner), stretch->near},
                             tiles->circle->angle))
            return true;
    }
    return false;
}

/* Returns those of the `open` maxima that the stretch may still raise. Where its results are all
 * the same, its two ends stand for it. */
static unsigned filter_by_box(CircleTiles *tiles, const Stretch *stretch, unsigned open) {
    Box box;
    if (!find_box(tiles, stretch, &box))
        return open;
    if (open & RADIUS && !box_may_raise_radius(tiles, stretch, &box))
        open &= ~(unsigned)RADIUS;
    Corners corners = open & ANGLE ? turn_corners(tiles, stretch, &box) : (Corners){0};
    if (corners.is_unwrapped && corners.margin < 0)
        open &= ~(unsigned)ANGLE;
    if (open && is_one_point(&box)) {
        PairPoint ends[] = {point_at(tiles, stretch, 0),
                            point_at(tiles, stretch, stretch->count - 1)};
        circle_offer(tiles->search, ends, 2, false);
        return corners.is_unwrapped ? 0 : open & ANGLE;
    }
    if (open & ANGLE && corners.is_unwrapped && stretch->width < NARROW &&
        !corners_may_raise_angle(tiles, stretch, &box))
        open &= ~(unsigned)ANGLE;
    return open;
}

/* For a whole tile. */
static unsigned filter_by_turning(CircleTiles *tiles, const Stretch *tile, unsigned open) {
    const Reference *reference = circle_reference(tiles->search);
    const CircleLimits *limits = circle_limits(tiles->search);
    Format output = tiles->signature->output;
    const void *sines = tile->sines, *cosines = tile->sines + COSINE_DISTANCE;
    if (output != I16 && output != I32) {
        if (!simd_widen(output, sines, tiles->sines) ||
            !simd_widen(output, cosines, tiles->cosines))
            return open;
        output = F64, sines = tiles->sines, cosines = tiles->cosines;
    }
    double spacing = fabs(tile->far - tile->near) / (TILE - 1);
    if (tiles->rotations_spacing != spacing)
        tabulate_rotations(reference, spacing, &tiles->rotations);
    tiles->rotations_spacing = spacing;
    CircleQuery query = {.limits = *limits,
                         .anchor = reference_rotation(reference, fabs(tile->near)),
                         .offset = tiles->signature->offset,
                         .sine_sign = sign_of(tiles, tile->side, OUTPUT_SIN),
                         .cosine_sign = sign_of(tiles, tile->side, OUTPUT_COS)};
    CircleBound seen = simd_circle_bound(output, sines, cosines, &tiles->rotations, &query);
    if (seen.least_square > limits->least_square && seen.greatest_square < limits->greatest_square)
        open &= ~(unsigned)RADIUS;
    /* At a small angle, the terms of `across` are as small as the angle plus its error. */
    double small = fabs(tile->far) * reference->radians + tiles->circle->angle.value;
    if (seen.margin + 4 * SLACK * sqrt(seen.greatest_square) * lesser(small, 1) < 0)
        open &= ~(unsigned)ANGLE;
    return open;
}

static void judge_tile(CircleTiles *tiles, const Stretch *tile, unsigned open) {
    bool has_tight_box =
        2 * tile->width < lesser(tiles->circle->angle.value, tiles->circle->radius.value);
    if (has_tight_box)
        open = filter_by_box(tiles, tile, open);
    if (open && tile->count == TILE)
        open = filter_by_turning(tiles, tile, open);
    if (open && !has_tight_box)
        open = filter_by_box(tiles, tile, open);
    if (!open)
        return;
    PairPoint points[TILE];
    for (size_t k = 0; k < tile->count; k++)
        points[k] = point_at(tiles, tile, k);
    circle_offer(tiles->search, points, tile->count, false);
}

/* Whether a tile of negative inputs mirrors that of the positive ones exactly. Its errors are then
 * the same, and the positive inputs come first. */
static bool mirrors_positive_side(const CircleTiles *tiles, const Stretch *tile,
                                  const ResultSpan *positive) {
    if (!format_is_binary32(tiles->signature->output) || tiles->signature->offset != 0 ||
        tile->count != TILE || tile->first < positive->first || tile->first + TILE > positive->end)
        return false;
    const char *sines = positive->results + (tile->first - positive->first) * sizeof(float);
    return simd_match((const uint32_t *)sines, (const uint32_t *)tile->sines, 1U << 31) &&
           memcmp(sines + COSINE_DISTANCE, tile->sines + COSINE_DISTANCE, TILE * sizeof(float)) ==
               0;
}

void judge_circle_tiles(CircleTiles *tiles, const ResultSpan sides[2]) {
    for (size_t side = 0; side < (formats[tiles->signature->input].lowest < 0 ? 2U : 1U); side++) {
        const ResultSpan *span = &sides[side];
        if (span->first >= span->end)
            continue;
        Stretch whole = stretch_of(tiles, side, span, span->first, span->end);
        unsigned open = RADIUS;
        if (is_greater_error((Worst){true, M_PI, whole.near}, tiles->circle->angle))
            open |= ANGLE;
        /* A box cannot rule out an angle error that is less than half its width. */
        if (whole.width <= 2 * tiles->circle->angle.value)
            open = filter_by_box(tiles, &whole, open);
        for (uint64_t first = span->first, end = 0; open && first < span->end; first = end) {
            end = (first / TILE + 1) * TILE;
            end = end < span->end ? end : span->end;
            Stretch tile = stretch_of(tiles, side, span, first, end);
            if (!side || !mirrors_positive_side(tiles, &tile, &sides[0]))
                judge_tile(tiles, &tile, open);
        }
    }
}
