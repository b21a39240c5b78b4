import { readFileSync } from "node:fs";
import { join } from "node:path";
import { projectFolder } from "../../cli/folders";
import { OFFLINE_POLICY, POLICY } from "../../cli/policy";
import { type RunningServer, serveSandbox } from "../../cli/server";
import { request } from "../support/command";

let server: RunningServer;
beforeAll(async () => {
  server = await serveSandbox(0);
});
afterAll(() => server.close());

test("the server listens on loopback alone", () => {
  expect(server.address.address).toBe("127.0.0.1");
});

test.each([
  ["/", "text/html"],
  ["/taskpane.html?_host_Info=Excel$Win32", "text/html"],
  ["/functions.json", "application/json"],
  ["/office-js/office.js", "text/javascript"],
  ["/assets/icon-32.png", "image/png"],
])("it serves %s as %s, under the policy", async (path, type) => {
  expect(await request(server.url, path)).toMatchObject({
    status: 200,
    headers: { "content-type": expect.stringContaining(type), "content-security-policy": POLICY },
  });
});

test.each([
  "/package.json",
  "/../../package.json",
  "/%2e%2e/%2e%2e/package.json",
  "/..%2f..%2fpackage.json",
  "/%",
  "/assets",
  "/office-js/../package.json",
  "/office-js/word-web-16.00.js",
])("it serves nothing but the build's files: %s", async (path) => {
  expect((await request(server.url, path)).status).toBe(404);
});

test("it takes no data", async () => {
  expect((await request(server.url, "/taskpane.html", { method: "POST" })).status).toBe(405);
});

test("a port in use is an error", async () => {
  await expect(serveSandbox(server.address.port)).rejects.toMatchObject({ code: "EADDRINUSE" });
});

test("the page states the header's policy before any script, and the manual gives it too", async () => {
  const { body } = await request(server.url, "/taskpane.html");
  expect(body.split("<script")[0]).toContain(`content="${POLICY}"`);
  expect(readFileSync(join(projectFolder, "docs/deployment.md"), "utf8")).toContain(POLICY);
});

test("the policy lets no connection leave, and offline it names no host", () => {
  expect(POLICY).toMatch(/^default-src 'self';/);
  expect(POLICY).not.toMatch(/connect-src|'unsafe-eval'|\*/);
  expect(OFFLINE_POLICY).not.toMatch(/\.|\/\//);
});
