import type { ReactElement, ReactNode } from "react";
import { classNames } from "./class-names.ts";

interface CardProps {
  title?: string;
  /** Controls on the right of the title. */
  actions?: ReactNode;
  /** Takes the free height of the view, as a chart does. */
  fill?: boolean;
  padded?: boolean;
  className?: string;
  children: ReactNode;
}

export function Card(props: CardProps): ReactElement {
  const { title, actions, fill, padded, className, children } = props;
  return (
    <section className={classNames("card", fill && "fill", className)} aria-label={title}>
      {title && (
        <header>
          <h2 className="grow truncate">{title}</h2>
          {actions}
        </header>
      )}
      <div className={classNames("card-body", padded && "padded")}>{children}</div>
    </section>
  );
}
