import { Body1, Spinner } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { Disclosure } from "../components/Disclosure";
import { Notice } from "../components/Notice";
import { Section } from "../components/Section";
import { TextField } from "../components/TextField";
import { counted } from "../format";
import { useOutcome } from "../useOutcome";
import type { ViewProps } from "../views";
import { type FunctionHelp, grouped, search } from "./catalogue";
import { FunctionEntry } from "./FunctionEntry";
import { SelfCheck } from "./SelfCheck";

async function fetchFunctions(signal: AbortSignal): Promise<FunctionHelp[]> {
  const response = await fetch("functions.json", { signal, cache: "no-cache" });
  if (!response.ok) throw new Error(`The add-in's server answered ${response.status} for functions.json.`);
  return (await response.json()).functions;
}

function sections(functions: readonly FunctionHelp[], query: string): [string, FunctionHelp[]][] {
  if (query.trim() === "") return grouped(functions);
  const found = search(functions, query);
  return found.length > 0 ? [[counted(found.length, "match", "matches"), found]] : [];
}

export function ReferenceView({ state: { reference }, update }: ViewProps): ReactElement {
  const outcome = useOutcome(fetchFunctions);
  const found = outcome?.value && sections(outcome.value, reference.search);
  return (
    <>
      <Disclosure title="Self-check: does CVS work in this Excel?">
        <SelfCheck />
      </Disclosure>
      <TextField
        label="Search the functions"
        placeholder="such as delta, or term sheet"
        value={reference.search}
        onChange={(search) => update({ reference: { ...reference, search } })}
      />
      {!outcome && <Spinner size="small" label="Loading the reference…" />}
      {outcome?.problem && (
        <Notice intent="error" title="The reference could not be loaded">
          {outcome.problem.message} Open this tab again to retry.
        </Notice>
      )}
      {found?.length === 0 && <Body1 role="status">No function mentions that. Try fewer words.</Body1>}
      {found?.map(([title, functions]) => (
        <Section key={title} title={title}>
          <div>
            {functions.map((help) => (
              <FunctionEntry key={help.name} help={help} />
            ))}
          </div>
        </Section>
      ))}
    </>
  );
}
