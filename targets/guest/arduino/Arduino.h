/* Enough of the Arduino API for a sketch or a library to build on any target: types, constants and
 * arithmetic. Input and output do nothing, and time stands still.
 *
 * The cores differ in their arithmetic. On an AVR this header behaves as the Arduino AVR core does,
 * and elsewhere, in C++, as Arduino-Pico, the core for the RP2040 and the RP2350. */
#ifndef SINEBENCH_ARDUINO_H
#define SINEBENCH_ARDUINO_H

#include <avr/pgmspace.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/io.h>
#else
#define ISR(vector, ...) static inline void sinebench_on_##vector(void)
#define _BV(position) (1 << (position))
#define cli() ((void)0)
#define sei() ((void)0)
#endif

#if defined __cplusplus && defined __riscv
#include <cmath>
#endif

#ifndef ARDUINO
#define ARDUINO 10819
#endif
#ifndef F_CPU
#define F_CPU 16000000L
#endif
#define IRAM_ATTR
#define DRAM_ATTR

#ifdef __cplusplus
extern "C++" { /* an old avr-gcc gives each system header C linkage */
#endif

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
/* Where a double has 32 bits, a quotient of PI would be rounded twice. */
#define DEG_TO_RAD 0.01745329251994329576924
#define RAD_TO_DEG 57.29577951308232087680
#define EULER 2.71828182845904523536

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#ifdef __AVR__
#define CHANGE 1
#define DEFAULT 1
#define EXTERNAL 0
#define INTERNAL 3
#else
#define CHANGE 2
#define INPUT_PULLDOWN 3
#endif
#define FALLING (CHANGE + 1)
#define RISING (CHANGE + 2)
#define LSBFIRST 0
#define MSBFIRST 1
#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16
#define LED_BUILTIN 13
enum { A0 = 14, A1, A2, A3, A4, A5, A6, A7 };

#define radians(angle) (DEG_TO_RAD * (angle))
#define degrees(angle) (RAD_TO_DEG * (angle))
#define sq(value) ((value) * (value))
#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))

#ifdef __AVR__
#define round(value) ((value) >= 0 ? (long)((value) + 0.5) : (long)((value)-0.5))
#endif

#if defined __AVR__ || !defined __cplusplus
#undef abs
#define abs(value) ((value) > 0 ? (value) : -(value))
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#else
/* The C++ library has an abs and a round for floats, and macros would break its headers. */
template <class A, class B> constexpr auto min(A a, B b) -> decltype(true ? A() : B()) {
    return b < a ? b : a;
}
template <class A, class B> constexpr auto max(A a, B b) -> decltype(true ? A() : B()) {
    return a < b ? b : a;
}
#if defined __riscv || defined TEENSYDUINO /* where the core's `round` gives a long in C++ too */
template <class Number> constexpr long sinebench_round(Number value) {
    return (long)(value >= 0 ? value + 0.5 : value - 0.5);
}
namespace std {
using ::sinebench_round;
}
#define round(value) sinebench_round(value)
#endif
#endif

#define bit(position) (1UL << (position))
#define bitRead(value, position) (((value) >> (position)) & 1)
#define bitSet(value, position) ((value) |= bit(position))
#define bitClear(value, position) ((value) &= ~bit(position))
#define bitToggle(value, position) ((value) ^= bit(position))
#define bitWrite(value, position, on) ((on) ? bitSet(value, position) : bitClear(value, position))
#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))

static inline long map(long value, long from_low, long from_high, long to_low, long to_high) {
    return to_low + (value - from_low) * (to_high - to_low) / (from_high - from_low);
}

#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(time) ((time)*clockCyclesPerMicrosecond())

#define F(text) (text)
#define digitalPinToInterrupt(pin) (pin)
#define interrupts() ((void)0)
#define noInterrupts() ((void)0)

#ifdef __cplusplus
#define SINEBENCH_INERT(result, name)                                                              \
    template <class... Arguments> inline result name(Arguments...) {                               \
        return (result)0;                                                                          \
    }
#else
#define SINEBENCH_INERT(result, name)                                                              \
    static inline result name(long pin, ...) {                                                     \
        (void)pin;                                                                                 \
        return 0;                                                                                  \
    }
#endif

SINEBENCH_INERT(int, pinMode)
SINEBENCH_INERT(int, digitalRead)
SINEBENCH_INERT(int, digitalWrite)
SINEBENCH_INERT(int, analogRead)
SINEBENCH_INERT(int, analogWrite)
SINEBENCH_INERT(int, analogReference)
SINEBENCH_INERT(int, analogReadResolution)
SINEBENCH_INERT(int, analogWriteResolution)
SINEBENCH_INERT(int, dacWrite)
SINEBENCH_INERT(int, shiftOut)
SINEBENCH_INERT(int, attachInterrupt)
SINEBENCH_INERT(int, detachInterrupt)
SINEBENCH_INERT(int, delay)
SINEBENCH_INERT(int, delayMicroseconds)
SINEBENCH_INERT(int, tone)
SINEBENCH_INERT(int, noTone)
SINEBENCH_INERT(int, randomSeed)
SINEBENCH_INERT(unsigned long, pulseIn)

static inline unsigned long millis(void) {
    return 0;
}

static inline unsigned long micros(void) {
    return 0;
}

static inline void yield(void) {}

#ifdef __cplusplus
inline long random(long) {
    return 0;
}

inline long random(long low, long) {
    return low;
}

#define word(...) makeWord(__VA_ARGS__)
inline uint16_t makeWord(uint16_t value) {
    return value;
}

inline uint16_t makeWord(uint8_t high, uint8_t low) {
    return (uint16_t)((unsigned)high << 8 | low);
}

struct Stream {
    SINEBENCH_INERT(void, begin)
    SINEBENCH_INERT(void, end)
    SINEBENCH_INERT(void, flush)
    SINEBENCH_INERT(size_t, print)
    SINEBENCH_INERT(size_t, println)
    SINEBENCH_INERT(size_t, printf)
    SINEBENCH_INERT(size_t, write)
    SINEBENCH_INERT(int, available)
    SINEBENCH_INERT(int, read)
    SINEBENCH_INERT(int, peek)
    SINEBENCH_INERT(long, parseInt)
    SINEBENCH_INERT(float, parseFloat)
    operator bool() const {
        return true;
    }
};
typedef Stream Print, HardwareSerial;
static Stream Serial __attribute__((unused)), Serial1 __attribute__((unused));
}
#endif

#endif
