# Each target first installs the packages that it lacks. Plain CMake works too: see the README.

BUILD := build
FUZZ_SECONDS ?= 600
JOBS ?= $(shell nproc)
INSTALL_WHEEL = install --quiet --disable-pip-version-check --force-reinstall --no-deps $(BUILD)/wheel/*.whl

.PHONY: all run test test-engine test-python wheel integration sanitize coverage package packages docs peers headline structure bench fuzz lint format configure clean

all: configure
	cmake --build $(BUILD) --parallel $(JOBS) --target sonde

run: all
	$(BUILD)/sonde run studies/quickstart.yaml

test: test-engine test-python

test-engine: configure
	cmake --build $(BUILD) --parallel $(JOBS)
	ctest --test-dir $(BUILD) --parallel $(JOBS) --output-on-failure --no-tests=error

# The wheel takes the engine that `all` has built, and auditwheel adds the libraries that it loads.
wheel: all
	@scripts/setup python wheel
	@scripts/python-env $(BUILD)/wheel-tools python/requirements.txt
	rm -rf $(BUILD)/wheel $(BUILD)/plain-wheel
	$(BUILD)/wheel-tools/bin/pip wheel --quiet --disable-pip-version-check --no-build-isolation --no-deps --wheel-dir $(BUILD)/plain-wheel \
	  --config-settings build-dir=$(abspath $(BUILD))/extension --config-settings cmake.define.SONDE_ENGINE=$(abspath $(BUILD)) .
	PATH="$(abspath $(BUILD))/wheel-tools/bin:$$PATH" auditwheel repair --wheel-dir $(BUILD)/wheel $(BUILD)/plain-wheel/*.whl

test-python: wheel
	@scripts/python-env $(BUILD)/python tests/python/requirements.txt
	$(BUILD)/python/bin/pip $(INSTALL_WHEEL)
	SONDE_BUILD=$(BUILD) $(BUILD)/python/bin/pytest tests/python

integration: all
	@scripts/setup integration python
	@scripts/python-env $(BUILD)/integration tests/integration/requirements.txt studies/peers/requirements.txt
	SONDE_BUILD=$(BUILD) $(BUILD)/integration/bin/pytest tests/integration

sanitize:
	@scripts/setup build
	cmake -S . -B $(BUILD)/sanitize -G Ninja -DCMAKE_BUILD_TYPE=None -DSONDE_SANITIZE=ON
	cmake --build $(BUILD)/sanitize --parallel $(JOBS)
	find $(BUILD)/sanitize -name '*.gcda' -delete
	ctest --test-dir $(BUILD)/sanitize --parallel $(JOBS) --output-on-failure --no-tests=error

coverage: sanitize
	@scripts/setup coverage
	scripts/coverage $(BUILD)/sanitize $(JOBS)

package: all
	@scripts/setup package
	cpack --config $(BUILD)/CPackConfig.cmake -B $(BUILD)

packages:
	@scripts/setup build python wheel
	@scripts/python-env $(BUILD)/conan tests/packages/requirements.txt
	$(BUILD)/conan/bin/pytest tests/packages

docs: all
	$(BUILD)/sonde reference > docs/steps.md

peers:
	@scripts/setup python
	@scripts/python-env $(BUILD)/solvers studies/peers/requirements.txt

headline: all peers
	PATH="$(abspath $(BUILD))/solvers/bin:$$PATH" $(BUILD)/sonde run studies/headline.yaml
	$(BUILD)/sonde export results/headline figures > /dev/null
	cp results/headline/figures/002-Score.svg docs/headline.svg

structure: all peers
	PATH="$(abspath $(BUILD))/solvers/bin:$$PATH" $(BUILD)/sonde run studies/structure.yaml
	$(BUILD)/sonde export results/structure figures > /dev/null
	cp results/structure/figures/002-Score.svg docs/structure.svg

bench: wheel
	@scripts/setup bench python
	@scripts/python-env $(BUILD)/peers benchmarks/requirements.txt
	$(BUILD)/peers/bin/pip $(INSTALL_WHEEL)
	$(BUILD)/peers/bin/python -m benchmarks $(BUILD)/sonde $(ONLY)

fuzz:
	@scripts/setup build fuzz
	cmake -S . -B $(BUILD)/fuzz -G Ninja -DCMAKE_CXX_COMPILER=clang++-16 -DCMAKE_BUILD_TYPE=None -DSONDE_FUZZ=ON
	cmake --build $(BUILD)/fuzz --parallel $(JOBS) --target fuzzers
	scripts/fuzz $(BUILD)/fuzz $(FUZZ_SECONDS)

lint: configure
	@scripts/setup lint python wheel
	@scripts/python-env $(BUILD)/wheel-tools python/requirements.txt
	@scripts/python-env $(BUILD)/python tests/python/requirements.txt
	@scripts/python-env $(BUILD)/linters scripts/lint-requirements.txt
	scripts/lint $(BUILD) $(JOBS)

format:
	@scripts/setup lint
	find framework algorithms problems include python conan tests -name '*.[ch]pp' | xargs clang-format-16 -i

configure:
	@scripts/setup build
	@test -f $(BUILD)/build.ninja -o -f $(BUILD)/Makefile || cmake -S . -B $(BUILD) $(if $(wildcard $(BUILD)/CMakeCache.txt),,-G Ninja) $(CMAKE_FLAGS)

clean:
	rm -rf $(BUILD)
