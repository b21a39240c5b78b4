/** The host's side of an Office.js object: a table of its members, named as in the Excel API. */
export interface HostObject {
  /** The API's class name, for messages. */
  readonly type: string;
  /** Properties that `load` can read. */
  readonly get?: Readonly<Record<string, () => unknown>>;
  /** Properties that can be assigned. */
  readonly set?: Readonly<Record<string, (value: never) => unknown>>;
  /** Methods, and properties that lead to another object. Null is the API's "null object". */
  readonly call?: Readonly<Record<string, (...args: never[]) => unknown>>;
  /** A collection's members. */
  readonly items?: () => HostObject[];
  /** What finds a member of a collection again in a later batch, by `getItem`. */
  readonly id?: string;
}
