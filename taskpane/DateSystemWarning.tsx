import { type ReactElement, useEffect, useState } from "react";
import { Notice } from "./components/Notice";
import { uses1904Dates } from "./workbook";

/** A function sees only a date's serial, and cannot tell which system the workbook counts in. */
export function DateSystemWarning(): ReactElement | null {
  const [is1904, setIs1904] = useState(false);
  useEffect(() => {
    const check = (): void => void uses1904Dates().then(setIs1904, () => undefined);
    check();
    window.addEventListener("focus", check);
    return (): void => window.removeEventListener("focus", check);
  }, []);
  if (!is1904) return null;
  return (
    <Notice intent="warning" title="This workbook uses the 1904 date system">
      CVS would read its date cells four years and a day early. Give dates as text, such as {'"2027-12-17"'}, or use a
      workbook with the 1900 system. Files opened in this pane are not affected.
    </Notice>
  );
}
