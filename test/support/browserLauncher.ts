import { existsSync } from "node:fs";
import { chromium, type LaunchOptions } from "playwright-core";

const SYSTEM_CHROMIUM = [
  "/usr/bin/chromium",
  "/usr/bin/chromium-browser",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
];

/** Starts `CVS_BROWSER` if set; else the machine's Chrome, Edge or Chromium; else, on Linux, the one from npm. */
export async function launchBrowser() {
  if (process.env.CVS_BROWSER) return chromium.launch({ executablePath: process.env.CVS_BROWSER });

  const candidates: (() => LaunchOptions | Promise<LaunchOptions>)[] = [
    () => ({ channel: "chrome" }),
    () => ({ channel: "msedge" }),
    ...SYSTEM_CHROMIUM.filter((path) => existsSync(path)).map((executablePath) => () => ({ executablePath })),
    ...(process.platform === "linux" ? [packagedChromium] : []),
  ];
  const failures: string[] = [];
  for (const options of candidates) {
    try {
      return await chromium.launch(await options());
    } catch (error) {
      failures.push((error as Error).message);
    }
  }
  throw new Error(`No browser starts. Install Chrome, or set CVS_BROWSER to a browser's path.\n${failures.join("\n")}`);
}

async function packagedChromium(): Promise<LaunchOptions> {
  const { default: packaged } = await import("@sparticuz/chromium");
  return { executablePath: await packaged.executablePath(), args: ["--disable-gpu"] };
}
