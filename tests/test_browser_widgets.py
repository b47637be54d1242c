"""The widgets in real JupyterLab: click, drag, type, and read the page."""

import pytest
from playwright.sync_api import expect

import swm_teach as swm

pytestmark = pytest.mark.browser
expect.set_options(timeout=30_000)

ALL = [f"{name}()" for name in swm.widgets.__all__]


def press(view, label):
    view.get_by_role("button", name=label, exact=True).click()


def drag(page, handle, pixels):
    handle.hover()
    box = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + pixels, box["y"], steps=4)
    page.mouse.up()


def test_sign_rule_by_mouse_and_keyboard(lab):
    rule, other = lab.show("SignRule(i=2, j=6)", "SignRule()")
    press(rule, "Next")
    expect(rule).to_contain_text("sample 3 is the last of semi-wave 1")
    lab.page.keyboard.press("Space")
    expect(rule).to_contain_text("Equation 4 has −C6")
    for _ in range(3):  # Past Last and Play, to the slider.
        lab.page.keyboard.press("Tab")
    lab.page.keyboard.press("ArrowRight")
    expect(rule).to_contain_text("step 45 of 64")
    drag(lab.page, rule.locator(".noUi-handle").first, -400)
    expect(rule).to_contain_text("step 1 of 1")
    expect(other).to_contain_text("step 1 of 64")


def test_matrix_builder_plays_to_the_equations(lab):
    (builder,) = lab.show("MatrixBuilder(3)")
    builder.get_by_label("Fill by").select_option(label="train")
    builder.get_by_label("Rows are").select_option(index=1)
    expect(builder).to_contain_text("Train 1. It starts")
    expect(builder).to_contain_text("is a train, as in the paper's figure 2")
    press(builder, "Play")
    expect(builder.get_by_role("button", name="Pause")).to_be_visible()
    expect(builder).to_contain_text("3 equations in 3 unknowns")
    expect(builder.get_by_role("button", name="Play", exact=True)).to_be_visible()


def test_typing_into_the_solvers(lab):
    worked, sieve = lab.show("WorkedExample()", "Sieve()")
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


def test_controls_stay_put_and_fit_800_pixels(lab):
    lab.page.set_viewport_size({"width": 800, "height": 1000})
    lab.command("application:toggle-left-area")
    views = lab.show(*ALL)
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


def test_mixer(lab):
    (mixer,) = lab.show("Mixer([3, 1])")
    for handle, presses in zip(mixer.locator(".noUi-handle").all(), (2, 1), strict=True):
        for _ in range(presses):
            handle.press("ArrowRight")
    expect(mixer).to_contain_text("Matched")
    drag(lab.page, mixer.locator(".noUi-handle").first, 900)
    expect(mixer).to_contain_text("Remaining error 6")


def test_practice(lab):
    (practice,) = lab.show("Practice(seed=7)")
    for answer, words in (([-4, 5, -3, 7], "reverse order"), ([7, -3, 5, -4], "Correct")):
        for box, number in zip(practice.get_by_role("textbox").all(), answer, strict=True):
            box.fill(str(number))
        press(practice, "Check")
        expect(practice).to_contain_text(words)
    press(practice, "Hint")
    expect(practice).to_contain_text("Hint 1 of")
    press(practice, "Next problem")
    expect(practice).to_contain_text("Problem 2")


def test_explorer_paste_upload_and_download(lab, tmp_path):
    (explorer,) = lab.show("Explorer()")
    explorer.locator("textarea").fill("5 1 3 -1")
    press(explorer, "Use pasted")
    expect(explorer).to_contain_text("4 samples. The rate is not known")
    # Over 10 MB, which Jupyter's own limit would drop.
    rows = "".join(f"{i / 500:.40f},{i % 7:.40f},{i % 5:.40f}\n" for i in range(100_000))
    (tmp_path / "lab.csv").write_text("time (s),left (V),right (V)\n" + rows)
    with lab.page.expect_file_chooser() as chooser:
        explorer.locator(".widget-upload").click()
    chooser.value.set_files(tmp_path / "lab.csv")
    expect(explorer).to_contain_text("left. 100,000 samples, 500 per s")
    explorer.get_by_label("Column").select_option(index=1)
    expect(explorer).to_contain_text("right. 100,000 samples")
    press(explorer, "Save dyads as CSV")
    with lab.page.expect_download() as download:
        explorer.get_by_role("link").click()
    expected = swm.analyze([i % 5 for i in range(100_000)], rate=500, unit="V").to_csv()
    assert download.value.path().read_text("utf-8-sig") == expected
    drag(lab.page, explorer.locator(".noUi-handle").last, -100)
    expect(explorer).to_contain_text("right, samples 1 to")


def test_pictures_follow_the_dark_theme(lab):
    (rule,) = lab.show("SignRule()")
    lab.theme("Dark")
    expect(rule.locator("svg text").first).to_have_css("fill", "rgb(255, 255, 255)")
    lab.theme("Light")


def test_a_saved_notebook_shows_stills_with_a_new_kernel(lab):
    name = lab.run_cells("import swm_teach as swm", *(f"swm.widgets.{call}" for call in ALL))
    expect(lab.page.locator(".swm-live svg")).to_have_count(len(ALL))
    expect(lab.page.locator(".swm-still:visible")).to_have_count(0)
    lab.command("docmanager:save")
    lab.open(name)
    expect(lab.page.locator(".swm-still img:visible")).to_have_count(len(ALL))
    assert lab.page.locator(".swm-still img").evaluate_all("all => all.every(i => i.naturalWidth)")
    assert lab.problems() == []
