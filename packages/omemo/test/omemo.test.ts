// One file, so that one server serves all.
import { describe } from "vitest";
import { bots } from "./cases/bot.js";
import { chats } from "./cases/chats.js";
import { devices } from "./cases/devices.js";
import { files } from "./cases/files.js";
import { policies } from "./cases/policies.js";
import { recovery } from "./cases/recovery.js";
import { privateRooms } from "./cases/rooms.js";
import { senders } from "./cases/senders.js";
import { storage } from "./cases/storage.js";
import { startDevice, useServer } from "./support/users.js";

const server = useServer({ archive: true, httpsUpload: true });
const fixture = { server, device: async (options = {}) => startDevice(await server.account(), options) };

describe("chats", () => chats(fixture));
describe("bots", () => bots(fixture));
describe("other senders", () => senders(fixture));
describe("catching up", () => recovery(fixture));
describe("policies", () => policies(fixture));
describe("devices and trust", () => devices(fixture));
describe("rooms", () => privateRooms(fixture));
describe("files", () => files(fixture));
describe("the store", () => storage(fixture));
