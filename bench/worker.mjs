// One measurement in a process of its own. It loads only the client that it measures.
const { client, task, ...input } = JSON.parse(process.argv[2]);

async function measure() {
  // Node 20 has none, and on later ones this keeps the WebSocket the same for all clients.
  if (input.account?.service.startsWith("ws")) globalThis.WebSocket = (await import("ws")).WebSocket;
  const start = performance.now();
  const { create } = client ? await import(`./clients/${client}.mjs`) : {};
  if (task === "import") return { time: performance.now() - start };
  const [file, name] = task.split(".");
  return (await import(`./tasks/${file}.mjs`))[name](create, input);
}

process.stdout.write(JSON.stringify(await measure()), () => process.exit());
