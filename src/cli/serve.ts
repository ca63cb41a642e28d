import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { misuse, readArguments } from "./arguments.ts";
import { CommandError, SUCCESS, tell, write, type Status, type Terminal } from "./terminal.ts";

/** Browsers keep drafts by port, so the usual one is fixed. */
const USUAL_PORT = 4738;

export const HELP = `Options:
    --port NUMBER    instead of ${USUAL_PORT}. Browsers keep drafts by port
`;

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".ts": "text/plain; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
  ".ttf": "font/ttf",
};

/** Starts the server, which keeps the process alive. */
export async function main(args: string[], terminal: Terminal): Promise<Status> {
  const { port } = readArguments(args, [], { port: { type: "string" } }).values;
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw misuse(`--port takes a number from 0 to 65535, found ${port}`);
  }
  const folder = join(import.meta.dirname, "../../dist/page");
  if (!existsSync(join(folder, "index.html")))
    throw new CommandError("graft: The page is not built. Run npm run build");

  const server = pageServer(folder);
  const listen = (on: number): Promise<unknown> => once(server.listen(on, "127.0.0.1"), "listening");
  try {
    await listen(Number(port ?? USUAL_PORT));
  } catch (error) {
    const taken = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
    const cause = `Port ${port ?? USUAL_PORT} ${taken ? "is in use" : `cannot be used: ${(error as Error).message}`}`;
    if (port !== undefined) throw new CommandError(`graft: ${cause}`);
    await tell(terminal, [`graft: ${cause}. On another port, the browser shows other drafts`]);
    await listen(0);
  }
  const address = `http://localhost:${(server.address() as AddressInfo).port}/`;
  await write(terminal.stdout, `Graft is running at ${address}\nPress Ctrl+C to stop.\n`);
  return SUCCESS;
}

/** Serves the files below `folder`, and nothing else. */
export function pageServer(folder: string): Server {
  return createServer((request, response) => {
    if (request.method !== "GET" && request.method !== "HEAD")
      response.writeHead(405, { Allow: "GET, HEAD" }).end();
    else send(folder, request, response).catch(() => response.writeHead(404).end("Not found"));
  });
}

async function send(folder: string, { url = "/" }: IncomingMessage, response: ServerResponse): Promise<void> {
  const path = decodeURIComponent(url.split("?")[0]!);
  const file = join(folder, path.endsWith("/") ? `${path}index.html` : path);
  if (!file.startsWith(folder + sep)) throw new Error("Outside the page");
  const body = await readFile(file);
  response.writeHead(200, {
    "Content-Type": TYPES[extname(file)] ?? "application/octet-stream",
    "Content-Length": body.length,
    "Cache-Control": path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
    "X-Content-Type-Options": "nosniff",
  });
  response.end(body);
}
