import { execFile } from "node:child_process";

/** Runs a program and resolves with its output. A failure rejects, with the output as its message. */
export function capture(command, args, options = {}) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { maxBuffer: 1 << 26, timeout: 300_000, ...options }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      const output = `${stdout}${stderr}`.trim() || error.message.trim();
      reject(new Error(error.killed ? `${output}\nIt timed out.` : output, { cause: error }));
    });
  });
}

export const captureNode = (args, options) => capture(process.execPath, args, options);
