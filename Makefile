# make          builds build/tabrank, and installs nothing
# make setup    installs the Debian packages that the build needs
# make install  installs under PREFIX (/usr/local), within DESTDIR; `make uninstall` undoes it
# make deb      builds a Debian package
# make demo     crawls a small example site on loopback, and shows the result
# make test     runs every test under ASan and UBSan, on SQLite and on a throw-away PostgreSQL
# make lint     checks format, static analysis and layering; `make format` fixes the first
# make bench    prints the ratios of docs/performance.md; DATA=FOLDER uses real songs, ONLY=... picks parts
# make fuzz     runs each fuzz target for FUZZ_SECONDS
#
# deb, demo, test, lint, bench and fuzz first install the packages that they are missing, and say so.

BUILD ?= build
CFLAGS ?= -O2 -g -flto=auto
FUZZ_SECONDS ?= 60
SUBMAKE = $(MAKE) --no-print-directory $(if $(findstring -j,$(MAKEFLAGS)),,-j$(shell nproc))

LIBRARIES := libcurl libxml-2.0 libpcre2-8 libpq sqlite3 jansson libutf8proc uchardet zlib inih \
             libmicrohttpd sndfile kissfft-float
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wformat=2 -Wvla -Wwrite-strings \
            -Wstrict-prototypes -Wmissing-prototypes -Wundef
SANITIZE := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
COMPILE_FLAGS := -std=c17 -D_GNU_SOURCE -iquote . -Iinclude -pthread -ffp-contract=off \
                 -fPIC -fvisibility=hidden $(WARNINGS) \
                 $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES) 2>/dev/null))
LINK_FLAGS := $(shell pkg-config --libs $(LIBRARIES) 2>/dev/null) -lstemmer -lm -pthread

LAYERS := base music parser ranking export align crawler db catalog server
EMBEDDED := $(sort $(wildcard config/*.ini schema/*.sql export/*.css server/assets/*))
C_FILES := $(wildcard $(addsuffix /*.[ch],$(LAYERS) cli library include packaging examples bench tests/*))
SCRIPTS := .ci/run bench/run examples/demo $(addprefix packaging/,install make-deb postinst prerm) $(wildcard tools/*)

objects = $(patsubst %.c,$(BUILD)/%.o,$(wildcard $(1)))
LIBRARY := $(BUILD)/internals.a
TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/test_*.c))
BENCHES := $(addprefix $(BUILD)/bench/,kernels generate site warping listening)
FUZZERS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/fuzz/fuzz_*.c))

.PHONY: all setup demo bench test test-programs lint tidy format fuzz fuzzers clean libraries-present
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/tabrank

setup:
	@tools/packages build

include packaging/install.mk

demo:
	@tools/packages build
	@$(SUBMAKE) -s all $(BUILD)/examples/serve_folder
	@examples/demo $(BUILD)

test:
	@tools/packages test
	@$(SUBMAKE) -s node_modules/.installed
	@$(SUBMAKE) -s BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZE) -Werror' test-programs
	@$(SUBMAKE) -s installables
	@TABRANK=$(abspath $(BUILD))/sanitized/tabrank RELEASE_BUILD=$(BUILD) pg_virtualenv -t -o fsync=off \
	    tools/run-tests $(TESTS:$(BUILD)/%=$(BUILD)/sanitized/%)

lint:
	@tools/packages lint
	@$(SUBMAKE) -s node_modules/.installed
	@clang-format --dry-run --Werror $(C_FILES)
	@shellcheck $(SCRIPTS)
	@/usr/bin/python3 -m flake8 --max-line-length 100 bench
	@/usr/bin/python3 -m mypy --strict --allow-subclassing-any --ignore-missing-imports --follow-imports=skip \
	    --no-error-summary --cache-dir $(BUILD)/mypy bench
	@npx --no-install eslint
	@npx --no-install tsc
	@tools/check-layers
	@$(SUBMAKE) -s -k tidy

format:
	@clang-format -i $(C_FILES)

bench:
	@tools/packages bench
	@$(SUBMAKE) -s all $(BENCHES)
	@pg_virtualenv -t bench/run $(abspath $(BUILD)) '$(DATA)' $(ONLY)

fuzz:
	@tools/packages fuzz
	@$(SUBMAKE) -s BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link \
	    -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION' fuzzers
	@tools/run-fuzzers $(FUZZ_SECONDS) $(FUZZERS:$(BUILD)/%=$(BUILD)/fuzz/%)

clean:
	rm -rf $(BUILD)

test-programs: all $(TESTS)
fuzzers: $(FUZZERS)
tidy: $(patsubst %.c,$(BUILD)/%.tidy,$(filter %.c,$(C_FILES)))

# The browser tests and the linters of the pages' script.
node_modules/.installed: package.json
	@echo "Installing the packages of package.json into node_modules" >&2
	@npm install --silent --no-audit --no-fund --no-package-lock --ignore-scripts
	@touch $@

libraries-present:
	@pkg-config --print-errors --exists $(LIBRARIES) || \
	    { echo "Libraries are missing. On Debian, 'make setup' installs them." >&2; exit 1; }

$(BUILD)/tabrank: $(call objects,cli/*.c) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_FLAGS)

$(LIBRARY): $(call objects,$(LAYERS:=/*.c) library/*.c) $(BUILD)/embedded_files.o
	@rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/examples/serve_folder: $(BUILD)/examples/serve_folder.o $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_FLAGS)

$(TESTS): %: %.o $(call objects,tests/support/*.c) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_FLAGS) -lcmocka

$(BENCHES): %: %.o $(BUILD)/bench/textbook.o $(BUILD)/bench/studio.o $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_FLAGS) -ledlib

$(BUILD)/bench/textbook.o: CFLAGS += -O3 -fno-lto

$(FUZZERS): %: %.o $(call objects,tests/fuzz/exercise.c) $(LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) -fsanitize=fuzzer -o $@ $^ $(LINK_FLAGS)

$(BUILD)/%.o: %.c Makefile | libraries-present
	@mkdir -p $(@D)
	$(CC) $(COMPILE_FLAGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

$(BUILD)/embedded_files.o: $(EMBEDDED) tools/embed base/embedded.h
	@mkdir -p $(@D)
	tools/embed $(EMBEDDED) > $(@:.o=.c)
	$(CC) $(COMPILE_FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $(@:.o=.c)

$(BUILD)/%.tidy: %.c .clang-tidy $(filter %.h,$(C_FILES))
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(COMPILE_FLAGS) > $@ 2>&1 || { cat $@; exit 1; }

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/tests/*/*.d)
