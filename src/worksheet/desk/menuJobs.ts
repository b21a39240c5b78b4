import type { Argument, Cells, Table } from "../../tables/cells";
import { readTerms } from "../../tables/terms/readTerms";
import { marketOf } from "../../tables/loadMarket";
import { checked } from "../result";
import { menuTable } from "./menu";
import { rollingTable } from "../../analytics/rolling";

/** MENU on a SURFACE table, and ROLLING, for a worker. */
export const menuJobs = {
  menu: ([cells, expiries, structures, terms]: [Cells, Argument, Argument, Argument]): Table =>
    checked(menuTable(marketOf({ cells, terms: {} }), expiries, structures, readTerms(terms))) as Table,
  rolling: (args: Parameters<typeof rollingTable>): Table => checked(rollingTable(...args)) as Table,
};
