import { type Element, NS, UsageError, xml } from "@anyxmpp/core";
import type { FormValues } from "../forms/field.js";
import { DataForm } from "../forms/form.js";

export const NS_OWNER = `${NS.muc}#owner`;

/** A room's settings. Those left out stay as they are. */
export interface RoomConfig {
  name?: string | undefined;
  description?: string | undefined;
  /** The room outlives its last occupant. */
  persistent?: boolean | undefined;
  /** The service lists it. */
  public?: boolean | undefined;
  membersOnly?: boolean | undefined;
  /** Only those with voice may speak. */
  moderated?: boolean | undefined;
  /** Only moderators see occupants' own addresses. */
  anonymous?: boolean | undefined;
  /** An empty one removes it. */
  password?: string | undefined;
  /** Any other setting, by its name in `getConfig()`. */
  fields?: FormValues | undefined;
}

export function configElement(config: RoomConfig): Element {
  const {
    name,
    description,
    persistent,
    membersOnly,
    moderated,
    anonymous,
    password,
    fields,
    public: listed,
    ...rest
  } = config;
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined)
    throw new UsageError(`"${unknown}" is not a room setting. Put a field of getConfig() under fields.`);
  const named = Object.entries({
    roomname: name,
    roomdesc: description,
    persistentroom: persistent,
    publicroom: listed,
    membersonly: membersOnly,
    moderatedroom: moderated,
    whois: anonymous === undefined ? undefined : anonymous ? "moderators" : "anyone",
    passwordprotectedroom: password === undefined ? undefined : password !== "",
    roomsecret: password,
  }).flatMap(([key, value]) => (value === undefined ? [] : [[`muc#roomconfig_${key}`, value]]));
  const values: FormValues = { ...Object.fromEntries(named), ...fields };
  // A wholly empty form asks for the service's defaults.
  const formType = Object.keys(values).length > 0 ? `${NS.muc}#roomconfig` : undefined;
  return xml("query", NS_OWNER, DataForm.submission(formType, values).toElement());
}
