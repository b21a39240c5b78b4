import { get } from "node:http";
import { type RunningServer, serveSandbox } from "../../cli/server";

let server: RunningServer;
beforeAll(async () => {
  server = await serveSandbox(0);
});
afterAll(() => server.close());

/** Unlike `fetch`, sends the path as it is written. */
const statusOf = (path: string) =>
  new Promise((resolve, reject) => {
    const target = { host: "127.0.0.1", port: server.address.port, path, agent: false };
    get(target, (response) => resolve(response.resume().statusCode)).on("error", reject);
  });

test("the server listens on loopback alone", () => {
  expect(server.address.address).toBe("127.0.0.1");
});

test.each(["/", "/taskpane.html", "/functions.json", "/office-js/office.js"])("it serves %s", async (path) => {
  expect(await statusOf(path)).toBe(200);
});

test.each(["/package.json", "/../../package.json", "/%2e%2e/%2e%2e/package.json", "/..%2f..%2fpackage.json", "/%"])(
  "it serves nothing outside the build: %s",
  async (path) => {
    expect(await statusOf(path)).toBe(404);
  },
);

test("a port in use is an error", async () => {
  await expect(serveSandbox(server.address.port)).rejects.toMatchObject({ code: "EADDRINUSE" });
});
