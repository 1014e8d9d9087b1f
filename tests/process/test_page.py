"""The page of check --html, in headless Chromium."""
import json
import os
import shutil

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

from support import DEPENDENT, ROOT, InScratch, grid, run

OFFLINE = ("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
           "--disable-background-networking", "--disable-component-update",
           "--disable-dev-shm-usage", "--window-size=1400,900")


def open_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in (*OFFLINE, *(["--no-sandbox"] if os.geteuid() == 0 else [])):
        options.add_argument(flag)
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class Page(InScratch):
    @classmethod
    def setUpClass(cls):
        cls.browser = open_browser()
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, file):
        page = self.folder / "page.html"
        self.assertIn(run("check", file, "--html", page).returncode, (0, 1))
        self.browser.get(page.as_uri())

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def at(self, right, down):
        """From the middle of the canvas."""
        return webdriver.ActionChains(self.browser).move_to_element_with_offset(
            self.find("#mesh"), right, down)

    def cell_at(self, right, down):
        self.at(right, down).click().perform()
        return self.find("#cell").text

    def pixels(self):
        return self.browser.execute_async_script(
            "requestAnimationFrame(() => requestAnimationFrame("
            "() => arguments[0](document.getElementById('mesh').toDataURL())))")

    def test_a_click_on_a_cell_lists_its_functions(self):
        self.open(self.write("in", json.dumps(grid(3, 1))))
        self.assertIn("A basis.", self.find("#verdict").text)
        self.assertEqual(self.cell_at(5, 5), "The cell [[1,2],[1,2]]: 4 functions")
        self.assertEqual(self.find("#functions").text.splitlines(),
                         ["5: B[0,1,2; 0,1,2]", "6: B[1,2,3; 0,1,2]",
                          "9: B[0,1,2; 1,2,3]", "10: B[1,2,3; 1,2,3]"])

    def test_a_click_on_a_finding_lights_it(self):
        self.open(DEPENDENT)
        seen = {dark := self.pixels()}
        for topic, label in (("relation:0", "8 functions in a relation"),
                             ("locally_independent", "locally_independent fails")):
            self.find(f"[data-topic='{topic}']").click()
            self.assertIn(label, self.find("#legend").text)
            self.assertNotIn(self.pixels(), seen)
            seen.add(self.pixels())
        self.find("[aria-pressed=true]").click()
        self.find("#whole").click()
        self.assertEqual(self.pixels(), dark)

    def test_panning_and_zooming_among_30000_functions(self):
        self.open(self.write("in", json.dumps(grid(173))))
        middle = "The cell [[86,87],[86,87]]: 16 functions"
        self.assertNotEqual(self.cell_at(20, 0), middle)
        for _ in range(5):
            self.find("#in").click()
        self.assertEqual(self.cell_at(20, 0), middle)
        self.at(0, 0).click_and_hold().move_by_offset(250, 0).release().perform()
        self.assertNotEqual(self.cell_at(0, 0), middle)
        self.assertEqual(self.cell_at(250, 0), middle)

    def test_graphs_volumes_and_triangles(self):
        for case, cell in (("tdhb/example3-quintic", r"The cell \[\[.*: \d+ functions"),
                           ("generated/lr-dependent-3d", r"The cell (.*\],\[){2}.*: \d+ functions"),
                           ("generating-systems/zp-theorem10", r"A triangle of level \d: \d+ fun")):
            self.open(ROOT / "cases" / f"{case}.json")
            self.assertRegex(self.cell_at(7, 3), cell)

    def test_a_title_and_a_name_stay_text(self):
        title = "</script><img src=x onerror=alert(1)><!-- SCENE_GOES_HERE"
        self.open(self.write("<b>in", json.dumps({**grid(1), "title": title})))
        self.assertEqual(self.find("#title").text, title)
        self.assertIn("<b>in: ", self.find("#report").text)
        self.assertEqual(self.browser.find_elements(By.CSS_SELECTOR, "img, b"), [])
