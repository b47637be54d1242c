"""Make `python -m swm_teach` the same as `swm-teach`."""

from ._cli import main

if __name__ == "__main__":
    raise SystemExit(main())
