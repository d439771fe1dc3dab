/* What driver.c and probe.c need for a pair of sine and cosine. It follows sinebench_sine.h. */
#ifndef SINEBENCH_PAIR_H
#define SINEBENCH_PAIR_H

/* The array of cosines that goes with an array of sines; see COSINE_DISTANCE in protocol.h. An AVR
 * has too few addresses for that distance, so its emulator has one of its own. */
#ifdef __AVR__
#define SINEBENCH_COSINES(sines) ((sines) + 4096 / sizeof(sinebench_output))
#else
#define SINEBENCH_COSINES(sines) ((sines) + SINEBENCH_COSINE_DISTANCE / sizeof(sinebench_output))
#endif

/* sinebench_part is the type of `s` and `c`: what the named function's last two parameters point
 * to, where that can be told. It must be that very type, since int32_t may be int or long. */
#if defined SINEBENCH_PAIR_NAME && defined __cplusplus && __cplusplus >= 201103L

template <class T, class Result, class Part> Part sinebench_part_of(T, Result (*)(Part *, Part *));
template <class T, class Result, class Angle, class Part, class... Rest>
Part sinebench_part_of(T, Result (*)(Angle, Part *, Part *, Rest...));
template <class T>
auto sinebench_find_part(T dependent, int)
    -> decltype(sinebench_part_of(dependent, SINEBENCH_PAIR_NAME));
template <class T> sinebench_output sinebench_find_part(T, long); /* a template, or overloads */
typedef decltype(sinebench_find_part(0, 0)) sinebench_part;

#elif defined SINEBENCH_PAIR_NAME && !defined __cplusplus

#ifdef __FLT16_MAX__
#define SINEBENCH_FLOAT16 _Float16
#else
#define SINEBENCH_FLOAT16 float
#endif

/* clang-format off */
#ifdef SINEBENCH_NEXT
#define SINEBENCH_SETS(Part)                                                                       \
    __builtin_types_compatible_p(__typeof__(*SINEBENCH_PAIR_NAME),                                 \
                                 __typeof__(SINEBENCH_PAIR_NAME(0, 0))(Part *, Part *))
#else
#define SINEBENCH_TAKES(Angle, Part)                                                               \
    __builtin_types_compatible_p(__typeof__(*SINEBENCH_PAIR_NAME),                                 \
                                 __typeof__(SINEBENCH_PAIR_NAME(0, 0, 0))(Angle, Part *, Part *))
#define SINEBENCH_TAKES_EITHER(Angle, Part)                                                        \
    (SINEBENCH_TAKES(signed Angle, Part) || SINEBENCH_TAKES(unsigned Angle, Part))
#define SINEBENCH_SETS(Part)                                                                       \
    (SINEBENCH_TAKES(float, Part) || SINEBENCH_TAKES(double, Part) ||                              \
     SINEBENCH_TAKES(long double, Part) || SINEBENCH_TAKES(SINEBENCH_FLOAT16, Part) ||             \
     SINEBENCH_TAKES(char, Part) || SINEBENCH_TAKES_EITHER(char, Part) ||                          \
     SINEBENCH_TAKES_EITHER(short, Part) || SINEBENCH_TAKES_EITHER(int, Part) ||                   \
     SINEBENCH_TAKES_EITHER(long, Part) || SINEBENCH_TAKES_EITHER(long long, Part))
#endif
#define SINEBENCH_OR(Part, otherwise) __builtin_choose_expr(SINEBENCH_SETS(Part), (Part)0, otherwise)
#define SINEBENCH_OR_EITHER(Part, otherwise)                                                       \
    SINEBENCH_OR(signed Part, SINEBENCH_OR(unsigned Part, otherwise))

typedef __typeof__(
    SINEBENCH_OR(float, SINEBENCH_OR(double, SINEBENCH_OR(long double,
    SINEBENCH_OR(SINEBENCH_FLOAT16, SINEBENCH_OR(char, SINEBENCH_OR_EITHER(char,
    SINEBENCH_OR_EITHER(short, SINEBENCH_OR_EITHER(int, SINEBENCH_OR_EITHER(long,
    SINEBENCH_OR_EITHER(long long, (sinebench_output)0))))))))))) sinebench_part;
/* clang-format on */

#else
typedef sinebench_output sinebench_part;
#endif

#ifdef SINEBENCH_NEXT
#define SINEBENCH_STATEMENT SINEBENCH_NEXT
#else
#define SINEBENCH_STATEMENT SINEBENCH_CALL
#endif

/* What `s` and `c` start as, so that code which fails to set one shows a gross error: two thirds of
 * the range of a signed integer of their size. That is far from 0 and from the peaks, where such
 * code has its special cases, at any usual scale. */
#define SINEBENCH_UNSET                                                                            \
    ((sinebench_part)(0x55555555L >>                                                               \
                      (sizeof(sinebench_part) < 4 ? 32 - 8 * sizeof(sinebench_part) : 0)))

/* Runs the pair's statement, and stores its two results. They are read in the statement's own
 * block, since it may declare them anew, as in auto [s, c] = f(x). */
#define SINEBENCH_RUN_PAIR(sine, cosine)                                                           \
    do {                                                                                           \
        sinebench_part s = SINEBENCH_UNSET, c = SINEBENCH_UNSET;                                   \
        (void)s, (void)c;                                                                          \
        {                                                                                          \
            SINEBENCH_STATEMENT;                                                                   \
            (sine) = (sinebench_output)s;                                                          \
            (cosine) = (sinebench_output)c;                                                        \
        }                                                                                          \
    } while (0)

#endif
