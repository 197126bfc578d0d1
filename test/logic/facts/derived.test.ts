import { describe } from "vitest";
import { testExamples } from "../examples.js";

describe("types", () => testExamples("datatypes.txt"));
describe("functions", () => testExamples("functions.txt"));
describe("inductive definitions", () => testExamples("inductive.txt"));
describe("attributes", () => testExamples("attributes.txt"));
describe("proofs", () => testExamples("goals.txt"));
