"""Finds a Chromium for the report tests. Run as a script, it fetches one if there is none."""

import os
import shutil
import subprocess
import sys
from contextlib import suppress

from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome")
MISSING = "No Chromium was found or could be fetched. Install it (on Debian: apt-get install chromium)."


def find(playwright):
    return next(filter(None, map(shutil.which, (*NAMES, playwright.chromium.executable_path))), None)


if __name__ == "__main__":
    with sync_playwright() as driver:
        if not find(driver):
            with suppress(subprocess.TimeoutExpired):
                fetch = [sys.executable, "-m", "playwright", "install", "chromium"]
                subprocess.run(fetch, timeout=180, check=False, capture_output=True)
        if not find(driver):
            print(MISSING, "The browser tests will", "fail." if os.environ.get("CI") else "be skipped.")
