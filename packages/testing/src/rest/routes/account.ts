import { type Call, Refusal, type Routes } from "../call.js";
import type { RestAccountState, RestReply } from "../types.js";

function unusedEmail(call: Call, field: string): string {
  const email = call.text(field);
  if (!/^[^@\s]+@[^@\s]+$/.test(email)) throw new Refusal(400, `${field} is not an email address`);
  if (call.state.byEmail(email)) throw new Refusal(409, "Email id already exists", 22);
  return email;
}

function confirmedBy(call: Call, passwordField: string): RestAccountState {
  const { me } = call;
  if (call.text(passwordField) !== me.password) throw new Refusal(403, "Wrong password");
  return me;
}

function replaceTokens({ state }: Call, account: RestAccountState): RestReply {
  state.revokeAuthTokens(account.profileId);
  return { body: state.openSessionWithAuthToken(account) };
}

export const accountRoutes: Routes = {
  "POST /v3.1/users": (call) => {
    call.text("token");
    call.text("captchaToken");
    call.field("optIn", "boolean");
    const birthday = call.field("birthday", "number");
    const adult = new Date(birthday);
    adult.setUTCFullYear(adult.getUTCFullYear() + 18);
    if (!Number.isInteger(birthday) || !(adult.getTime() <= Date.now())) {
      throw new Refusal(400, "birthday must be Unix milliseconds, at least 18 years ago");
    }
    const account = call.state.addAccount(unusedEmail(call, "email"), call.text("password"));
    return { status: 201, body: call.state.openSessionWithAuthToken(account) };
  },

  "POST /v3/sessions": (call) => {
    const { state } = call;
    call.text("token");
    const account = state.byEmail(call.text("email"));
    if ("authToken" in call.payload) {
      const authToken = call.text("authToken");
      if (account && state.ownsAuthToken(account, authToken)) return { body: state.openSession(account) };
    } else if (call.text("password") === account?.password) {
      return { body: state.openSessionWithAuthToken(account) };
    }
    throw new Refusal(401, "Invalid credentials");
  },

  "POST /v3/users/update-password": (call) => {
    const me = confirmedBy(call, "oldPassword");
    me.password = call.text("newPassword");
    return replaceTokens(call, me);
  },

  "POST /v3/users/email": (call) => {
    const me = confirmedBy(call, "password");
    me.email = unusedEmail(call, "newEmail");
    return replaceTokens(call, me);
  },

  "DELETE /v3/me/profile": (call) => {
    const { profileId } = call.meWithoutPayload();
    call.state.revokeAuthTokens(profileId);
    call.state.accounts.delete(profileId);
  },

  "PUT /v3/me/profile": (call) => {
    const { me } = call;
    for (const name of ["aboutMe", "displayName"]) call.field(name, "string");
    for (const name of ["bodyType", "ethnicity", "relationshipStatus", "height", "weight"]) {
      call.field(name, "number");
    }
    for (const name of ["grindrTribes", "lookingFor"]) call.list(name, "number");
    for (const name of ["showAge", "showDistance"]) call.field(name, "boolean");
    call.field("socialNetworks", "object");
    if (call.field("age", "number") < 18) throw new Refusal(400, "age must be at least 18");
    me.profile = call.payload;
  },

  "GET /v3/me/prefs": ({ me }) => ({
    body: {
      chatPix: Object.fromEntries(
        [...me.savedPhotos].map(([mediaHash, timestamp]) => [mediaHash, { mediaHash, timestamp }]),
      ),
      filters: {},
      phrases: {},
      quickyChatPixHash: null,
      quickyPhraseId: null,
      settings: { unitSystem: 1 },
    },
  }),
};
