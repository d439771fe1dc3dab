# `make` builds build/sinebench and installs nothing. docs/internals/architecture.md lists the
# other goals, and scripts/make/ holds their rules.
BUILD ?= build
CFLAGS ?= -O2 -g1
CXXFLAGS ?= -O2 -g1
PKG_CONFIG ?= pkg-config
MAKEFLAGS += --no-print-directory

LIBRARIES := mpfr fftw3 jansson sndfile benchmark
WARNINGS := -Wall -Wextra -Wconversion -Wshadow
# The reference's error bounds, and figures that are the same on every CPU, need contraction off.
OUR_FLAGS = -I. -D_GNU_SOURCE -pthread -ffp-contract=off $(WARNINGS) $(EXTRA_FLAGS) $(LIBRARY_FLAGS)
# Its first use replaces it with the answer, so that pkg-config does not run again for every file.
LIBRARY_FLAGS = $(eval LIBRARY_FLAGS := \
	$$(shell $(PKG_CONFIG) --cflags $(LIBRARIES) 2>/dev/null))$(LIBRARY_FLAGS)
OUR_LIBS = $(shell $(PKG_CONFIG) --libs $(LIBRARIES) 2>/dev/null) -lm -pthread

# Helper programs that `make` builds beside sinebench.
HELPERS :=

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDEXPANSION:

FOLDERS := support approximations targets accuracy bench measure check fit choose reports cli
# A guest/ folder is compiled when a sine is measured, and an emulator is a program of its own.
SOURCES := $(filter-out cli/main.c,$(sort $(shell find $(wildcard $(FOLDERS)) \
	\( -name guest -o -name emulator \) -prune -o \( -name '*.c' -o -name '*.cc' \) -print)))
OBJECTS = $(SOURCES:%=$(BUILD)/objects/%.o)

include $(sort $(wildcard scripts/make/*.mk))

.PHONY: all clean report libraries
all: $(BUILD)/sinebench $(HELPERS)

$(BUILD)/sinebench: $(BUILD)/objects/cli/main.c.o $(UNSANITIZED_OBJECTS) $(BUILD)/libsinebench.a
	$(CXX) $(EXTRA_FLAGS) $(LDFLAGS) $^ $(OUR_LIBS) -o $@

$(BUILD)/libsinebench.a: $(OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/objects/%.c.o: %.c | libraries
	@mkdir -p $(@D)
	@echo "$(CC) $<"
	@$(CC) -std=c11 $(CPPFLAGS) $(CFLAGS) $(OUR_FLAGS) $(FILE_FLAGS) -MMD -MP -c $< -o $@

$(BUILD)/objects/%.cc.o: %.cc | libraries
	@mkdir -p $(@D)
	@echo "$(CXX) $<"
	@$(CXX) -std=c++17 $(CPPFLAGS) $(CXXFLAGS) $(OUR_FLAGS) -MMD -MP -c $< -o $@

# These flags let the compiler vectorise a maximum. They reorder no arithmetic.
$(BUILD)/objects/accuracy/sweep/kernels.c.o: FILE_FLAGS = -O3 -ffinite-math-only -fno-signed-zeros \
	-fno-trapping-math

libraries:
	@$(PKG_CONFIG) --exists $(LIBRARIES) 2>/dev/null || { scripts/packages.sh --name build; exit 2; }

CORES = $(shell nproc 2>/dev/null || echo 1)

report:
	@scripts/packages.sh build
	@$(MAKE) -j$(CORES) all
	$(BUILD)/sinebench report -o $(BUILD)/report

clean:
	rm -rf $(BUILD)

-include $(OBJECTS:.o=.d) $(BUILD)/objects/cli/main.c.d
