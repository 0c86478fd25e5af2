// One measurement in a process of its own. It loads only the client that it measures.
const { client, task, ...input } = JSON.parse(process.argv[2]);

async function measure() {
  if (task === "floor") return (await import("./floor.mjs")).floor(input);
  if (task === "scale" || task === "heap") return (await import("./scaling.mjs"))[task](input);
  const { create } = await import(`./clients/${client}.mjs`);
  return (await import("./compared.mjs"))[task](create, input);
}

process.stdout.write(JSON.stringify(await measure()), () => process.exit());
