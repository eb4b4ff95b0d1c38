#!/usr/bin/env node
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import sirv from "sirv";

const USUAL_PORT = 5173;
const USAGE = `Usage: phase-plane-explorer [--port N]

Serves the explorer on this computer only. Without --port it takes ${USUAL_PORT}, or any free port if that is in use.`;

function fail(message) {
  console.error(message);
  process.exit(1);
}

function readOptions() {
  try {
    return parseArgs({
      options: { port: { type: "string", short: "p" }, help: { type: "boolean", short: "h" } },
    }).values;
  } catch (error) {
    return fail(`${error.message}\n\n${USAGE}`);
  }
}

const { port, help } = readOptions();
const site = fileURLToPath(new URL("../dist/app", import.meta.url));
if (help) {
  console.log(USAGE);
  process.exit(0);
}
if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536)) {
  fail(`--port takes a whole number from 0 to 65535, not "${port}".`);
}
if (!existsSync(site)) fail("The app is not built yet. Run: npm run build");

// `dev` looks files up on each request, so a rebuild is served without a restart.
const server = createServer(sirv(site, { dev: true, etag: true }));
server.on("listening", () =>
  console.log(`Phase Plane Explorer is at http://localhost:${server.address().port}/`),
);
server.on("error", (error) => {
  if (error.code !== "EADDRINUSE") fail(`The server could not start: ${error.message}`);
  if (port !== undefined) fail(`Port ${port} is in use. Choose another with --port.`);
  server.listen(0, "127.0.0.1");
});
server.listen(Number(port ?? USUAL_PORT), "127.0.0.1");
