import { Client } from "@xmpp/client-core";
import withBind2 from "@xmpp/client-core/src/bind2/bind2.js";
import withFast from "@xmpp/client-core/src/fast/fast.js";
import withIqCaller from "@xmpp/iq/caller.js";
import withMiddleware from "@xmpp/middleware";
import withBinding from "@xmpp/resource-binding";
import withSasl from "@xmpp/sasl";
import withSasl2 from "@xmpp/sasl2";
import withStreamFeatures from "@xmpp/stream-features";
import SaslFactory from "saslmechanisms";
import type { CreateEntity, Entity } from "./entity.js";

/** The parts of `@xmpp/client` that we use. Its entry point would load its transports and `node:dns` too. */
export const createEntity: CreateEntity = ({ credentials, resource, ...options }) => {
  const entity = new Client(options);
  const middleware = withMiddleware({ entity });
  const parts = {
    entity,
    saslFactory: new SaslFactory(),
    streamFeatures: withStreamFeatures({ middleware }),
    iqCaller: withIqCaller({ entity, middleware }),
  };
  const sasl2 = withSasl2<{ setup(parts: object): void }>(parts, credentials);
  const fast = withFast({ entity, sasl2 });
  sasl2.setup({ fast });
  withSasl(parts, credentials);
  withBinding(parts, resource);
  return Object.assign(entity, parts, {
    sasl2,
    fast,
    bind2: withBind2({ entity, sasl2 }, resource),
  }) as object as Entity;
};
