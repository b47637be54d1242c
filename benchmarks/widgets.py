"""Time the widgets: a step in the kernel, and from a click to the screen in JupyterLab.

python benchmarks/widgets.py
"""

import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import swm_teach as swm

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests/helpers"))
from jupyterlab_driver import find_chromium, running_lab

TWELVE = [84, -152, 63, 98, -35, 0, 145, -14, 7, 250, -99, 12]
STEPPERS = {
    "SignRule": (12,),
    "MatrixBuilder": (12,),
    "WorkedExample": (TWELVE,),
    "Sieve": (TWELVE,),
}
REBUILD = "Rebuild(swm.datasets.ecg())"
# Acts, then waits for a new picture and for the frame in which it is painted.
TO_SCREEN = """async (view, action) => {
    const picture = view.querySelector('.swm-picture').parentNode;
    const changed = new Promise(done => {
        new MutationObserver(done).observe(picture, {childList: true});
    });
    const start = performance.now();
    if (action === 'ArrowLeft') {
        const handles = [...view.querySelectorAll('.noUi-handle')];
        const handle = handles.filter(each => each.checkVisibility()).pop();
        handle.dispatchEvent(new KeyboardEvent('keydown', {key: action}));
    } else {
        [...view.querySelectorAll('button')].find(button => button.textContent === action).click();
    }
    await changed;
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - start;
}"""


def milliseconds(widget, trait, values):
    times = []
    for value in values:
        start = time.perf_counter()
        setattr(widget, trait, value)
        times.append(1000 * (time.perf_counter() - start))
    return np.percentile(times, 95)


def in_the_kernel():
    print("In the kernel, 95th percentile (target 16 ms at n = 12, the last two 100 ms)")
    for name, arguments in STEPPERS.items():
        widget = getattr(swm.widgets, name)(*arguments)
        print(f"  {name:26} {milliseconds(widget, 'step', [*range(widget.n_steps)] * 5):5.1f} ms")
    slider = swm.widgets.Mixer(TWELVE)._sliders[0]
    print(f"  {'Mixer':26} {milliseconds(slider, 'value', range(100)):5.1f} ms")
    print(f"  {'Tone':26} {milliseconds(swm.widgets.Tone(), 'step', [*range(33)] * 3):5.1f} ms")
    start = time.perf_counter()
    rebuild = swm.widgets.Rebuild(swm.datasets.ecg())
    opening = time.perf_counter() - start
    took = milliseconds(rebuild, "step", [*range(rebuild.n_steps)] * 5)
    print(f"  {'Rebuild, 3,600 samples':26} {took:5.1f} ms, after {opening:.1f} s to open")
    window = swm.widgets.Explorer(swm.datasets.paper_recipe(100_000))._window
    took = milliseconds(window, "value", [(1, 100_000 - k) for k in range(1, 60)])
    print(f"  {'Explorer, 100,000 samples':26} {took:5.1f} ms")


def on_the_screen():
    print("From click or key to screen, median (target 100 ms)")
    actions = {"SignRule(12, j=12)": ["ArrowLeft"] * 11}
    for name in ("MatrixBuilder", "WorkedExample", "Sieve"):
        actions[f"{name}(*{STEPPERS[name]})"] = ["Next"] * 11
    actions[f"Mixer({TWELVE})"] = ["ArrowLeft"] * 11
    actions["Tone()"] = ["ArrowLeft"] * 11
    actions[REBUILD] = ["Next"] * 11
    actions["Practice(12)"] = ["Next problem"] * 11
    actions["Explorer(swm.datasets.paper_recipe(100_000))"] = ["ArrowLeft"] * 11
    with tempfile.TemporaryDirectory() as name, running_lab(Path(name, "lab"), Path(name)) as lab:
        lab.visit()
        for (call, steps), view in zip(actions.items(), lab.show(*actions), strict=True):
            view.scroll_into_view_if_needed()
            times = []
            for action in steps:
                lab.page.wait_for_timeout(300)
                times.append(view.evaluate(TO_SCREEN, action))
            print(f"  {call.split('(')[0]:26} {np.median(times):5.1f} ms")


if __name__ == "__main__":
    in_the_kernel()
    if find_chromium():
        on_the_screen()
    else:
        print("No Chromium was found, so the screen was not timed.")
