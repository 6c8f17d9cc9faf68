import type { LucideIcon } from "lucide-react";
import { useId, useRef, useState, type KeyboardEvent, type ReactElement } from "react";
import { Button, type ButtonProps } from "./button.tsx";
import { classNames } from "./class-names.ts";

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  /** A shortcut or a few words, on the right. */
  note?: string;
  disabled?: boolean;
  onSelect(): void;
}

interface MenuProps extends ButtonProps {
  /** The button's name. Without children it shows only its icon. */
  label: string;
  items: readonly (MenuItem | "separator")[];
}

/** Opens the list on whichever sides of its button have more room. */
function place(list: HTMLElement, button: DOMRect): void {
  const below = button.top < innerHeight * 0.6;
  const rightwards = button.left < innerWidth * 0.6;
  list.style.top = below ? `${button.bottom + 4}px` : "auto";
  list.style.bottom = below ? "auto" : `${innerHeight - button.top + 4}px`;
  list.style.left = rightwards ? `${button.left}px` : "auto";
  list.style.right = rightwards ? "auto" : `${innerWidth - button.right}px`;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>("button:enabled")];
  const at = items.findIndex((item) => item === document.activeElement);
  const target = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
  if (target === undefined) return;
  event.preventDefault();
  items.at(target % items.length)?.focus();
}

/** A button that drops a list of commands. */
export function Menu({ label, items, children, className, ...button }: MenuProps): ReactElement {
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button
        variant="quiet"
        title={label}
        aria-label={children ? undefined : label}
        aria-haspopup="menu"
        className={classNames(!children && "icon-only", className)}
        popoverTarget={id}
        onClick={(event) => place(list.current!, event.currentTarget.getBoundingClientRect())}
        {...button}
      >
        {children}
      </Button>
      <div
        id={id}
        ref={list}
        popover="auto"
        role="menu"
        aria-label={label}
        className="menu"
        onKeyDown={moveFocus}
        onBeforeToggle={(event) => setOpen(event.newState === "open")}
        onToggle={(event) => event.currentTarget.querySelector<HTMLElement>(":enabled")?.focus()}
      >
        {open &&
          items.map((item, index) =>
            item === "separator" ? (
              <hr key={index} />
            ) : (
              <button
                key={index}
                type="button"
                role="menuitem"
                disabled={item.disabled}
                onClick={() => {
                  list.current?.hidePopover();
                  item.onSelect();
                }}
              >
                {item.icon && <item.icon aria-hidden className="muted" />}
                <span className="grow truncate">{item.label}</span>
                {item.note && <span className="hint truncate">{item.note}</span>}
              </button>
            ),
          )}
      </div>
    </>
  );
}
