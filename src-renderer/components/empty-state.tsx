import type { LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  /** What to do next. */
  children: ReactNode;
  actions?: ReactNode;
}

export function EmptyState(props: EmptyStateProps): ReactElement {
  const { icon: Icon, title, children, actions } = props;
  return (
    <div className="empty-state">
      <Icon aria-hidden />
      <strong>{title}</strong>
      <p>{children}</p>
      {actions && <div className="row">{actions}</div>}
    </div>
  );
}
