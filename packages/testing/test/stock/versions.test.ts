import { startEjabberd, startProsody } from "@anyxmpp/testing";
import { describe } from "vitest";
import { testServerContract } from "../support/contract.js";

describe("ejabberd 24.12", () =>
  testServerContract((options) => startEjabberd({ ...options, version: "24.12" }), /^24\.12$/));
describe("Prosody 13", () =>
  testServerContract((options) => startProsody({ ...options, version: "13" }), /^13\./));
