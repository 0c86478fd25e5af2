import type { Routes } from "../call.js";
import type { ServiceState } from "../state.js";

const numbered = (...names: string[]) => names.map((name, index) => ({ fieldId: index + 1, name }));

export const MANAGED_FIELDS = {
  lookingFor: numbered("Friends", "Chat", "Dates"),
  relationshipStatus: numbered("Single", "Dating", "Exclusive", "Committed"),
  bodyType: numbered("Toned", "Average"),
  ethnicity: numbered("Asian", "Black"),
  grindrTribes: numbered("Bear", "Clean-Cut"),
  reportReasons: numbered(
    "Offensive profile image",
    "Offensive profile text",
    "Abuse",
    "Impersonation",
    "Spam",
  ),
};

function bootstrap({ urls, chatDomain, settings }: ServiceState): object {
  const web = (url: string) => [
    { host: "127.0.0.1", port: Number(new URL(url).port), protocol: "http", path: "" },
  ];
  const chat = (port: number, protocol: string) => [{ host: chatDomain, domain: chatDomain, port, protocol }];
  const services = { api: web(urls.api), authenticationWeb: web(urls.api) };
  if (settings.bootstrap === "legacy") {
    const now = Date.now();
    return {
      configuration: {
        app: { cascadeTtl: settings.nearbyTtlMs, profileQuantityPerCascadePage: 100 },
        serverTime: now,
        serverTimeMillis: now,
        user: { userRole: "Free" },
      },
      services: { ...services, chat: chat(5222, "xmpp"), media: web(urls.cdn), upload: web(urls.upload) },
    };
  }
  return {
    services: {
      ...services,
      chat_v2: chat(5333, "modified xmpp"),
      secureChat_v2: chat(453, "modified xmpps"),
    },
    captcha: { enabled: true, captchaUrl: `${urls.api}/captcha.html` },
    brazeEnabled: true,
    legalAgreements: {
      termsOfServiceUrl: `${urls.api}/terms.html`,
      privacyPolicyUrl: `${urls.api}/privacy.html`,
      latestTermsOfServiceVersion: "20220706",
      latestPrivacyPolicyVersion: "20220706",
    },
  };
}

export const configRoutes: Routes = {
  "GET /v3/bootstrap": ({ state }) => ({ body: bootstrap(state) }),
  "GET /v3/managed-fields": () => ({ body: { fields: MANAGED_FIELDS } }),
};
