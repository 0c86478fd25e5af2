// Compares the public API with the reports in api/, or with --update rewrites them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { capture } from "../lib/capture.mjs";
import { scratchFolder } from "../lib/scratch.mjs";
import { at, conclude, PACKAGES, read } from "../lib/workspace.mjs";
import { report } from "./api-report.mjs";
import { anyProblems, commentProblems } from "./api-rules.mjs";

const scratch = scratchFolder();

function difference(file, text) {
  writeFileSync(join(scratch, "now.md"), text);
  // git exits with 1 when the files differ.
  return capture("git", ["diff", "--no-index", at(file), join(scratch, "now.md")]).catch(
    (error) => error.message,
  );
}

const problems = [...commentProblems()];
for (const name of PACKAGES) {
  const [file, text] = [`api/${name}.md`, await report(name, scratch)];
  if (process.argv.includes("--update")) writeFileSync(at(file), text);
  if (read(file) !== text) {
    const advice = `${file}: the API has changed. If that is meant, run \`npm run api\` and commit the result.`;
    problems.push(`${await difference(file, text)}\n${advice}`);
  }
  problems.push(...anyProblems(file, text));
}
conclude(problems, "api/ matches the public API");
