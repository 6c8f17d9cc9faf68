import { X } from "lucide-react";
import { useEffect, useId, useRef, type KeyboardEvent } from "react";
import type { ReactElement, ReactNode } from "react";
import { createPortal } from "react-dom";
import { IconButton } from "./button.tsx";
import { classNames } from "./class-names.ts";

interface DialogProps {
  title: string;
  /** Without it the dialog closes only through its own buttons. */
  onClose?(): void;
  /** The buttons at the foot, the main one last. */
  actions?: ReactNode;
  wide?: boolean;
  children: ReactNode;
}

const openDialogs: HTMLElement[] = [];

/** Everything marked `data-behind-dialogs`, and every dialog but the newest, is out of reach. */
function updateReach(): void {
  for (const element of document.querySelectorAll<HTMLElement>("[data-behind-dialogs]")) {
    element.inert = openDialogs.length > 0;
  }
  for (const dialog of openDialogs) dialog.inert = dialog !== openDialogs.at(-1);
}

/** Open while it is rendered. Not a native modal dialog, which would disable STOP as well. */
export function Dialog({ title, onClose, actions, wide, children }: DialogProps): ReactElement {
  const titleId = useId();
  const frame = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const dialog = frame.current!;
    const opener = document.activeElement;
    openDialogs.push(dialog);
    updateReach();
    const first = dialog.querySelector<HTMLElement>(".dialog-body input:enabled, .primary:enabled");
    (first ?? dialog).focus();
    return () => {
      openDialogs.splice(openDialogs.indexOf(dialog), 1);
      updateReach();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    onClose?.();
  }

  return createPortal(
    <div className="dialog-backdrop">
      <div
        ref={frame}
        role="dialog"
        aria-labelledby={titleId}
        tabIndex={-1}
        className={classNames("dialog", wide && "wide")}
        onKeyDown={onKeyDown}
      >
        <header role="none">
          <h2 id={titleId} className="grow truncate">
            {title}
          </h2>
          {onClose && <IconButton icon={X} label="Close" onClick={onClose} />}
        </header>
        <div className="dialog-body">{children}</div>
        {actions && <footer role="none">{actions}</footer>}
      </div>
    </div>,
    document.body,
  );
}
