# Short commands over CMake. Each installs what it needs and is missing, saying so first.
JOBS ?= $(shell nproc)
CXX_FILES = $(shell find $(wildcard include src tests bench examples fuzz python packaging) -name '*.cpp' -o -name '*.hpp')
SHARED ?= ../shared
WITH_PYTHON = --log-level=WARNING -DLECAM_PYTHON=ON -DPython_EXECUTABLE="$(CURDIR)/.venv/bin/python"

.PHONY: lecam demo python test sanitize lint format referee bench deb wheel check-packages clean
.PHONY: packages python-packages browser lint-tools

lecam: packages
	cmake --preset release --log-level=WARNING
	cmake --build --preset release -j $(JOBS) --target lecam_command

demo: lecam
	build/lecam pack examples/services.csv --capacity 16 --risk 0.01

# The module is linked from the command's objects. PYTHONPATH=build/python then has the package.
python: lecam .venv/installed
	cmake --preset release $(WITH_PYTHON)
	cmake --build --preset release -j $(JOBS) --target lecam_native

test: python browser
	cmake --build --preset release -j $(JOBS)
	ctest --preset release -j $(JOBS)
	PYTHONDONTWRITEBYTECODE= .venv/bin/pytest --quiet

sanitize: packages
	@tools/install-missing clang-19 libclang-rt-19-dev
	cmake --preset sanitize --log-level=WARNING
	cmake --build --preset sanitize -j $(JOBS) --target lecam_tests
	ctest --preset sanitize -j $(JOBS)

lint: lint-tools
	@clang-format-19 --dry-run --Werror $(CXX_FILES)
	.venv/bin/ruff check
	.venv/bin/ruff format --check
	.venv/bin/mypy
	cmake --preset sanitize -B build-lint $(WITH_PYTHON)
	nice run-clang-tidy-19 -quiet -j $(JOBS) -p build-lint -config-file .clang-tidy '^(?!.*nanobind)'

format: lint-tools
	clang-format-19 -i $(CXX_FILES)
	.venv/bin/ruff format

referee: lecam .venv/installed
	.venv/bin/python $(SHARED)/referee/referee tiny build/lecam --count 20
	.venv/bin/python $(SHARED)/referee/referee theorems build/lecam --count 10

# BENCH takes the options of bench/run.py, such as --write.
bench: python build-bench/installed
	@tools/install-missing time
	cmake --build --preset release -j $(JOBS) --target lecam_kernel_bench
	PYTHONPATH=build/python build-bench/bin/python bench/run.py --shared $(SHARED) $(BENCH)

deb: lecam
	@tools/install-missing dpkg-dev file
	cmake --build --preset release -j $(JOBS) --target lecam_manual_files
	cpack --config build/CPackConfig.cmake -B build/packages
	mkdir -p dist
	rm -f dist/*.deb
	mv build/packages/*.deb dist

wheel: packages .venv/installed
	.venv/bin/pip install --quiet --requirement tools/requirements-wheel.txt
	CMAKE_BUILD_PARALLEL_LEVEL=$(JOBS) packaging/make-wheel

check-packages: deb wheel
	@tools/install-missing git
	CMAKE_BUILD_PARALLEL_LEVEL=$(JOBS) packaging/check

clean:
	rm -rf build build-* dist .venv

packages:
	@tools/install-missing $$(cat tools/packages.txt)

python-packages: | packages
	@tools/install-missing python3-dev python3-venv

browser: | packages
	@tools/install-missing chromium fonts-liberation

lint-tools: packages .venv/installed
	@tools/install-missing clang-19 clang-format-19 clang-tidy-19 libclang-rt-19-dev

.venv/installed: tools/requirements.txt | python-packages
	@echo "Installing into .venv:" $$(cat $<)
	test -x .venv/bin/pip || python3 -m venv .venv
	.venv/bin/pip install --quiet --no-compile --requirement $<
	touch $@

# The alternatives are large, so they get an environment that nothing else needs.
build-bench/installed: tools/requirements-bench.txt tools/requirements.txt | python-packages
	@echo "Installing into build-bench:" $$(grep -h == $^)
	test -x build-bench/bin/pip || python3 -m venv build-bench
	build-bench/bin/pip install --quiet --requirement $<
	touch $@
