// Starts the system's Chromium, for tests and benchmarks.
import { chromium } from "playwright-core";
import { findProgram } from "../src/driver/process.js";

const PROGRAMS = [process.env.CHROMIUM, "chromium", "chromium-browser", "google-chrome"];

export function launchChromium() {
  return chromium.launch({
    executablePath: PROGRAMS.map((name) => name && findProgram(name, process.env)).find(Boolean),
    args: ["--disable-background-networking", "--disable-component-update"],
  });
}
