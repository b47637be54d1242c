# The README's tests on three systems, and the live site's tests with a real Pyodide.
# A push to a fork runs neither, so a teacher who edits a lesson gets no mail about failures.
name: Tests

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  readme:
    if: github.event_name != 'push' || !github.event.repository.fork
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, python: "3.11" }
          - { os: windows-latest, python: "3.12" }
          - { os: macos-latest, python: "3.13" }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - if: runner.os != 'Windows'
        env:
          SWM_REQUIRE_BROWSER: ${{ runner.os == 'Linux' && '1' || '' }}
        run: python3 -m venv .venv && .venv/bin/python -m pip install -e ".[test]" && .venv/bin/python -m pytest -n auto --nbval
      - if: runner.os == 'Windows'
        shell: cmd # The README's `py` would not choose the Python that was set up above.
        run: python -m venv .venv && .venv\Scripts\python -m pip install -e ".[test]" && .venv\Scripts\python -m pytest -n auto --nbval

  live-site:
    if: github.event_name != 'push' || !github.event.repository.fork
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install -e ".[test]"
      - name: Fetch the Pyodide that a published site loads
        run: |
          version="$(python -c 'from jupyterlite_pyodide_kernel.constants import PYODIDE_VERSION as v; print(v)')"
          curl --fail --location --retry 3 --output "$RUNNER_TEMP/pyodide.tar.bz2" \
            "https://github.com/pyodide/pyodide/releases/download/$version/pyodide-$version.tar.bz2"
          tar --extract --file "$RUNNER_TEMP/pyodide.tar.bz2" --directory "$RUNNER_TEMP"
      - env:
          SWM_PYODIDE: ${{ runner.temp }}/pyodide
          SWM_REQUIRE_BROWSER: "1"
        run: python -m pytest tests/browser/test_live_*.py
