// Plays Excel for Windows to the real office.js, which reaches its host through `window.external`.
import type { Spreadsheet } from "../sheet/spreadsheet";
import { Batch, type BatchRequest, type Session } from "./batch";
import type { HostObject } from "./hostObject";
import type { Settings } from "./settings";
import { workbookObject } from "./workbook";

const EXECUTE_BATCH = 93;
const MESSAGE_EVENT = 33;
const STATUS = { ok: 0, notSupported: 5001 };
const MESSAGE = { functionCategory: 1, call: 1000, cancel: 1001 };
const CALL_FLAGS = { cancelable: 1, allowsErrors: 4 };

/** What Excel 2021 has. */
const REQUIREMENT_SETS = {
  excelapi: "1.14",
  customfunctions: "1.6",
  customfunctionsruntime: "1.3",
  sharedruntime: "1.1",
};

/** office.js tells this service that ribbon commands can run. The sandbox has no ribbon for them. */
const ribbonService: HostObject = { type: "AddinInternalService", call: { notifyActionHandlerReady: () => null } };

/** A function's outcome, as office.js reports it to Excel. */
export interface InvocationResult {
  id: number;
  /** The result, or a failure's message. */
  value: unknown;
  failed?: boolean;
  errorCode?: number;
}

type Callback = (response: object) => void;

interface AddinWindow {
  CustomFunctions: { _association: { mappings: Record<string, (...args: unknown[]) => unknown> } };
}

export class OfficeHost {
  /** Resolves when office.js says that the add-in's functions can be called. */
  readonly ready: Promise<void>;
  private markReady?: () => void;
  private deliver?: (event: number, messages: object) => void;
  private readonly awaited = new Map<number, (result: InvocationResult) => void>();
  private lastInvocation = 0;
  private readonly session: Session;

  constructor(
    spreadsheet: Spreadsheet,
    private readonly pane: HTMLIFrameElement,
    readonly settings: Settings,
  ) {
    this.ready = new Promise((resolve) => (this.markReady = resolve));
    this.session = {
      workbook: workbookObject(spreadsheet, settings),
      services: {
        "Microsoft.ExcelServices.CustomFunctions": (): HostObject => this.customFunctionsObject(),
        "Microsoft.InternalService.AddinInternalService": (): HostObject => ribbonService,
      },
      references: new Map(),
    };
  }

  readonly external = {
    // "disableLogging" turns off the telemetry in office.js.
    GetHostInfo: (): string => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext: hostContext,
    Execute: (method: number, parameters: string[][], callback: Callback): void => {
      setTimeout(() => {
        if (method !== EXECUTE_BATCH) return callback(safeArray([STATUS.notSupported]));
        const [, , , , body] = parameters[0];
        const response = new Batch(this.session, JSON.parse(body) as BatchRequest).run();
        callback(safeArray([STATUS.ok, 200, [], JSON.stringify(response)]));
      });
    },
    RegisterEvent: (event: number, _target: string, handler: OfficeHost["deliver"], callback: Callback): void => {
      if (event === MESSAGE_EVENT) this.deliver = handler;
      setTimeout(() => callback(safeArray([STATUS.ok])));
    },
    UnregisterEvent: (_event: number, _target: string, callback: Callback): void => {
      setTimeout(() => callback(safeArray([STATUS.ok])));
    },
  };

  /** For the sheet. Univer awaits one call at a time, and office.js would hold back each result for half a second. */
  async callDirectly(id: string, args: unknown[]): Promise<unknown> {
    await this.ready;
    const { mappings } = (this.pane.contentWindow as unknown as AddinWindow).CustomFunctions._association;
    return mappings[id](...args, {});
  }

  /** Calls a function as Excel does, through the dispatcher in office.js. */
  dispatch(id: string, args: unknown[]): { result: Promise<InvocationResult>; cancel: () => void } {
    const invocationId = ++this.lastInvocation;
    const result = new Promise<InvocationResult>((resolve) => this.awaited.set(invocationId, resolve));
    this.send(MESSAGE.call, [invocationId, id, args, "", CALL_FLAGS.cancelable | CALL_FLAGS.allowsErrors]);
    return { result, cancel: () => this.send(MESSAGE.cancel, { invocationId }) };
  }

  private send(type: number, body: unknown): void {
    const message = safeArray([MESSAGE.functionCategory, type, "", JSON.stringify(body), "", false]);
    this.deliver?.(MESSAGE_EVENT, safeArray([message]));
  }

  private customFunctionsObject(): HostObject {
    return {
      type: "CustomFunctions",
      call: {
        _SetOsfControlContainerReadyForCustomFunctions: () => this.markReady?.(),
        setInvocationResults: (results: InvocationResult[]): void => {
          for (const result of results) {
            this.awaited.get(result.id)?.(result);
            this.awaited.delete(result.id);
          }
        },
      },
    };
  }
}

function hostContext(): object {
  const answers = {
    GetAppType: 1, // Excel
    GetAppVersionMajor: 16,
    GetAppVersionMinor: 1,
    GetHostFullVersion: "16.0.17000.10000",
    GetAppUILocale: "en-US",
    GetAppDataLocale: "en-US",
    GetAppCapabilities: 0,
    GetActivationMode: 1,
    GetControlIntegrationLevel: 0,
    GetDocUrl: "",
    GetSolutionRef: "sandbox",
    GetSolutionToken: "",
    GetSettings: { Read(): void {}, Write(): void {} },
    GetSupportedMatrix: JSON.stringify(REQUIREMENT_SETS),
  };
  return Object.fromEntries(Object.entries(answers).map(([name, answer]) => [name, (): unknown => answer]));
}

/** Windows hands lists to office.js as COM arrays. */
function safeArray(items: unknown[]): object {
  return {
    toArray: () => items,
    dimensions: () => 1,
    lbound: () => 0,
    ubound: () => items.length - 1,
    getItem: (index: number) => items[index],
  };
}
