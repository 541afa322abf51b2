# make demo [GRAPH=file]   build, and cover a graph
# make test                the C++ and Python tests
# make test-packaging      install the package in each documented way, and use it
# make test-portable       the C++ tests with Clang and libc++, and for 64-bit Arm under QEMU
# make sanitize            the C++ tests under ASan and UBSan, and those with threads under TSan
# make docs                the manual as a site, in build/site; make test-docs also checks it
# make figures             draw the manual's pictures again from its samples
# make lint, make format   check or rewrite the sources; lint-python and lint-cpp check one language
#
# Everything goes into the active conda environment if there is one, and into .venv otherwise.

PYTHON ?= python3
PLATFORMS ?= clang aarch64
GRAPH ?= examples/variants.gfa
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

ENV := $(or $(CONDA_PREFIX),$(CURDIR)/.venv)
BUILD := build/$(if $(CONDA_PREFIX),conda-$(notdir $(CONDA_PREFIX)),venv)
BIN := "$(ENV)/bin"
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
PYTEST := $(BIN)/python -m pytest --numprocesses $(JOBS) --dist worksteal
CTEST := $(BIN)/ctest --parallel $(JOBS) --output-on-failure --no-tests=error
export PATH := $(ENV)/bin:$(PATH)
export CMAKE_PREFIX_PATH := $(if $(CONDA_PREFIX),$(CONDA_PREFIX):)$(CMAKE_PREFIX_PATH)

# All builds share one cache of objects. It matches paths relative to the build folder, so every
# such folder is two levels below the sources, as build/cpp in docs/cpp.md is.
export CMAKE_CXX_COMPILER_LAUNCHER := $(CURDIR)/scripts/cached-compile.sh
export CCACHE_DIR ?= $(CURDIR)/build/ccache
export CCACHE_BASEDIR := $(CURDIR)
# Left to themselves, CMake and pip call one compiler by two names, which the cache tells apart.
export CXX := $(if $(filter default,$(origin CXX)),c++,$(CXX))

SOURCES := $(shell find cpp python -not -path '*__pycache__*') CMakeLists.txt pyproject.toml
CPP_FILES = $(shell find cpp tests examples -name '*.cpp' -o -name '*.hpp')
# The formatters' output changes between releases.
LINTERS := 'ruff==0.17.*' 'mypy==2.5.*' 'clang-format==23.1.*' 'clang-tidy==23.1.*' \
           'import-linter==2.*' 'numpydoc==1.11.*'

.PHONY: demo tools test test-portable test-cpp test-python test-packaging sanitize sanitized-builds \
        docs test-docs figures lint lint-python lint-cpp format clean
.NOTPARALLEL:

demo: $(BUILD)/installed
	$(BIN)/dilworth cover --condense --verify "$(GRAPH)"

# Once these are installed, sanitized-builds and lint-cpp can run beside any other target.
tools: $(BUILD)/libraries $(BUILD)/linters

test: test-cpp test-python

test-cpp: $(BUILD)/libraries
	$(call build,release,-DCMAKE_BUILD_TYPE=Release)
	$(CTEST) --test-dir $(BUILD)-release

test-python: $(BUILD)/libraries $(BUILD)/test-packages
	$(PYTEST)

test-packaging: $(BUILD)/libraries $(BUILD)/test-packages
	$(PYTEST) tests/packaging

test-portable: $(BUILD)/libraries
	JOBS=$(JOBS) sh scripts/test-portable.sh $(BUILD) $(PLATFORMS)

sanitize: sanitized-builds
	$(CTEST) --test-dir $(BUILD)-asan
	$(CTEST) --test-dir $(BUILD)-tsan --tests-regex Thread

sanitized-builds: $(BUILD)/libraries
	$(call build,asan,$(SANITIZED)address$(comma)undefined)
	$(call build,tsan,$(SANITIZED)thread -DCMAKE_CXX_FLAGS_DEBUG=-g1 -DDILWORTH_LEMON=OFF)

# Sphinx repeats no warning for a page that it has kept, so each build starts afresh.
docs: $(BUILD)/docs-packages
	rm -rf build/site build/site-cache
	$(BIN)/python -m sphinx --quiet --fail-on-warning --doctree-dir build/site-cache docs build/site
	@echo "The manual is at build/site/index.html."

test-docs: $(BUILD)/test-packages docs
	$(BIN)/python -m pytest tests/site

figures: $(BUILD)/libraries $(BUILD)/test-packages
	$(BIN)/python scripts/draw_figures.py

lint: lint-python lint-cpp

lint-python: $(BUILD)/linters $(BUILD)/test-packages
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PYTHONPATH=python $(BIN)/lint-imports --no-cache
	$(BIN)/python scripts/check_docstrings.py

lint-cpp: tools
	$(BIN)/python scripts/check_includes.py
	$(BIN)/clang-format --dry-run --Werror $(CPP_FILES)
	$(BIN)/cmake -S . -B $(BUILD)-tidy -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON --log-level=WARNING
	find cpp/src -name '*.cpp' | xargs -n 2 -P $(JOBS) $(BIN)/clang-tidy --quiet -p $(BUILD)-tidy

format: $(BUILD)/linters
	$(BIN)/ruff format .
	$(BIN)/ruff check --fix .
	$(BIN)/clang-format -i $(CPP_FILES)

clean:
	rm -rf build .venv

comma := ,
SANITIZED := -DCMAKE_BUILD_TYPE=Debug '-DCMAKE_CXX_FLAGS_DEBUG=-O1 -g1' -DDILWORTH_SANITIZE=

# $(call build,directory,CMake options)
define build
$(BIN)/cmake -S . -B $(BUILD)-$1 -G Ninja --log-level=WARNING -DDILWORTH_TESTS=ON -DDILWORTH_LEMON=ON $(CMAKE_ARGS) $2
$(BIN)/cmake --build $(BUILD)-$1 --parallel $(JOBS)
endef

$(BUILD)/tools: $(if $(CONDA_PREFIX),,.venv/pyvenv.cfg)
	$(PIP) cmake ninja 'scikit-build-core>=0.11' 'pybind11>=2.13'
	@mkdir -p $(BUILD) && touch $@

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

$(BUILD)/libraries: scripts/install-libraries.sh $(BUILD)/tools
	sh scripts/install-libraries.sh
	@touch $@

INSTALL := $(PIP) --no-build-isolation --config-settings=build-dir=$(BUILD)-python

$(BUILD)/installed: $(SOURCES) $(BUILD)/tools
	@echo "Building dilworth; the first time takes a minute or two."
	$(INSTALL) --config-settings=cmake.define.DILWORTH_LEMON=AUTO .
	@touch $@

$(BUILD)/test-packages: $(SOURCES) $(BUILD)/libraries
	$(INSTALL) --config-settings=cmake.define.DILWORTH_LEMON=ON '.[test]'
	@touch $@ $(BUILD)/installed

$(BUILD)/docs-packages: $(SOURCES) $(BUILD)/libraries
	$(INSTALL) --config-settings=cmake.define.DILWORTH_LEMON=AUTO '.[docs]'
	@touch $@ $(BUILD)/installed

$(BUILD)/linters: Makefile $(BUILD)/tools
	$(PIP) $(LINTERS)
	@touch $@
