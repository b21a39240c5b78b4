// The path kernel, in AssemblyScript with SIMD. src/engines/simulation/kernel.ts says what each function does.
export { addPiece, exponentials, histogram, knock, shareInside, squaredReturns, tally } from "./accrual";
export { advance, advanceEvenly, advanceFactor, deposit, lookUp } from "./diffusion";
export { normals } from "./random";
export { mix, product } from "./vector";
