// Three places where Univer 1.6.3 differs from Excel. These use its private members, so its version is pinned.
import {
  type BaseReferenceObject,
  ErrorType,
  ErrorValueObject,
  type FunctionVariantType,
  Interpreter,
  RangeReferenceObject,
  SuffixNodeFactory,
} from "@univerjs/preset-sheets-core";

export function patchUniver(): void {
  supportSpillReferences();
  surviveFailedFormulas();
  // IF(TRUE, range) should give the range, not the one cell in the formula's row.
  Object.assign(Interpreter.prototype, { _preserveLazyIfSelectedReferenceArray: (): boolean => true });
}

/** Univer parses `A1#`, but always evaluates it to #VALUE!. */
function supportSpillReferences(): void {
  const createNode = SuffixNodeFactory.prototype.checkAndCreateNodeType;
  SuffixNodeFactory.prototype.checkAndCreateNodeType = function (token): ReturnType<typeof createNode> {
    const node = createNode.call(this, token);
    return node?.getToken() === "#" ? Object.assign(node, { _handlerPound: spilledRange }) : node;
  };
}

function spilledRange(operand: FunctionVariantType): FunctionVariantType {
  if (!operand.isReferenceObject()) return ErrorValueObject.create(ErrorType.REF);
  const anchor = operand as BaseReferenceObject;
  const { startRow: row, startColumn: column } = anchor.getRangePosition();
  // Once the anchor has been recalculated in this pass, the extent of its earlier spill is stale.
  const recalculated = anchor.getCurrentRuntimeSheetData()?.getValue(row, column);
  const extent =
    anchor.getCurrentRuntimeActiveArrayFormulaRange()?.[row]?.[column] ??
    (recalculated ? undefined : anchor.getCurrentActiveArrayFormulaRange()?.[row]?.[column]);
  if (!extent) return anchor;
  const range: RangeReferenceObject = Object.assign(Object.create(RangeReferenceObject.prototype), anchor);
  range.setRefOffset(0, 0);
  range.setRangeData({ ...extent });
  return range;
}

/** One formula that throws would stop every later recalculation. */
function surviveFailedFormulas(): void {
  const execute = Interpreter.prototype.executeAsync;
  Interpreter.prototype.executeAsync = function (...args): ReturnType<typeof execute> {
    return execute.apply(this, args).catch((error: unknown) => {
      console.error(error);
      return ErrorValueObject.create(ErrorType.CALC);
    });
  };
}
