import type { ReactElement, ReactNode } from "react";

interface ViewLayoutProps {
  /** A row above the charts, usually `Tabs`. */
  toolbar?: ReactNode;
  /** When it changes, the content starts afresh, scrolled to its top. */
  page?: string;
  /** The view's main buttons. They stay put while the settings under them scroll. */
  actions?: ReactNode;
  /** `Section`s. */
  settings: ReactNode;
  /** A column of `Card`s. */
  children: ReactNode;
}

export function ViewLayout(props: ViewLayoutProps): ReactElement {
  const { toolbar, page, actions, settings, children } = props;
  return (
    <div className="view">
      <div className="view-main">
        {toolbar && <div className="view-toolbar">{toolbar}</div>}
        <div key={page} className="view-content">
          {children}
        </div>
      </div>
      <section className="view-side" aria-label="Settings">
        {actions && <div className="view-actions">{actions}</div>}
        <div className="view-settings">{settings}</div>
      </section>
    </div>
  );
}
