import { ExcelError } from "../excelError";
import type { HostObject } from "./hostObject";

/** Excel is reported to refuse settings from about this size. */
const MOST_CHARACTERS = 1_000_000;

/** The add-in's settings in the workbook. */
export class Settings {
  onChange?: () => void;

  constructor(public values: Readonly<Record<string, unknown>> = {}) {}

  /** Undefined deletes. */
  set(key: string, value: unknown): void {
    const text = JSON.stringify({ ...this.values, [key]: value });
    if (text.length > MOST_CHARACTERS) throw new ExcelError("InvalidArgument", "The settings would be too large.");
    this.values = JSON.parse(text);
    this.onChange?.();
  }
}

export function settingsObject(settings: Settings): HostObject {
  const setting = (key: string): HostObject => ({
    type: "Setting",
    id: key,
    get: { key: () => key, value: () => settings.values[key] },
    call: { delete: () => settings.set(key, undefined) },
  });
  const find = (key: string): HostObject | null => (Object.hasOwn(settings.values, key) ? setting(key) : null);
  return {
    type: "SettingCollection",
    items: () => Object.keys(settings.values).map(setting),
    call: {
      add(key: string, value: unknown): HostObject {
        settings.set(key, value);
        return setting(key);
      },
      getItemOrNullObject: find,
      getItem(key: string): HostObject {
        const found = find(key);
        if (!found) throw new ExcelError("ItemNotFound", `There is no setting "${key}".`);
        return found;
      },
    },
  };
}
