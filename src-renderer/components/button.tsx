import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";
import { classNames } from "./class-names.ts";

export interface ButtonProps extends ComponentProps<"button"> {
  variant?: "plain" | "primary" | "quiet";
  icon?: LucideIcon;
  large?: boolean;
  /** Takes the free width of its row. */
  grow?: boolean;
}

export function Button(props: ButtonProps): ReactElement {
  const { variant = "plain", icon: Icon, large, grow, className, children, ...rest } = props;
  return (
    <button
      type="button"
      className={classNames("button", variant, large && "large", grow && "grow", className)}
      {...rest}
    >
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends Omit<ButtonProps, "children"> {
  icon: LucideIcon;
  /** The tooltip, and the name that a screen reader gives. */
  label: string;
}

export function IconButton({ label, className, ...rest }: IconButtonProps): ReactElement {
  return (
    <Button
      variant="quiet"
      aria-label={label}
      title={label}
      className={classNames("icon-only", className)}
      {...rest}
    />
  );
}
