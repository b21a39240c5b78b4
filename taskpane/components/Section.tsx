import { Body1Strong, Caption1 } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import { useSharedStyles } from "./styles";

interface Props {
  readonly title: string;
  readonly note?: string;
  readonly children: ReactNode;
}

export function Section({ title, note, children }: Props): ReactElement {
  const shared = useSharedStyles();
  return (
    <section className={shared.stack} aria-label={title}>
      <div>
        <Body1Strong as="h2" block style={{ margin: 0 }}>
          {title}
        </Body1Strong>
        {note && <Caption1 className={shared.quiet}>{note}</Caption1>}
      </div>
      {children}
    </section>
  );
}
