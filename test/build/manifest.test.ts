import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { XMLParser } from "fast-xml-parser";
import { addinFolder, projectFolder } from "../../cli/folders";

const ORIGIN = "https://localhost:3000/";
const path = join(projectFolder, "manifest.xml");
const schema = join(
  process.env.CVS_XSD_DIR ?? join(projectFolder, "../shared/office-xsd"),
  "OfficeAppManifestV1_1.xsd",
);

type Element = { tag: string; attributes: Record<string, string> };
type Node = Record<string, unknown>;

function flatten(nodes: Node[]): Element[] {
  return nodes.flatMap(({ ":@": attributes = {}, ...content }) => {
    const [[tag, children]] = Object.entries(content);
    return Array.isArray(children) ? [{ tag, attributes } as Element, ...flatten(children)] : [];
  });
}

const parser = new XMLParser({ preserveOrder: true, ignoreAttributes: false, attributeNamePrefix: "" });
const elements = flatten(parser.parse(readFileSync(path, "utf8")));
const tagged = (tag: string) => elements.filter((element) => element.tag === tag).map(({ attributes }) => attributes);
const resources = elements.filter(({ tag, attributes }) => tag.startsWith("bt:") && attributes.id);
const resource = (id: string) => resources.find(({ attributes }) => attributes.id === id)!.attributes.DefaultValue;
const built = (url: string) => join(addinFolder, url.slice(ORIGIN.length));

(existsSync(schema) ? test : test.skip)("the manifest passes Microsoft's schema", () => {
  const { error, status, stderr } = spawnSync("xmllint", ["--nonet", "--noout", "--schema", schema, path]);
  expect(error).toBeUndefined();
  expect({ status, output: String(stderr) }).toEqual({ status: 0, output: expect.stringContaining("validates") });
});

test("each resource is defined once and used, with an id that Office accepts", () => {
  const defined = resources.map(({ attributes }) => attributes.id);
  const used = new Set(elements.flatMap(({ attributes }) => attributes.resid ?? []));
  expect(defined.sort()).toEqual([...used].sort());
  expect(defined.filter((id) => id.length > 32)).toEqual([]);
});

test("each address is HTTPS, on our server, and a file of the build", () => {
  const urls = elements.map(({ attributes }) => attributes.DefaultValue).filter((value) => value?.includes("://"));
  expect(urls).toContain(`${ORIGIN}functions.json`);
  expect(urls.filter((url) => !url.startsWith(ORIGIN) || !existsSync(built(url)))).toEqual([]);
});

test("each icon is a PNG of the size that it is listed for", () => {
  const icons = [
    ...tagged("bt:Image").flatMap(({ size, resid }) => (size ? [{ size: Number(size), url: resource(resid) }] : [])),
    { size: 32, url: tagged("IconUrl")[0].DefaultValue },
    { size: 64, url: tagged("HighResolutionIconUrl")[0].DefaultValue },
  ];
  for (const { size, url } of icons) {
    const png = readFileSync(built(url));
    expect([png.toString("ascii", 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(["PNG", size, size]);
  }
});

test("the functions, the commands and the pane share one long-lived page", () => {
  const [runtime] = tagged("Runtime");
  const sourceIn = (tag: string) => {
    const rest = elements.slice(elements.findIndex((element) => element.tag === tag));
    return rest.find(({ attributes }) => attributes.resid)!.attributes.resid;
  };
  expect(runtime.lifetime).toBe("long");
  expect(["Page", "FunctionFile", "Action"].map(sourceIn)).toEqual(Array(3).fill(runtime.resid));
  expect(resource(sourceIn("Namespace"))).toBe("CVS");
});

test("that page loads office.js from Microsoft in its head, then the functions, then the pane", () => {
  const [head] = readFileSync(built(resource(tagged("Runtime")[0].resid)), "utf8").split("</head>");
  expect([...head.matchAll(/<script[^>]* src="([^"?]*)/g)].map(([, source]) => source)).toEqual([
    "https://appsforoffice.microsoft.com/lib/1/hosted/office.js",
    "functions.js",
    "taskpane.js",
  ]);
});
