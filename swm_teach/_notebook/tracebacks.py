"""Report bad input as its sentence and the user's own line."""

import traceback


def short_traceback(error: BaseException) -> list[str]:
    frames = traceback.walk_tb(error.__traceback__)
    own = [pair for pair in frames if pair[0].f_globals.get("__name__") == "__main__"]
    lines = [f"SWMError: {error}"]
    for frame in traceback.StackSummary.extract(iter(own[-2:])):
        inside = "" if frame.name.startswith("<") else f", in {frame.name}"
        if frame.line and not frame.line.startswith("get_ipython()"):
            lines.append(f"  At line {frame.lineno}{inside}:  {frame.line}")
    return lines
