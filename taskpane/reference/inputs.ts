export interface ReferenceInputs {
  readonly search: string;
}

export const INITIAL_REFERENCE: ReferenceInputs = { search: "" };
