import os

import pytest
from playwright.sync_api import sync_playwright

from trough.publish.chromium import FLAGS, find_chromium


@pytest.fixture(scope="module")
def browser():
    path = find_chromium()
    if path is None:
        reason = "Chromium is not installed: put it on PATH, or set TROUGH_CHROMIUM"
        (pytest.fail if os.environ.get("TROUGH_REQUIRE_CHROMIUM") else pytest.skip)(reason)
    with sync_playwright() as playwright:
        running = playwright.chromium.launch(executable_path=path, args=FLAGS)
        yield running
        running.close()
