/** A failure that the add-in receives as an `OfficeExtension.Error`, with one of Excel's own codes. */
export class ExcelError extends Error {
  constructor(
    readonly code: "ApiNotFound" | "InvalidArgument" | "InvalidOperation" | "ItemAlreadyExists" | "ItemNotFound",
    message: string,
  ) {
    super(message);
  }
}
