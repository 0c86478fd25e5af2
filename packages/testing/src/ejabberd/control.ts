import { DOMAIN as host } from "../server/account.js";
import type { Control, TestOccupant } from "../server/types.js";
import type { Ejabberd } from "./types.js";

/** The server-neutral commands, in terms of ejabberd's API. */
export function ejabberdControl(api: Ejabberd["api"]): Control {
  const run = async (command: string, args: object) => void (await api(command, args));
  return {
    register: (user, password) => run("register", { user, host, password }),
    changePassword: (user, newpass) => run("change_password", { user, host, newpass }),
    sessions: (user) => api("user_resources", { user, host }),
    endSessions: (user) => run("kick_user", { user, host }),
    sendStanza: ({ from, to, stanza }) => run("send_stanza", { from, to, stanza }),
    async occupants(room) {
      const [name, service] = room.split("@");
      try {
        return await api<TestOccupant[]>("get_room_occupants", { name, service });
      } catch (error) {
        // Asked only now, since a room can end between two commands.
        if ((await api<string[]>("muc_online_rooms", { service })).includes(room)) throw error;
        return [];
      }
    },
  };
}
