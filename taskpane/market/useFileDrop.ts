import { useEffect, useState } from "react";

/** Takes files dropped anywhere on the pane, and tells whether some are held over it. */
export function useFileDrop(onDrop: (files: File[]) => void): boolean {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // Left alone, the browser would open the file in place of the pane, and so stop the functions too.
      event.preventDefault();
      setIsOver(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop") onDrop([...event.dataTransfer.files]);
    };
    const types = ["dragover", "dragleave", "drop"] as const;
    types.forEach((type) => window.addEventListener(type, handle));
    return (): void => types.forEach((type) => window.removeEventListener(type, handle));
  }, [onDrop]);
  return isOver;
}
