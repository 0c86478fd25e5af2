import { client } from "@xmpp/client";
import type { CreateEntity } from "./entity.js";

export const createEntity = client as CreateEntity;
