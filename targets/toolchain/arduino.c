#include "targets/toolchain/arduino.h"

#include "targets/names.h"
#include "targets/toolchain/dependencies.h"
#include "targets/toolchain/flags.h"
#include <string.h>

typedef struct {
    const char *target, *chip; /* `chip` is a name in chip_names */
    const char *board, *flags;
} Board;

/* A target's first board is its default. */
static const Board boards[] = {
    {"avr", "uno", "an Uno", "-DARDUINO_ARCH_AVR -DARDUINO_AVR_UNO"},
    {"cortex-m0plus", "rp2040", "a Raspberry Pi Pico",
     "-DARDUINO_ARCH_RP2040 -DARDUINO_RASPBERRY_PI_PICO -DPICO_RP2040"},
    {"cortex-m0plus", "samd21", "an Arduino Zero",
     "-DARDUINO_ARCH_SAMD -DARDUINO_SAMD_ZERO -D__SAMD21G18A__"},
    {"cortex-m3", "stm32f1", "an STM32F1", "-DARDUINO_ARCH_STM32 -DSTM32F1xx"},
    {"cortex-m4f", "stm32f4", "an STM32F4", "-DARDUINO_ARCH_STM32 -DSTM32F4xx"},
    {"cortex-m4f", "stm32g4", "an STM32G4", "-DARDUINO_ARCH_STM32 -DSTM32G4xx"},
    {"cortex-m4f", "nrf52", "an nRF52", "-DARDUINO_ARCH_NRF52 -DNRF52_SERIES"},
    {"cortex-m33", "rp2350", "a Raspberry Pi Pico 2",
     "-DARDUINO_ARCH_RP2040 -DARDUINO_RASPBERRY_PI_PICO_2 -DPICO_RP2350"},
    {"rv32imac", "rp2350", "a Raspberry Pi Pico 2",
     "-DARDUINO_ARCH_RP2040 -DARDUINO_RASPBERRY_PI_PICO_2 -DPICO_RP2350 -DPICO_RISCV"},
    {"cortex-m7", "teensy4", "a Teensy 4.0",
     "-DARDUINO_TEENSY40 -DTEENSYDUINO=159 -D__IMXRT1062__"},
    {"cortex-m7", "stm32h7", "an STM32H7", "-DARDUINO_ARCH_STM32 -DSTM32H7xx"},
};

/* A part of each of those macros' names. */
static const char SIGNS[] = "ARDUINO_ TEENSY PICO_R __SAMD STM32 NRF52 __IMXRT";

/* The chips that the sine's `targets` allows by name. */
static unsigned chips_of_sine(const Subject *sine) {
    StringList names = {0};
    list_add_split(&names, sine->typed.text[KEY_TARGETS], ", \t");
    unsigned chips = 0;
    for (size_t i = 0; i < names.count && !text_same_word(names.items[0], "not"); i++)
        chips |= chip_bit(chip_named(names.items[i]));
    list_free(&names);
    return chips;
}

/* The first board from `from` on that has the target's core and one of the chips; else NULL. */
static const Board *find_board(const Board *from, const Target *target, unsigned chips) {
    for (const Board *board = from; board < boards + COUNT_OF(boards); board++)
        if (text_equal(board->target, target->name) && chips & chip_bit(chip_named(board->chip)))
            return board;
    return NULL;
}

static bool has_own_macros(const Subject *sine) {
    return sine->typed.text[KEY_COMPILE_COMMANDS] || cflags_mention(sine, "ARDUINO_ARCH_") ||
           cflags_mention(sine, "TEENSYDUINO");
}

bool arduino_add_macros(Subject *sine, const Target *target, unsigned named_chips, Error *error) {
    const LanguageInfo *language = &language_info[sine->language];
    if (sine->in_catalogue || !language->is_included || has_own_macros(sine) ||
        !(language->is_sketch || source_mentions(sine, "Arduino.h")))
        return true;
    list_add(&sine->project_flags, "-DARDUINO=10819");
    unsigned chips = find_board(boards, target, named_chips) ? named_chips : chips_of_sine(sine);
    const Board *named = find_board(boards, target, chips);
    const Board *board = named ? named : find_board(boards, target, ~0U);
    if (board)
        list_add_words(&sine->project_flags, board->flags);
    if (!source_mentions(sine, SIGNS))
        return true;
    const Board *second = named ? find_board(named + 1, target, chips) : NULL;
    if (second)
        return FAIL(error, EXIT_USAGE,
                    "it tests a board's macros, and %s and %s are one target: give each to "
                    "--target in a run of its own",
                    named->chip, second->chip);
    list_add_format(&sine->notes, "it is built with the Arduino macros of %s",
                    board ? board->board : "no board; --target names a chip");
    return true;
}

/* The board whose macros are among a build's flags, or NULL. */
static const Board *board_in(const Target *target, const char *flags) {
    for (const Board *board = boards; flags && board < boards + COUNT_OF(boards); board++)
        if (text_equal(board->target, target->name) && strstr(flags, board->flags))
            return board;
    return NULL;
}

const char *arduino_target_name(const Target *target, const char *flags) {
    const Board *board = board_in(target, flags);
    return board && board != find_board(boards, target, ~0U) ? board->chip : target->name;
}

bool arduino_board_suits(const Subject *sine, const Target *target, const char *flags,
                         Error *error) {
    const Board *built = board_in(target, flags);
    unsigned chips = chips_of_sine(sine);
    const Board *named = find_board(boards, target, chips);
    return !built || !named || chips & chip_bit(chip_named(built->chip)) || has_own_macros(sine) ||
           !source_mentions(sine, SIGNS) ||
           FAIL(error, EXIT_USAGE, "%s is for %s, and the record was made with the macros of %s",
                sine->name, named->chip, built->board);
}
