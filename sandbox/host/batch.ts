// Carries out the batch that `context.sync()` sends. The format is private to office.js, so its version is pinned.
import { ExcelError } from "../excelError";
import type { HostObject } from "./hostObject";

enum PathType {
  Root = 1,
  New = 2,
  Method = 3,
  Property = 4,
  Indexer = 5,
  Reference = 6,
}

enum ActionType {
  Instantiate = 1,
  Load = 2,
  Method = 3,
  Set = 4,
}

interface Step {
  Name: string;
  /** Where an argument is an object, its path's id stands at the same place in the second list. */
  ArgumentInfo?: { Arguments?: unknown[]; ReferencedObjectPathIds?: unknown[] };
}

interface ObjectPath extends Step {
  ObjectPathType: PathType;
  ParentObjectPathId: number;
}

interface Action extends Step {
  Id: number;
  ActionType: ActionType;
  ObjectPathId: number;
  QueryInfo?: { Select?: string[] };
}

export interface BatchRequest {
  Actions: Action[];
  ObjectPaths: Record<number, ObjectPath>;
}

interface BatchResponse {
  Results: { ActionId: number; Value: unknown }[];
  Error?: { Code: string; Message: string; ActionIndex: number };
}

/** What lasts from one batch to the next. */
export interface Session {
  readonly workbook: HostObject;
  /** Objects that office.js creates by class name. */
  readonly services: Readonly<Record<string, () => HostObject>>;
  /** A range has no id, so office.js holds on to it by a reference that we hand out. */
  readonly references: Map<string, HostObject>;
}

export class Batch {
  private readonly resolved = new Map<number, HostObject | null>();

  constructor(
    private readonly session: Session,
    private readonly request: BatchRequest,
  ) {}

  /** Like Excel, stops at the first action that fails, and does not undo those before it. */
  run(): BatchResponse {
    const results: BatchResponse["Results"] = [];
    for (const [index, action] of this.request.Actions.entries()) {
      try {
        results.push({ ActionId: action.Id, Value: this.perform(action) });
      } catch (error) {
        const code = error instanceof ExcelError ? error.code : "GeneralException";
        if (code === "GeneralException" || code === "ApiNotFound") console.error(error);
        return { Results: results, Error: { Code: code, Message: (error as Error).message, ActionIndex: index } };
      }
    }
    return { Results: results };
  }

  private perform(action: Action): unknown {
    if (action.Name === "_KeepReference") return null; // Every range is kept until office.js releases it.
    if (action.Name === "_RemoveReference") return this.session.references.delete(String(this.argumentsOf(action)[0]));
    const target = this.resolve(action.ObjectPathId);
    switch (action.ActionType) {
      case ActionType.Instantiate:
        return target && this.identify(target);
      case ActionType.Load:
        return target && load(target, action.QueryInfo?.Select ?? []);
      case ActionType.Method:
        return invoke(target, "call", action.Name, this.argumentsOf(action));
      case ActionType.Set:
        invoke(target, "set", action.Name, this.argumentsOf(action));
        return null;
      default:
        throw unsupported(`actions of type ${action.ActionType}`);
    }
  }

  private identify(target: HostObject): object {
    if (target.type !== "Range") return { Id: target.id };
    const reference = crypto.randomUUID();
    this.session.references.set(reference, target);
    return { _ReferenceId: reference };
  }

  /** Each path is followed once, since one such as `worksheets.add()` changes the workbook. */
  private resolve(id: number): HostObject | null {
    if (!this.resolved.has(id)) this.resolved.set(id, this.follow(this.request.ObjectPaths[id]));
    return this.resolved.get(id) ?? null;
  }

  private follow(path: ObjectPath): HostObject | null {
    const { workbook, services, references } = this.session;
    switch (path.ObjectPathType) {
      case PathType.Root:
        return workbook;
      case PathType.New:
        if (!services[path.Name]) throw unsupported(path.Name);
        return services[path.Name]();
      case PathType.Reference:
        if (!references.has(path.Name)) throw new ExcelError("InvalidOperation", "That range has been released.");
        return references.get(path.Name) ?? null;
      default: {
        const name = path.ObjectPathType === PathType.Indexer ? "getItem" : path.Name;
        return invoke(this.resolve(path.ParentObjectPathId), "call", name, this.argumentsOf(path)) as HostObject | null;
      }
    }
  }

  private argumentsOf({ ArgumentInfo }: Step): unknown[] {
    return (ArgumentInfo?.Arguments ?? []).map((value, index) => {
      const pathId = ArgumentInfo?.ReferencedObjectPathIds?.[index];
      return typeof pathId === "number" && pathId > 0 ? this.resolve(pathId) : value;
    });
  }
}

function invoke(target: HostObject | null, kind: "get" | "set" | "call", name: string, args: unknown[] = []): unknown {
  if (!target) throw new ExcelError("InvalidOperation", `${name} was used on a null object.`);
  const key = name[0].toLowerCase() + name.slice(1);
  const member = target[kind]?.[key] as ((...args: unknown[]) => unknown) | undefined;
  if (!member) throw unsupported(`${{ get: "loading", set: "setting", call: "calling" }[kind]} ${target.type}.${key}`);
  return member(...args);
}

/** Reads properties such as "name" or "worksheet/name"; all of them if none is named. */
function load(target: HostObject, selected: string[]): object {
  if (target.items) return { _Items: target.items().map((item) => load(item, selected)) };
  const paths = selected.length === 0 || selected.includes("*") ? Object.keys(target.get ?? {}) : selected;
  const loaded: Record<string, unknown> = { Id: target.id };
  for (const path of paths) {
    const [name, ...rest] = path.split(/[/.]/);
    const key = name[0].toUpperCase() + name.slice(1);
    if (rest.length === 0) loaded[key] = invoke(target, "get", name);
    else
      loaded[key] = {
        ...(loaded[key] as object),
        ...load(invoke(target, "call", name) as HostObject, [rest.join("/")]),
      };
  }
  return loaded;
}

function unsupported(what: string): ExcelError {
  return new ExcelError("ApiNotFound", `The sandbox does not support ${what}. Add it to the tables in sandbox/host.`);
}
