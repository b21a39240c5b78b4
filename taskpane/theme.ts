import { type Theme, webDarkTheme, webLightTheme } from "@fluentui/react-components";
import { useEffect, useSyncExternalStore } from "react";
import { officeBackground } from "./workbook";

const systemDark = window.matchMedia("(prefers-color-scheme: dark)");

/** Office's theme where the host tells it, and otherwise the system's. */
function isDark(): boolean {
  const channels = /^#?(\w\w)(\w\w)(\w\w)$/.exec(officeBackground() ?? "")?.slice(1);
  if (!channels) return systemDark.matches;
  return channels.reduce((total, channel) => total + parseInt(channel, 16), 0) / 3 < 128;
}

/** Excel raises no event for a new theme, so look again whenever the user comes back to the pane. */
function subscribe(onChange: () => void): () => void {
  systemDark.addEventListener("change", onChange);
  window.addEventListener("focus", onChange);
  return () => {
    systemDark.removeEventListener("change", onChange);
    window.removeEventListener("focus", onChange);
  };
}

export function useOfficeTheme(): Theme {
  const dark = useSyncExternalStore(subscribe, isDark);
  useEffect(() => {
    // Scroll bars and native lists follow this.
    document.documentElement.style.colorScheme = dark ? "dark" : "light";
  }, [dark]);
  return dark ? webDarkTheme : webLightTheme;
}
