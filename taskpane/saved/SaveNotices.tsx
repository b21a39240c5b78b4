import { Link } from "@fluentui/react-components";
import { type ReactElement, useSyncExternalStore } from "react";
import { Notice } from "../components/Notice";
import { saved } from "./workbookPane";

export function SaveNotices(): ReactElement {
  const { held, lost, unsaved } = useSyncExternalStore(saved.subscribe, () => saved.status);
  return (
    <>
      {held && (
        <Notice intent="warning" title="Your choices here are not being saved">
          {held} What the workbook holds is left as it is.{" "}
          <Link inline onClick={() => void saved.overwrite()}>
            Replace it with this pane
          </Link>
        </Notice>
      )}
      {lost && (
        <Notice intent="warning" title="Part of the saved pane was damaged">
          Could not restore {lost}. Check the trade before you rely on a number.{" "}
          <Link inline onClick={() => saved.dismissLoss()}>
            Dismiss
          </Link>
        </Notice>
      )}
      {unsaved && (
        <Notice intent="warning" title="Not saved in the workbook">
          {unsaved}
        </Notice>
      )}
    </>
  );
}
