"""The report in headless Chromium. Screenshots go to SONDE_SCREENSHOTS, if that is set."""

import os
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest
from conftest import Sonde
from playwright.sync_api import sync_playwright

TWENTY_ALGORITHMS = {
    'a "quoted", <b>label</b>': "nelder_mead",
    "auto": "auto",
    "cma_es": {"cma_es": {"population": {"sweep": [6, 12, 24]}, "initial_step": {"sweep": [0.1, 1, 3]}}},
    "pca": {"pca_mads": {"dimension": {"sweep": [1, 2, "ceil(n / 2)"]}, "lift": {"sweep": ["linear", "orthonormal"]}}},
    "mads": "mads",
    "gps": "gps",
    "broken": {"limit": {"evaluations": "evaluations < 20 ? 1 : -1", "steps": ["random_walk"]}},
}
CLASHES = """() => [...document.querySelectorAll('svg')].flatMap(svg => {
  const frame = svg.getBoundingClientRect();
  const boxes = [...svg.querySelectorAll('text')].map(text => [text.textContent, text.getBoundingClientRect()]);
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
                         && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const sticksOut = box => box.left < frame.left - 1 || box.right > frame.right + 1 || box.bottom > frame.bottom + 1;
  return boxes.filter(([, box], i) => sticksOut(box) || boxes.slice(0, i).some(([, other]) => overlap(box, other)))
              .map(([text]) => svg.querySelector('title').textContent + ': ' + text);
})"""


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    """20 algorithms, and 10,080 runs of which some fail."""
    sonde = Sonde(tmp_path_factory.mktemp("large"))
    problems = {"suite": "bbob", "instances": "1-3", "dimensions": [2, 3, 4, 5, 6, 8, 10]}
    sonde.run({"problems": [problems], "algorithms": TWENTY_ALGORITHMS, "budget": "30 * n"}, status=1)
    return sonde


@pytest.fixture(scope="module")
def page(large):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1300, "height": 1000})
        troubles = []
        page.on("pageerror", lambda error: troubles.append(error.message))
        page.on("request", lambda request: request.url.startswith(("file:", "blob:")) or troubles.append(request.url))
        page.goto((large.directory / "out/report.html").as_uri())
        if folder := os.environ.get("SONDE_SCREENSHOTS"):
            page.screenshot(path=Path(folder) / "report.png", full_page=True)
        yield page
        assert troubles == []


def test_it_is_small_and_answers_on_its_first_screen(large, page):
    assert len(large.table("runs")) == 10_080
    assert (large.directory / "out/report.html").stat().st_size < 10e6
    leader = large.table("tests")[0]["algorithm"]
    assert page.locator(".answer").inner_text().startswith(f"{leader} leads with a score of")
    assert page.locator(".answer").bounding_box()["y"] < 200
    assert page.locator("h2").all_inner_texts() == [
        "Scores", "Paired tests", "Data profiles", "Performance profiles", "Convergence", "By dimension",
        "By function group", "Swept parameters", "Credit", "Notes", "Missing and failed runs", "Pipelines",
        "Repeating the study",
    ]  # fmt: skip
    assert page.locator("b").count() == 0


def test_no_text_of_a_chart_is_covered_or_cut_and_nothing_scrolls_sideways(page):
    page.evaluate("document.querySelectorAll('details').forEach(folded => folded.open = true)")
    assert page.evaluate(CLASHES) == []
    for width in (400, 1300):
        page.set_viewport_size({"width": width, "height": 1000})
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_twenty_lines_differ_without_their_colours_and_can_be_singled_out(page):
    chart = page.locator("figure").nth(1)
    looks = chart.evaluate("""figure => [...figure.querySelectorAll('g:has(text)')].map(key =>
        key.children[0].getAttribute('stroke-dasharray') + key.children[1].getAttribute('d').split('m')[1])""")
    assert len(set(looks)) == len(looks) == 20
    chart.locator("g text").last.hover()
    assert chart.locator("g[data-faded]").count() == 2 * 19


def test_the_buttons_save_what_the_command_line_exports(large, page):
    large("export", "out", "figures")

    def saved(button):
        with page.expect_download() as download:
            button.click()
        return download.value.path().read_text(), large.directory / "out/figures" / download.value.suggested_filename

    for button in [page.get_by_role("button", name="LaTeX"), *page.get_by_role("button", name="CSV").all()[:4]]:
        text, exported = saved(button)
        assert text == exported.read_text()
    text, exported = saved(page.get_by_role("button", name="SVG").nth(1))
    assert ElementTree.canonicalize(text, strip_text=True) == ElementTree.canonicalize(
        exported.read_text(), strip_text=True
    )
