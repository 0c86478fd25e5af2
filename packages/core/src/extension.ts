/** Makes a function of a connection that calls `create` once for each connection, and then returns the same instance. */
export function defineExtension<Host extends object, Extension>(
  create: (connection: Host) => Extension,
): (connection: Host) => Extension {
  const instances = new WeakMap<Host, Extension>();
  return (connection) => {
    if (!instances.has(connection)) instances.set(connection, create(connection));
    return instances.get(connection) as Extension;
  };
}
