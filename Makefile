# A short front for CMake. Each target first installs the Debian packages that it lacks.

JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
ARGS ?= lc80
FUZZ_SECONDS ?= 60
# How far the static analyser follows each function. Its own 225000 take three times as long.
ANALYZER_NODES ?= 50000
SOAK_SECONDS ?= 3600
SEED ?= 1
PREFIX ?= /usr/local

HEADLESS_PACKAGES = build-essential cmake pkg-config libsndfile1-dev libzip-dev libjansson-dev \
	libncurses-dev libedit-dev
BUILD_PACKAGES = $(HEADLESS_PACKAGES) libsdl2-dev libcairo2-dev fonts-dejavu-core
# Another maker's Node.js brings its own npm, and Debian's would take its place.
NODE_PACKAGES = $(if $(shell command -v npm),,nodejs npm)
WEB_PACKAGES = clang lld wasi-libc libclang-rt-dev-wasm32 $(NODE_PACKAGES)
TEST_PACKAGES = $(BUILD_PACKAGES) libcmocka-dev zlib1g-dev libz80ex-dev pasmo cc65 sox \
	libsox-fmt-mp3 zip xvfb x11-xkb-utils xdotool tmux libxml2-utils $(NODE_PACKAGES)
TEST_PACKAGES += zsh man-db desktop-file-utils shared-mime-info dpkg-dev file abigail-tools
LINT_PACKAGES = $(TEST_PACKAGES) clang-format clang-tidy shellcheck shfmt

C_FILES = $(shell find include src app tools tests bench web/bridge examples -name '*.[ch]')
SHELL_FILES = .ci/run $(shell find tools tests bench packaging template -name '*.sh')

MAKEFLAGS += --no-print-directory
.PHONY: all run site web web-speed test check bench tapes fuzz mame vscode lint format clean

# HEADLESS=1 builds without SDL and Cairo.
IS_HEADLESS = $(filter-out 0,$(HEADLESS))
BUILD = build$(if $(IS_HEADLESS),/headless)
GOAL = installables

all:
	@sh tools/need-packages.sh $(if $(IS_HEADLESS),$(HEADLESS_PACKAGES),$(BUILD_PACKAGES))
	@test -f $(BUILD)/Makefile || \
		cmake -S . -B $(BUILD) -G 'Unix Makefiles' $(if $(IS_HEADLESS),-DKIT8_HEADLESS=ON)
	@cmake --build $(BUILD) --parallel $(JOBS) --target $(GOAL)

run: GOAL = kit8
run: all
	$(BUILD)/kit8 run $(ARGS)

.PHONY: install uninstall deb soak threads

install uninstall: all
	@DESTDIR='$(DESTDIR)' sh tools/install.sh $@ $(BUILD) '$(PREFIX)'

deb: all
	@sh tools/need-packages.sh dpkg-dev file
	@cd $(BUILD) && cpack

site: all
	@sh tools/need-packages.sh $(WEB_PACKAGES)
	@sh tools/need-node.sh
	@sh tools/need-modules.sh web
	@test -f build/wasm/Makefile || cmake -S web/bridge -B build/wasm -G 'Unix Makefiles' \
		-DCMAKE_TOOLCHAIN_FILE='$(CURDIR)/web/bridge/wasm32.cmake'
	@cmake --build build/wasm --parallel $(JOBS)
	@npm --prefix web --silent run build

web: site
	@npm --prefix web --silent run serve

web-speed: site
	@npm --prefix web --silent run speed

test:
	@sh tools/need-packages.sh $(TEST_PACKAGES) $(WEB_PACKAGES) chromium
	@sh tools/need-node.sh
	@cmake -S . -B build -G 'Unix Makefiles' -DKIT8_TESTS=ON -DKIT8_WEB_TESTS=ON
	@cmake -S . -B build/sanitize -G 'Unix Makefiles' -DKIT8_TESTS=ON -DKIT8_SANITIZE=ON
	@cmake --build build --parallel $(JOBS)
	@cmake --build build/sanitize --parallel $(JOBS)
	@$(MAKE) site
	@sh tools/run-tests.sh $(JOBS) build build/sanitize

# The tests that tests/slow.cmake does not list, in the plain build alone.
check:
	@sh tools/need-packages.sh $(TEST_PACKAGES)
	@grep -qs 'KIT8_TESTS:BOOL=ON' build/CMakeCache.txt || \
		cmake -S . -B build -G 'Unix Makefiles' -DKIT8_TESTS=ON
	@cmake --build build --parallel $(JOBS)
	@cd build && ctest --parallel $(JOBS) --output-on-failure --label-exclude slow

bench:
	@sh tools/need-packages.sh $(TEST_PACKAGES) time
	@cmake -S . -B build -G 'Unix Makefiles' -DKIT8_TESTS=ON
	@cmake --build build --parallel $(JOBS) --target kit8 kit8_bench kit8_pace
	@build/bench/kit8_bench
	@build/bench/kit8_pace
	@bash bench/footprint.sh
	@bash bench/tapes.sh
	@bash bench/archives.sh
	@bash bench/listings.sh
	@$(MAKE) web-speed

tapes: all
	@sh tools/need-packages.sh sox libsox-fmt-mp3 mame-tools
	@bash tools/tape-matrix.sh $(JOBS)

fuzz: all
	@sh tools/need-packages.sh clang libclang-rt-dev sox
	@cmake -S . -B build/fuzz -G 'Unix Makefiles' -DCMAKE_C_COMPILER=clang -DKIT8_SANITIZE=ON -DKIT8_FUZZ=ON
	@cmake --build build/fuzz --parallel $(JOBS) --target fuzzers
	@bash tools/fuzz.sh build/kit8 build/fuzz $(FUZZ_SECONDS) $(TARGETS)

soak:
	@sh tools/need-packages.sh $(TEST_PACKAGES)
	@cmake -S . -B build/sanitize -G 'Unix Makefiles' -DKIT8_TESTS=ON -DKIT8_SANITIZE=ON
	@cmake --build build/sanitize --parallel $(JOBS) --target kit8 soak
	@build/sanitize/kit8 machines | cut -d ' ' -f 1 | \
		xargs -P $(JOBS) -n 1 nice build/sanitize/tests/soak/soak $(SOAK_SECONDS) $(SEED)

threads:
	@sh tools/need-packages.sh $(TEST_PACKAGES)
	@cmake -S . -B build/threads -G 'Unix Makefiles' -DKIT8_TESTS=ON -DKIT8_THREAD_SANITIZE=ON
	@cmake --build build/threads --parallel $(JOBS) --target kit8 test_threads
	@setarch -R build/threads/tests/test_threads
	@setarch -R build/threads/kit8 test -j 8 examples

mame: all
	@sh tools/need-packages.sh mame
	@sh tools/mame.sh build/kit8 build/mame

vscode: all
	@sh tools/need-packages.sh $(NODE_PACKAGES)
	@sh tools/need-modules.sh editors/vscode
	@npm --prefix editors/vscode --silent run build
	@mkdir -p build/extension
	@cp -R LICENSE editors/vscode/package.json editors/vscode/out build/extension
	@cd build && cmake -E tar cf kit8.vsix --format=zip extension
	@echo 'Now run: code --install-extension build/kit8.vsix'

lint:
	@sh tools/need-packages.sh $(LINT_PACKAGES)
	@cmake -S . -B build -G 'Unix Makefiles' -DKIT8_TESTS=ON
	@clang-format --dry-run --Werror $(C_FILES)
	@shfmt --indent 4 --diff $(SHELL_FILES)
	@shellcheck --external-sources $(SHELL_FILES)
	@sh tools/need-modules.sh editors/vscode
	@npm --prefix editors/vscode --silent run lint
	@sh tools/need-modules.sh web
	@npm --prefix web --silent run lint
	@printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P $(JOBS) -n 4 clang-tidy -p build --quiet \
		--extra-arg=-Wno-unknown-warning-option --extra-arg=-fno-caret-diagnostics \
		$(addprefix --extra-arg=,-Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES))

format:
	@sh tools/need-packages.sh clang-format shfmt $(NODE_PACKAGES)
	@clang-format -i $(C_FILES)
	@shfmt --indent 4 --write $(SHELL_FILES)
	@sh tools/need-modules.sh editors/vscode
	@npm --prefix editors/vscode --silent run format
	@sh tools/need-modules.sh web
	@npm --prefix web --silent run format

clean:
	rm -rf build
