"""The widgets in real JupyterLab: click, drag, type, and read the page."""

import pytest
from jupyterlab_driver import NOTEBOOK, drag, press, serious_findings, smallest_text
from playwright.sync_api import expect

import swm_teach as swm

pytestmark = pytest.mark.browser

ALL = [
    "Rebuild(swm.datasets.nile())" if name == "Rebuild" else f"{name}()"
    for name in swm.widgets.__all__
]
REPLACE_CELLS = f"""sources => {{
    const notebook = {NOTEBOOK}.model.sharedModel, old = notebook.cells.length;
    notebook.insertCells(old, sources.map(source => ({{cell_type: "code", source}})));
    notebook.deleteCellRange(0, old);
}}"""


@pytest.fixture(scope="module")
def run(lab):
    """Run cells in place of the last ones. A new kernel for each test would take far longer."""
    lab.run_cells("import swm_teach as swm")

    def run(*sources):
        lab.page.evaluate(REPLACE_CELLS, ["import swm_teach as swm", *sources])
        expect(lab.page.locator(".swm-live")).to_have_count(0)
        lab.run_all()
        return lab.page.evaluate(f"{NOTEBOOK}.context.path")

    return run


@pytest.fixture
def show(lab, run):
    def show(*calls):
        run(*(f"swm.widgets.{call}" for call in calls))
        expect(lab.page.locator(".swm-live svg")).to_have_count(len(calls))
        return lab.page.locator(".swm-live").all()

    return show


def test_sign_rule_by_mouse_and_keyboard(lab, show):
    rule, other = show("SignRule(i=2, j=6)", "SignRule()")
    expect(rule.get_by_role("slider")).to_have_count(2)
    expect(rule.get_by_role("button")).to_have_count(0)
    rule.get_by_role("slider", name="Sample i").press("ArrowRight")
    expect(rule).to_contain_text("This sample ends a semi-wave")
    lab.page.keyboard.press("ArrowRight")
    expect(rule).to_contain_text("At sample 4, train 6 is −C6")
    drag(lab.page, rule.get_by_role("slider", name="Train j"), -400)
    expect(rule).to_contain_text("At sample 4, train 1 is +C1")
    expect(other).to_contain_text("At sample 1, train 1 is +C1")


def test_matrix_builder_plays_to_the_equations(show):
    (builder,) = show("MatrixBuilder(3)")
    builder.get_by_label("Fill by").select_option(label="train")
    builder.get_by_label("Rows are").select_option(index=1)
    expect(builder).to_contain_text("Train 1. It starts")
    expect(builder).to_contain_text("is a train, as in the paper's figure 2")
    press(builder, "Play")
    expect(builder.get_by_role("button", name="Pause")).to_be_visible()
    expect(builder).to_contain_text("3 equations in 3 unknowns")
    expect(builder.get_by_role("button", name="Play", exact=True)).to_be_visible()


def test_typing_into_the_solvers(lab, show):
    worked, sieve = show("WorkedExample()", "Sieve()")
    drag(lab.page, worked.locator(".noUi-handle"), 900)
    expect(worked).to_contain_text("(2/7; −38.5)")
    worked.get_by_label("Samples", exact=True).fill("1, <b>$x$</b>")
    lab.page.keyboard.press("Enter")
    expect(worked).to_contain_text("'<b>$x$</b>', which is not a number")
    expect(worked).to_contain_text("step 20 of 20")
    sieve.get_by_label("Samples", exact=True).fill("7 2 1")
    press(sieve, "Solve")
    expect(sieve).to_contain_text("step 1 of 4")
    press(sieve, "Next")
    expect(sieve).to_contain_text("c(1) = C3 = 2.5")


def test_controls_stay_put_and_fit_800_pixels(lab, show):
    lab.page.set_viewport_size({"width": 800, "height": 1000})
    lab.command("application:toggle-left-area")
    views = show(*ALL)
    for view in views:
        assert view.evaluate("view => view.scrollWidth <= view.clientWidth")
    worked, places = views[ALL.index("WorkedExample()")], set()
    for step in range(2, 21):
        press(worked, "Next")
        expect(worked).to_contain_text(f"step {step} of 20")
        places.add(str(worked.locator(".widget-slider").bounding_box()))
    assert len(places) == 1
    lab.command("application:toggle-left-area")
    lab.page.set_viewport_size({"width": 1200, "height": 1000})


def test_mixer(lab, show):
    (mixer,) = show("Mixer([3, 1])")
    for handle, presses in zip(mixer.locator(".noUi-handle").all(), (2, 1), strict=True):
        for _ in range(presses):
            handle.press("ArrowRight")
    expect(mixer).to_contain_text("Matched")
    drag(lab.page, mixer.locator(".noUi-handle").first, 900)
    expect(mixer).to_contain_text("1 of 1. Now lift or lower")


def test_typing_into_the_mixer(show):
    (mixer,) = show("Mixer([4, -2, 8, 0])")
    box = mixer.get_by_role("textbox").first
    for typed, words in [("6", "+2+8−2+6"), ("2.5", "−1.5+4.5"), ("60", "C1 is still 2.5")]:
        box.fill(typed)
        box.press("Enter")
        expect(mixer).to_contain_text(words)
        expect(box).to_have_value(typed)
    mixer.get_by_role("slider", name="C₁").press("ArrowRight")
    expect(box).to_have_value("3")


def test_a_tone_is_silent_until_asked_and_then_follows_its_slider(show):
    (tone,) = show("Tone()")
    sound, slider = tone.locator("audio"), tone.get_by_role("slider", name="Half-wavelength")
    slider.press("ArrowRight")
    expect(tone).to_contain_text("÷ 42 ≈ 381 Hz")
    expect(sound).to_have_js_property("duration", 1)
    expect(sound).to_have_js_property("currentTime", 0)
    sound.press("Space")
    expect(sound).to_have_js_property("ended", True)
    slider.press("ArrowRight")
    expect(tone).to_contain_text("÷ 44 ≈ 363.6 Hz")
    expect(sound).to_have_js_property("ended", True)


def test_pictures_follow_the_dark_theme(lab, show):
    (rule,) = show("SignRule()")
    lab.theme("Dark")
    expect(rule.locator("svg text").first).to_have_css("fill", "rgb(255, 255, 255)")
    lab.theme("Light")


def test_a_saved_notebook_shows_stills_with_a_new_kernel(lab, run):
    name = run(*(f"swm.widgets.{call}" for call in ALL))
    expect(lab.page.locator(".swm-live svg")).to_have_count(len(ALL))
    expect(lab.page.locator(".swm-still:visible")).to_have_count(0)
    lab.command("docmanager:save")
    lab.open(name)
    expect(lab.page.locator(".swm-still img:visible")).to_have_count(len(ALL))
    assert lab.page.locator(".swm-still img").evaluate_all("all => all.every(i => i.naturalWidth)")
    assert lab.problems() == []


def test_rebuild(lab, show):
    (rebuild,) = show("Rebuild(swm.datasets.nile())")
    rebuild.get_by_role("slider", name="Trains").press("ArrowRight")
    expect(rebuild.locator(".swm-sentence")).to_contain_text("2 trains. The error is 0.1")
    drag(lab.page, rebuild.get_by_role("slider"), 900)
    expect(rebuild).to_contain_text("All 100 trains. The error is 0:")


def test_for_a_screen_reader(lab, show):
    worked = show(*ALL)[ALL.index("WorkedExample()")]
    assert serious_findings(lab.page, ".swm-live") == []
    worked.get_by_role("slider", name="Step").press("End")
    press(worked, "Last")
    expect(worked.get_by_role("status").last).to_contain_text("(2/7; −38.5)")
    worked.get_by_label("Samples", exact=True).fill("x")
    press(worked, "Solve")
    expect(worked.get_by_role("status").first).to_contain_text("Not changed")


def test_on_a_phone_pictures_scroll_and_stay_legible(lab, show):
    lab.command("application:toggle-left-area")
    lab.page.set_viewport_size({"width": 390, "height": 800})
    views = show(*ALL)
    for view in views:
        assert view.evaluate("view => view.scrollWidth <= view.clientWidth")
        assert smallest_text(view) >= 10
    worked = views[ALL.index("WorkedExample()")]
    picture = worked.locator(".swm-picture")
    picture.evaluate("p => new Promise(done => { p.onscroll = done; p.scrollLeft = 200 })")
    press(worked, "Next")
    expect(worked).to_contain_text("step 2 of 20")
    expect(picture).to_have_js_property("scrollLeft", 200)
    lab.page.set_viewport_size({"width": 1200, "height": 1000})
    lab.command("application:toggle-left-area")


def test_on_a_phone_the_mixers_sum_is_in_view_with_its_sliders(lab, show):
    lab.command("application:toggle-left-area")
    lab.page.set_viewport_size({"width": 390, "height": 844})
    (mixer,) = show("Mixer()")
    mixer.evaluate("view => view.scrollIntoView()")
    for slider in mixer.get_by_role("slider").all():
        slider.press("ArrowRight")
        expect(slider).to_be_in_viewport()
        expect(mixer.locator("path[stroke='#009E73']")).to_be_in_viewport(ratio=1)
    lab.page.set_viewport_size({"width": 1200, "height": 1000})
    lab.command("application:toggle-left-area")


def test_after_a_restart_a_widget_says_what_to_do(lab, show):
    (rule,) = show("SignRule()")
    notice = rule.get_by_text("Run the cells again")
    expect(notice).to_be_hidden()
    lab.page.evaluate(f"{NOTEBOOK}.sessionContext.restartKernel()")
    expect(notice).to_be_visible()
    lab.run_all()
    expect(rule.locator("svg")).to_be_visible()
    expect(notice).to_be_hidden()


def test_running_a_cell_again_gives_a_new_widget_and_leaves_the_old_one_working(lab, run):
    run("made = []")
    run("made.append(swm.widgets.Sieve()); made[-1]", "print(len(made), 'made'); made[0]")
    lab.run_all()
    expect(lab.page.get_by_text("2 made")).to_be_visible()
    for index in range(2):
        view = lab.page.locator(".swm-live").nth(index)
        press(view, "Next")
        expect(view).to_contain_text("step 2 of 9")


def test_a_still_can_follow_its_widget(lab, run):
    follow = "w.observe(lambda _: w._refresh_still(), 'step')"
    name = run(f"w = swm.widgets.Sieve(); {follow}; w")
    press(lab.page, "Last")
    title = swm.widgets.Sieve()._frame_at(8).title
    expect(lab.page.locator(".swm-still")).to_contain_text(title)
    lab.command("docmanager:save")
    lab.open(name)
    expect(lab.page.locator(".swm-still:visible")).to_contain_text(title)


def test_widgets_outlive_a_collection_and_a_reload_of_the_page(lab, run):
    boxed = "import ipywidgets; ipywidgets.VBox([swm.widgets.Sieve([1, 2, 3])])"
    run("swm.widgets.Sieve();", boxed, "swm.widgets.Sieve()")
    expect(lab.page.locator(".swm-live svg")).to_have_count(2)
    lab.command("docmanager:save")
    lab.page.reload()
    for index, count in enumerate((4, 9)):
        view = lab.page.locator(".swm-live").nth(index)
        press(view, "Next")
        expect(view).to_contain_text(f"step 2 of {count}")
