import { STRIKE, SURFACE } from "../src";
import { fullChain } from "./fullChain";
import { measure, type Timing } from "./measure";

export async function* cellTimings(): AsyncGenerator<Timing> {
  const chain = fullChain();
  yield measure(`Fit of a ${chain.length}-row chain, from cells`, { runs: 7, target: 1000 }, (i) =>
    SURFACE(chain, `spot=${5011 + i / 100}`),
  );
  const surface = await SURFACE(chain);
  yield measure("The first corridor on a table not seen before", { runs: 20 }, (i) =>
    STRIKE([...surface, Array(i + 1).fill("")], "6M", 0.9, 1.1),
  );
  const copies = Array.from({ length: 500 }, () => structuredClone(surface));
  yield measure("6M corridor with carry, new bounds, the table passed anew", { runs: 400, target: 1 }, (i) =>
    STRIKE(copies[i], "6M", 0.9 - i / 1e4, 1.1 + i / 1e4),
  );
  yield measure("Corridor with carry, new bounds and a new expiry", { runs: 240, target: 1 }, (i) =>
    STRIKE(copies[i], `${30 + i}D`, 0.9 + i / 1e4, 1.1 - i / 1e4),
  );
}
