# The parts of a native runner that are the same for every sine. Compiling them here saves each
# command a tenth of a second. They take none of sinebench's own flags, since they are linked with
# a user's code; targets/native/native.c uses the same flags for another compiler or machine.
HELPERS += $(patsubst targets/native/guest/%.c,$(BUILD)/%.o,$(wildcard targets/native/guest/*.c))

$(BUILD)/%.o: targets/native/guest/%.c targets/guest/protocol.h
	@mkdir -p $(@D)
	@echo "$(CC) $<"
	@$(CC) -O1 -fPIC -c $< -o $@

# Guest headers that no file of ours includes: they are compiled when a sine is measured.
LINT_HEADERS += targets/guest/arduino/Arduino.h
tidy/targets/guest/arduino/%: LINT_FLAGS += -Itargets/guest/arduino
