import { describe } from "vitest";
import { testExamples } from "./examples.js";

describe("locales, classes and contexts", () => testExamples("locales.txt"));
