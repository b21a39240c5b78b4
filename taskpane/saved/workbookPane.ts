import { readSettings, writeSettings } from "../workbook";
import { SavedPane } from "./SavedPane";

/**
 * This workbook's saved pane, open before any view is drawn. A view keeps a table with `saved.saveTable(key, source)`
 * and finds it with `saved.table(key)`; `useMarket` and `useHistory` do both when they are given a key.
 */
export const saved = new SavedPane({ read: readSettings, write: writeSettings });
