"""The widgets' state. tests/browser checks what a page shows."""

import base64
import io
import re
import wave
from xml.etree import ElementTree

import numpy as np
import pytest
from widget_controls import control, open_widgets, shown

import swm_teach as swm
from swm_teach.widgets import MatrixBuilder, Mixer, Rebuild, Sieve, SignRule, Tone, WorkedExample
from swm_teach.widgets._frames.canvas import Canvas, Frame

STEPPERS = {
    "rule": SignRule,
    "cells": MatrixBuilder,
    "equations": lambda n: MatrixBuilder(n, by="equation", rows="trains"),
    "trains": lambda n: MatrixBuilder(n, by="train"),
    "worked": lambda n: WorkedExample([k * k % 11 - 4 for k in range(n)]),
    "zeros": lambda n: WorkedExample([0] * n),
    "extreme": lambda n: WorkedExample(["1e399", "1/3", "-1e-300", *range(13)][:n]),
    "sieve": lambda n: Sieve([k * k % 11 - 4 for k in range(n)]),
}


@pytest.mark.parametrize("n", [1, 2, 5, 16])
@pytest.mark.parametrize("kind", STEPPERS)
def test_every_step_is_new_and_makes_no_widgets(kind, n):
    widget = STEPPERS[kind](n)
    made, sentences = open_widgets(), set()
    for step in range(widget.n_steps):
        assert widget.step == step
        sentence, svg = re.match("(.*?)(<svg.*</svg>)", widget._picture.value).groups()
        assert len(ElementTree.fromstring(svg).get("aria-label")) > 10
        sentences.add(sentence)
        widget._go(step + 1)
    assert len(sentences) == widget.n_steps == widget.step + 1
    assert open_widgets() <= made


def test_the_control_bar_and_separate_state():
    widget, other = MatrixBuilder(8, by="train"), MatrixBuilder(8, by="train")
    seen = []
    widget.observe(lambda change: seen.append(change.new), "step")
    for label in ("Back", "Last", "Back", "First"):
        control(widget, label).click()
    control(widget, "Step").value = 4
    assert (seen, other.step) == ([8, 7, 0, 4], 0)
    assert "step 5 of 9" in shown(widget)
    with pytest.raises(swm.SWMError, match="from 0 to 8"):
        widget.step = 9


def test_sign_rule_shows_the_rule():
    widget = SignRule(6)
    for j in range(1, 7):
        for i in range(1, 7):
            control(widget, "Train").value = j
            control(widget, "Sample").value = i
            sign = "+" if swm.sign(i, j, 6) > 0 else "−"
            q, r = divmod(i, 7 - j)
            assert f"At sample {i}, train {j} is {sign}C{j}" in shown(widget)
            assert f"{i} ÷ {7 - j} gives Q = {q} and R = {r}" in shown(widget)
            assert re.findall(r'font-size="17">([+−])<', widget._picture.value) == [sign]


def test_sign_rules_two_sliders_follow_its_step():
    widget = SignRule(8)
    widget.step = 42
    assert (control(widget, "Sample").value, control(widget, "Train").value) == (3, 6)
    assert widget.n_steps == 64


def test_matrix_builder_turns_over_and_ends_on_the_equations():
    widget = MatrixBuilder(4, by="equation")
    widget.step = 3
    assert "eq. 3+C1+C2−C3+C4" in shown(widget)
    control(widget, "Rows").value = "trains"
    assert "S3+C3+C3−C3−C3" in shown(widget)
    control(widget, "Last").click()
    assert "+C1−C2−C3−C4eq. 4= V4" in shown(widget)


@pytest.mark.parametrize("make", [WorkedExample, Sieve])
@pytest.mark.parametrize("typed", ["1, <b>x</b>", "", "1 " * 17, "1e999999999"])
def test_bad_typing_keeps_the_last_good_state(make, typed):
    widget = make()
    widget.step = 4
    picture = widget._picture.value
    control(widget, "Samples").value = typed
    assert "Not changed" in shown(widget)
    assert "<b>" not in widget._message.value
    assert (widget.step, widget._picture.value) == (4, picture)
    control(widget, "Samples").value = "7, 2"
    control(widget, "Last").click()
    assert "Not changed" not in shown(widget)
    assert "4.5" in shown(widget)


@pytest.mark.parametrize(
    "values", [[4, -2, 8, 0], [84, -152, 63], [0.1, 0.25], ["1/3", 0], [5e6, 1]]
)
def test_the_mixer_can_be_matched(values):
    mixer = Mixer(values)
    assert mixer.error == pytest.approx(sum(abs(swm.analyze(values).values)))
    for slider, c in zip(mixer._sliders, swm.transform(values), strict=True):
        assert "Matched" not in shown(mixer) or abs(c) < slider.step
        slider.value = round(c / slider.step) * slider.step
    assert "Matched" in shown(mixer)
    control(mixer, "Reset").click()
    assert not any(mixer.coefficients)


@pytest.mark.parametrize("values", [[4, -2, 8, 0], [16, 12, 12, 4, 8, 0, 0, -8], [0.9, 0.1]])
def test_the_mixer_reaches_its_largest_sample(values):
    assert all(-s.min == s.max >= max(values) for s in Mixer(values)._sliders)


def test_a_slider_of_sixteenths_has_a_notch_at_its_end():
    mixer = Mixer([0.0625, 0.0625])
    mixer._sliders[0].value = mixer._sliders[0].max
    assert mixer.coefficients == [0.125, 0]


@pytest.mark.parametrize(("typed", "value"), [("6", 6), ("2.5", 2.5), ("−1/3", -1 / 3)])
def test_the_mixer_takes_a_value_as_it_is_typed(typed, value):
    mixer = Mixer([4, -2, 8, 0])
    control(mixer, "C₂ =").value = typed
    assert (mixer.coefficients, control(mixer, "C₂ =").value) == ([0, value, 0, 0], typed)
    assert mixer._sliders[1].value == round(value)
    mixer._sliders[1].value = -4
    assert (mixer.coefficients[1], control(mixer, "C₂ =").value) == (-4, "−4")


@pytest.mark.parametrize(("typed", "why"), [("60", "from −10 to 10"), ("six", "not a number")])
def test_the_mixer_says_why_it_refuses_a_value(typed, why):
    mixer = Mixer([4, -2, 8, 0])
    control(mixer, "C₁ =").value = typed
    assert why in shown(mixer)
    assert not any(mixer.coefficients)


def test_a_typed_value_near_the_answer_is_no_match():
    mixer = Mixer([3, 1])
    control(mixer, "C₁ =").value, control(mixer, "C₂ =").value = "2.4", "1"
    assert "Matched" not in shown(mixer)
    assert mixer.error == pytest.approx(0.8)


def test_each_right_move_raises_the_mixers_headline():
    mixer = Mixer([4, -2, 8, 0])
    control(mixer, "C₃ =").value = "-5"  # This fits the second jump, until C₄ is set.
    assert "0 of 3. Make samples 1 and 2 off by the same amount." in shown(mixer)
    for name, value, headline in [
        ("C₄ =", "3", "1 of 3. Make samples 2 and 3"),
        ("C₃ =", "-2", "2 of 3. Make samples 3 and 4"),
        ("C₂ =", "1", "3 of 3. Now lift or lower"),
        ("C₁ =", "2", "✓ Matched"),
    ]:
        control(mixer, name).value = value
        assert headline in shown(mixer)


@pytest.mark.parametrize(
    ("half", "working"), [(8, "16 = 1,000"), (18, "36 ≈ 444.4"), (20, "40 = 400"), (40, "80 = 200")]
)
def test_a_tone_sounds_at_the_frequency_that_it_works_out(half, working):
    tone = Tone()
    control(tone, "Half-wavelength").value += half - 20
    assert f"16,000 ÷ {working} Hz" in shown(tone)
    assert f"l = {half} samples" in shown(tone)
    data = base64.b64decode(re.search('audio/wav;base64,(.*?)"', tone._picture.value)[1])
    with wave.open(io.BytesIO(data)) as sound:
        assert sound.getframerate() == sound.getnframes() == 16_000
        levels = np.frombuffer(sound.readframes(16_000), np.uint8) - 128.0
    assert abs(np.fft.rfft(levels)).argmax() == round(tone.frequency) == round(8000 / half)


@pytest.mark.parametrize(
    ("by", "rows", "caption"),
    [
        ("train", "equations", "column of this table is a train"),
        ("train", "trains", "row of this table is a train"),
        ("equation", "equations", "row of this table is an equation"),
        ("equation", "trains", "column of this table is an equation"),
    ],
)
def test_matrix_builders_caption_names_the_line_that_it_fills(by, rows, caption):
    assert caption in shown(MatrixBuilder(3, by=by, rows=rows))


@pytest.mark.parametrize(
    "call",
    [
        lambda: Tone(7),
        lambda: SignRule(17),
        lambda: MatrixBuilder(0),
        lambda: Mixer([]),
        lambda: Rebuild([]),
    ],
)
def test_bad_sizes(call):
    with pytest.raises(swm.SWMError):
        call()


def test_rebuild_shows_what_approximate_chooses():
    nile = swm.datasets.nile()
    widget, counts = Rebuild(nile), []
    for step in range(widget.n_steps - 1):
        widget.step = step
        counts.append(int(widget._counter.value.split()[0]))
        fit = swm.approximate(nile, counts[-1])
        assert widget.approximation.dyads.tolist() == fit.dyads.tolist()
        assert f"The error is {fit.error:#.2g}:" in shown(widget)
    assert counts == [*range(1, 11), 12, 15, 20, 25, 30, 40, 50, 75]
    control(widget, "Trains").value += 1
    assert "All 100 trains. The error is 0:" in shown(widget)
    assert widget.approximation.reconstruct() == pytest.approx(nile.values)


def test_rebuild_ends_on_the_trains_that_fit_exactly():
    coefficients = np.zeros(300)
    coefficients[[3, 50, 90, 120, 160, 200, 230, 260, 280, 290, 297]] = range(1, 12)
    widget = Rebuild(swm.inverse_transform(coefficients))
    control(widget, "Last").click()
    assert "11 trains. The error is 0:" in shown(widget)


def test_rebuild_draws_the_samples_and_the_sum():
    svg = ElementTree.fromstring(
        re.search("<svg.*</svg>", Rebuild([3, 1, -1, -3])._picture.value)[0]
    )
    dots = [float(dot.get("cy")) for dot in svg.findall("circle")[:4]]
    green = svg.find("path[@stroke='#009E73']").get("d")
    heights = [float(y) for y in re.findall(r",(\S+)", green)]
    # The sum is 2, 2, −2, −2, which is half-way between each pair of samples.
    assert heights == pytest.approx([np.mean(dots[:2])] * 4 + [np.mean(dots[2:])] * 4, abs=0.1)
    assert dots == sorted(dots)


@pytest.mark.parametrize(
    "values",
    [[3], [0, 0], [5] * 200, [1e300, -1e300, 0], [1e-310, 0], [1e9, 1e9 + 1e-6], ["1/3", 2]],
)
def test_rebuild_draws_odd_series_and_ends_exact(values):
    widget = Rebuild(values)
    for step in range(widget.n_steps):
        widget.step = step
        assert not re.search("nan|inf", widget._picture.value)
    assert "The error is 0:" in shown(widget)


def test_a_users_text_stays_text_in_a_picture():
    text = """<b>&amp;"' </text><script>"""
    canvas = Canvas(50, text)
    canvas.text(0, 0, text)
    frame = Frame(text, text, canvas, (text,))
    image = ElementTree.fromstring(re.search("<img.*?>", frame.html(still=True))[0] + "</img>")
    still = base64.b64decode(image.get("src").partition(",")[2])
    for svg in (canvas.svg(), still):
        assert list(ElementTree.fromstring(svg).itertext()) == [text]
    assert ElementTree.fromstring(canvas.svg()).get("aria-label") == text
    assert image.get("alt") == text
    assert not re.search("<b>|<script>", frame.html() + frame.html(still=True))


@pytest.mark.parametrize("make", [SignRule, MatrixBuilder, WorkedExample, Sieve, Mixer])
def test_a_still_shows_no_more_than_the_widget_opens_on(make):
    widget = make()
    still = base64.b64decode(re.search('base64,(.*?)"', widget._still()["text/html"])[1]).decode()
    assert re.findall("<text.*?</text>", still) == re.findall(
        "<text.*?</text>", widget._picture.value
    )
    assert getattr(widget, "step", 0) == 0


@pytest.mark.parametrize("kind", STEPPERS)
def test_a_saved_page_holds_the_live_frames(kind, tmp_path):
    widget, live = STEPPERS[kind](3), []
    widget.save(tmp_path / "a.html")
    for step in range(widget.n_steps):
        widget.step = step
        live.append((widget._counter.value, widget._picture.value))
    page = (tmp_path / "a.html").read_text("utf-8")
    assert re.findall('<template data-label="(.*?)">(.*?)</template>', page) == live
    assert "http" not in page


@pytest.mark.parametrize("name", ["lesson.ipynb", "missing/a.html", None])
def test_a_bad_place_to_save_loses_nothing(name, tmp_path):
    (tmp_path / "lesson.ipynb").write_text("my answers")
    with pytest.raises(swm.SWMError):
        Sieve().save(name and tmp_path / name)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["my answers"]
