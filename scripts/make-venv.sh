#!/bin/sh
# Make .venv with a Python in the range that pyproject.toml states, or say why not.
# usage: make-venv.sh [PYTHON]
least=$(sed -n 's/^requires-python = ">=3\.\([0-9]*\),.*/\1/p' pyproject.toml)
beyond=$(sed -n 's/^requires-python = ".*<3\.\([0-9]*\)".*/\1/p' pyproject.toml)
range="3.$least to 3.$((beyond - 1))"

fits() {
  "$1" -c "import sys; sys.exit(not (3, $least) <= sys.version_info < (3, $beyond))" 2>/dev/null
}

if [ -x .venv/bin/pip ] && fits .venv/bin/python; then
  exit 0
fi

problem="Trough needs Python $range, and $1 is not one of them"
if [ $# -eq 0 ]; then
  problem="Trough needs Python $range, and found none on PATH: install one, or run make PYTHON=path/to/python"
  set -- python3
  minor=$beyond
  while [ $((minor -= 1)) -ge "$least" ]; do set -- "$@" "python3.$minor"; done
  set -- "$@" python
fi

for python in "$@"; do
  fits "$python" || continue
  "$python" -m venv --clear .venv >/dev/null 2>&1 && exit 0
  problem="$python cannot make .venv: install its venv module (on Debian, python3-venv), and check that this folder is writable"
done
echo "$problem" >&2
exit 1
