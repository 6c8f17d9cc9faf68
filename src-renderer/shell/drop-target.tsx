import { Import } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { EmptyState } from "../components/empty-state.tsx";
import { importFiles } from "../state/importing.ts";

/** Files dropped anywhere on the window are imported. */
export function DropTarget(): ReactElement | null {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    let depth = 0;
    const onFiles = (
      type: `drag${"enter" | "leave" | "over"}` | "drop",
      change: () => number,
    ): void =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          depth = Math.max(0, change());
          setOver(depth > 0);
          if (type === "drop") void importFiles([...event.dataTransfer.files]);
        },
        { signal: listening.signal },
      );
    onFiles("dragenter", () => depth + 1);
    onFiles("dragleave", () => depth - 1);
    onFiles("dragover", () => depth);
    onFiles("drop", () => 0);
    return () => listening.abort();
  }, []);
  if (!over) return null;
  return (
    <div className="drop-target">
      <EmptyState icon={Import} title="Drop to import">
        Touchstone, CITIfile, CSV and other tables, pattern files, NEC and MMANA decks.
      </EmptyState>
    </div>
  );
}
