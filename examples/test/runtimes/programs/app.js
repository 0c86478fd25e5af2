// React Native's own JavaScript for URL, AbortController, Promise and arrays, as an app gets it at start-up.
import "react-native/Libraries/Core/setUpGlobals";
import "react-native/Libraries/Core/polyfillPromise";
import "react-native/Libraries/Core/polyfillArrayES2023Methods";
import "react-native/Libraries/Core/setUpXHR";
import * as anyxmpp from "anyxmpp";
import { omemo } from "anyxmpp/omemo";
import { exchange } from "./exchange.cjs";

globalThis.run = (job) => exchange(anyxmpp, omemo, JSON.parse(job)).then(JSON.stringify);
