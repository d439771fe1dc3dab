# `make lint` checks the layout and runs the linters on all code, tests too, and compiles the source
# with gcc and clang with warnings as errors.
files_named = $(sort $(shell find $(wildcard $(FOLDERS) scripts tests examples) -type f \( $(1) \) \
	-not -path '*/corpus/*' -not -path '*/node_modules/*'))
C_FILES = $(call files_named,-name '*.c' -o -name '*.cc')
HEADER_FILES = $(call files_named,-name '*.h' -o -name '*.hpp')
SHELL_FILES = .ci/run $(call files_named,-name '*.sh' -o -name '*.bash')
# Headers that no file of ours includes: they are compiled when a sine is measured.
SINE_HEADERS = $(filter approximations/catalogue/% examples/% tests/sines/% tests/data/%,$(HEADER_FILES))

LINT_FLAGS = $(OUR_FLAGS) -Iscripts/lint -Wno-unused-function \
	$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(EMULATOR_LIBRARIES)))
tidy/%.c tidy/%.h: LANGUAGE_FLAGS = -x c -std=c11
tidy/%.cc tidy/%.hpp: LANGUAGE_FLAGS = -x c++ -std=c++17
# A file that needs other flags gets them in the rules of its part: `tidy/PATH: LINT_FLAGS = ...`,
# where PATH may hold a %. LINT_HEADERS takes more headers that no C file of ours includes, and
# NOT_TIDIED the patterns of test inputs that are wrong on purpose.
tidy/targets/wasm/guest/guest.c: LINT_FLAGS = $(WARNINGS) --target=wasm32-wasi \
	-DSINEBENCH_ARRAYS_SIZE=64

.PHONY: lint lint-layout lint-shell lint-tidy lint-types
lint:
	@scripts/packages.sh build targets peers lint javascript
	@$(MAKE) -j$(CORES) --keep-going --output-sync lint-layout lint-shell lint-js lint-types lint-tidy

lint-layout:
	@clang-format --dry-run --Werror $(C_FILES) $(HEADER_FILES)

lint-shell:
	@shellcheck --external-sources $(SHELL_FILES)

lint-tidy: $$(addprefix tidy/,$$(filter-out $$(NOT_TIDIED),$$(C_FILES) $$(SINE_HEADERS) $$(LINT_HEADERS)))

# How many program states the static analyser explores in each function. Its own default, 225000,
# takes twice as long.
ANALYSER_NODES ?= 75000

tidy/%:
	@clang-tidy --quiet $* -- $(LANGUAGE_FLAGS) $(LINT_FLAGS) -fno-caret-diagnostics \
		-Xclang -analyzer-config -Xclang max-nodes=$(ANALYSER_NODES)

# Some of gcc's warnings need the optimiser, and none of clang's do.
lint-types:
	@$(MAKE) -s all BUILD=$(BUILD)/compilers/gcc CC=gcc CXX=g++ EXTRA_FLAGS=-Werror >/dev/null
	@$(MAKE) -s all BUILD=$(BUILD)/compilers/clang CC=clang CXX=clang++ EXTRA_FLAGS=-Werror \
		CFLAGS=-O0 CXXFLAGS=-O0 >/dev/null
	@for compiler in 'gcc -x c -std=c99' 'clang -x c -std=c99' 'g++ -x c++'; do \
		$$compiler -fsyntax-only -march=native $(WARNINGS) -Werror -Wno-unused-function \
			-D_GNU_SOURCE -Iscripts/lint approximations/catalogue/*.h \
			targets/guest/driver.c || exit; done
	@gcc -fsyntax-only $(WARNINGS) -Werror targets/native/guest/*.c
