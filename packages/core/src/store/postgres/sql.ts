export const VERSION = 1;

/** An index entry holds about 2,700 bytes, so keys are found by their start and told apart by their digest. */
const head = (key: string) => `left(${key}, 500)`;

export const HAS_SCHEMA = "SELECT 1 WHERE to_regclass('anyxmpp_entries') IS NOT NULL";

/** One transaction. Its lock keeps replicas that start together from colliding in the catalogue. */
export const CREATE_SCHEMA = `
  SELECT pg_advisory_xact_lock(hashtext('anyxmpp_stores'));
  CREATE TABLE IF NOT EXISTS anyxmpp_stores (
    id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    name text NOT NULL UNIQUE,
    version integer NOT NULL,
    holder text
  );
  CREATE TABLE IF NOT EXISTS anyxmpp_entries (
    store integer NOT NULL REFERENCES anyxmpp_stores ON DELETE CASCADE,
    digest bytea NOT NULL,
    key text COLLATE "C" NOT NULL,
    value text NOT NULL,
    PRIMARY KEY (store, digest)
  );
  CREATE INDEX IF NOT EXISTS anyxmpp_entries_key ON anyxmpp_entries (store, ${head("key")})`;

/** The server notices within 25 s that the holder's machine is gone, and keeps an idle holder. Commits are durable. */
export const CONFIGURE = `
  SELECT set_config(name, wanted, false)
  FROM (VALUES ('tcp_keepalives_idle', '10'), ('tcp_keepalives_interval', '5'), ('tcp_keepalives_count', '3'),
    ('tcp_user_timeout', '25000'), ('idle_session_timeout', '0'), ('synchronous_commit', 'on')) AS ours (name, wanted)
  JOIN pg_settings USING (name)
  WHERE name <> 'synchronous_commit' OR setting = 'off'`;

export const REGISTER = `
  INSERT INTO anyxmpp_stores (name, version) SELECT $1, ${VERSION}
  WHERE NOT EXISTS (SELECT FROM anyxmpp_stores WHERE name = $1) ON CONFLICT DO NOTHING`;

export const DESCRIBE = "SELECT id, version, holder FROM anyxmpp_stores WHERE name = $1";

/** The table's own id keeps the lock apart from those of other schemas and other programs. */
export const TRY_LOCK = "SELECT 1 WHERE pg_try_advisory_lock('anyxmpp_stores'::regclass::oid::integer, $1)";

export const UNLOCK = "SELECT pg_advisory_unlock('anyxmpp_stores'::regclass::oid::integer, $1)";

export const TAKE = "UPDATE anyxmpp_stores SET holder = $2 WHERE id = $1";

export const READ = `
  SELECT key, value FROM anyxmpp_entries
  WHERE store = $1 AND ${head("key")} >= ${head("$2")} AND ${head("key")} < ${head("$2")} || $3 AND starts_with(key, $2)`;

/**
 * One statement, so one transaction. It changes nothing, and returns no row, unless we are the holder.
 * FOR SHARE makes a new holder wait for it to end.
 */
export const WRITE = `
  WITH held AS (SELECT id FROM anyxmpp_stores WHERE id = $1 AND holder = $2 FOR SHARE),
  changes AS (
    SELECT id, sha256(convert_to(key, 'UTF8')) AS digest, key, value
    FROM held, unnest($3::text[], $4::text[]) AS given (key, value)
  ),
  removed AS (
    DELETE FROM anyxmpp_entries
    WHERE store = $1 AND digest = ANY (ARRAY(SELECT digest FROM changes WHERE value IS NULL))
  ),
  written AS (
    INSERT INTO anyxmpp_entries SELECT * FROM changes WHERE value IS NOT NULL
    ON CONFLICT (store, digest) DO UPDATE SET value = excluded.value
  )
  SELECT id FROM held`;
