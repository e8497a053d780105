# Short commands over CMake. Each installs what it needs and is missing, saying so first.
JOBS ?= $(shell nproc)
CXX_FILES = $(shell find include src tests bench examples -name '*.cpp' -o -name '*.hpp')
SHARED ?= ../shared

.PHONY: lecam demo test sanitize lint format referee bench clean packages lint-tools

lecam: packages
	cmake --preset release --log-level=WARNING
	cmake --build --preset release -j $(JOBS) --target lecam_command

demo: lecam
	build/lecam pack examples/services.csv --capacity 16 --risk 0.01

test: lecam
	cmake --build --preset release -j $(JOBS)
	ctest --preset release -j $(JOBS)

sanitize: packages
	cmake --preset sanitize --log-level=WARNING
	cmake --build --preset sanitize -j $(JOBS) --target lecam_tests
	ctest --preset sanitize -j $(JOBS)

lint: lint-tools
	@clang-format-19 --dry-run --Werror $(CXX_FILES)
	.venv/bin/ruff check
	.venv/bin/ruff format --check
	.venv/bin/mypy
	cmake --preset sanitize --log-level=WARNING
	run-clang-tidy-19 -quiet -j $(JOBS) -p build-sanitize -config-file .clang-tidy

format: lint-tools
	clang-format-19 -i $(CXX_FILES)
	.venv/bin/ruff format

referee: lecam .venv/installed
	.venv/bin/python $(SHARED)/referee/referee tiny build/lecam --count 30

bench: lecam .venv/installed
	cmake --build --preset release -j $(JOBS) --target lecam_kernel_bench
	.venv/bin/python bench/run.py --shared $(SHARED)

clean:
	rm -rf build build-sanitize .venv

packages:
	@tools/install-missing $$(cat tools/packages.txt)

lint-tools: packages .venv/installed
	@tools/install-missing clang-format-19 clang-tidy-19

.venv/installed: tools/requirements.txt
	@tools/install-missing python3-venv
	@echo "Installing into .venv:" $$(cat $<)
	python3 -m venv .venv
	.venv/bin/pip install --quiet --requirement $<
	touch $@
