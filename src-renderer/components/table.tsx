import type { ReactElement, ReactNode } from "react";

export interface Column<Row> {
  header: string;
  cell(row: Row, index: number): ReactNode;
  /** Right-aligned, in figures of equal width. */
  numeric?: boolean;
}

interface TableProps<Row> {
  /** For screen readers. */
  label: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  rowKey?(row: Row): string;
}

/** A cell that has no value shows a dash. */
export function Table<Row>({ label, columns, rows, rowKey }: TableProps<Row>): ReactElement {
  const alignment = (column: Column<Row>): string | undefined =>
    column.numeric ? "numeric" : undefined;
  return (
    <div className="table-scroll" tabIndex={0}>
      <table className="table" aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, place) => (
              <th key={place} scope="col" className={alignment(column)}>
                {column.header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={rowKey?.(row) ?? index}>
              {columns.map((column, place) => (
                <td key={place} className={alignment(column)}>
                  {column.cell(row, index) ?? "–"}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
