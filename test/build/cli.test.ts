import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { XMLParser } from "fast-xml-parser";
import { parseAddress } from "../../cli/exportSite";
import { addinFolder, projectFolder } from "../../cli/folders";
import { OFFLINE_POLICY, POLICY } from "../../cli/policy";
import { request, throwawayCertificate, whileServing } from "../support/command";

const read = (...path: string[]) => readFileSync(join(...path), "utf8");
const { version, bin } = JSON.parse(read(projectFolder, "package.json"));
const script = join(projectFolder, bin["cvs-addin"]);
const folder = mkdtempSync(join(tmpdir(), "cvs-"));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (...args: string[]) =>
  spawnSync(process.execPath, [script, ...args], { cwd: folder, encoding: "utf8", timeout: 60_000 });
const refusal = (message: string) => ({ status: 1, stderr: expect.stringContaining(message) });

function addressesIn(manifest: string) {
  const found: string[] = [];
  JSON.stringify(new XMLParser({ ignoreAttributes: false }).parse(manifest, true), (key, value) => {
    if (key === "@_DefaultValue" && value.includes("://")) found.push(value);
    return value;
  });
  expect(found.length).toBeGreaterThan(5);
  return found;
}

test("the command has help and a version", () => {
  expect(run("--version").stdout.trim()).toBe(version);
  expect(run("--help").stdout).toMatch(/Usage: cvs-addin.*serve.*sandbox.*export/s);
});

describe("export", () => {
  test("points every address of the manifest at a file under the firm's path", () => {
    const address = "https://tools.example.com:8443/r&d/$&/cvs";
    expect(run("export", "site", "--url", address)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(POLICY),
    });
    for (const url of addressesIn(read(folder, "site/manifest.xml"))) {
      expect(url.startsWith(`${address}/`)).toBe(true);
      expect(existsSync(join(folder, "site", url.slice(address.length)))).toBe(true);
    }
    expect(readdirSync(join(folder, "site"))).toEqual(readdirSync(addinFolder));
  });

  test("offline, adds office.js with its licence, and the page names no host", () => {
    mkdirSync(join(folder, "empty"));
    expect(run("export", "empty", "--url", "https://example.com", "--offline").status).toBe(0);
    expect(read(folder, "empty/taskpane.html")).toContain(`content="${OFFLINE_POLICY}"`);
    expect(read(folder, "empty/taskpane.html")).not.toContain("//");
    const platforms = ["win32-16.01", "mac-16.00", "web-16.00"].map((platform) => `excel-${platform}.js`);
    const files = readdirSync(join(folder, "empty/office-js"));
    expect(files).toEqual(expect.arrayContaining(["LICENSE.md", "office.js", "ja-jp", ...platforms]));
    expect(files.filter((file) => /debug|^word/.test(file))).toEqual([]);
  });

  test.each(["mine", "mine/manifest.xml"])("leaves %s as it was", (target) => {
    mkdirSync(join(folder, "mine"), { recursive: true });
    writeFileSync(join(folder, "mine/manifest.xml"), "mine");
    expect(run("export", target, "--url", "https://example.com")).toMatchObject(refusal("already has content"));
    expect(readdirSync(join(folder, "mine"))).toEqual(["manifest.xml"]);
    expect(read(folder, "mine/manifest.xml")).toBe("mine");
  });

  test("writes nothing for an address that is not https", () => {
    expect(run("export", "plain", "--url", "http://example.com")).toMatchObject(refusal("is not an https address"));
    expect(existsSync(join(folder, "plain"))).toBe(false);
  });

  test.each([
    ["example.com/cvs", "not an https"],
    ["https://", "not an https"],
    ["https://me:secret@example.com", "user name"],
    ["https://example.com/?", "query"],
    ["https://example.com/#top", "fragment"],
    ["https://example.com/taskpane.html", "names a file"],
  ])("refuses %s", (address, fault) => {
    expect(() => parseAddress(address)).toThrow(fault);
  });
});

describe("serve", () => {
  let certificate: Awaited<ReturnType<typeof throwawayCertificate>>;
  beforeAll(async () => {
    certificate = await throwawayCertificate(folder);
  });

  test.each([
    { flags: [], policy: POLICY, officeJs: 404 },
    { flags: ["--offline"], policy: OFFLINE_POLICY, officeJs: 200 },
  ])("$flags uses the user's certificate, and leaves the build alone", async ({ flags, policy, officeJs }) => {
    await whileServing(script, ["serve", ...flags, ...certificate.options], async (url, output) => {
      const get = (path: string) => request(url, path, { ca: certificate.ca });
      const { headers, body } = await get("/taskpane.html");
      expect(headers).toMatchObject({ "content-security-policy": policy, "access-control-allow-origin": "*" });
      expect(body).toContain(`content="${policy}"`);
      expect((await get("/office-js/office.js")).status).toBe(officeJs);
      expect((await get("/sandbox.js")).status).toBe(404);

      const path = /Sideload (.*manifest\.xml),/.exec(output)![1];
      expect((await get("/manifest.xml")).body).toBe(read(path));
      expect(addressesIn(read(path)).filter((address) => !address.startsWith(url))).toEqual([]);
      expect(dirname(path)).toContain(join(tmpdir(), "cvs-addin-"));
      rmSync(dirname(path), { recursive: true });
    });
    expect(read(addinFolder, "manifest.xml")).toBe(read(projectFolder, "manifest.xml"));
  });

  test.each(["serve --sandbox", "sandbox"])("%s serves the sandbox", (command) =>
    whileServing(script, [...command.split(" "), "--no-open"], async (url) => {
      expect((await request(url, "/")).body).toContain("CVS sandbox");
    }),
  );

  test.each([
    ["serve --cert cert.pem", "go together"],
    ["serve --cert absent.pem --key key.pem", '--cert: "absent.pem" cannot be read'],
    ["serve --cert key.pem --key cert.pem", "cannot be used"],
    ["sandbox --no-open --port 80a", '"80a" is not a port'],
  ])("%s is refused", (command, message) => {
    expect(run(...command.split(" "))).toMatchObject(refusal(message));
  });
});
