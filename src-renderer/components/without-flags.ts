import { READ_FLAGS } from "../../shared/formats/options.ts";

/** What the window calls each reading option. */
export const READING_LABELS = {
  kind: "Holds",
  parameter: "Parameter",
  columns: "Columns",
  values: "Values",
  frequencyUnit: "Frequency unit",
  angleUnit: "Angle unit",
  decimal: "Decimal mark",
  encoding: "Encoding",
  referenceOhm: "Reference",
  frequencyHz: "A cut's frequency",
  plane: "Cut",
  mirror: "The angles run the other way",
} as const satisfies Record<keyof typeof READ_FLAGS, string>;

const FIELDS = new Map<string, string>([
  ...Object.entries(READ_FLAGS).map(
    ([option, flag]) => [flag, READING_LABELS[option as keyof typeof READ_FLAGS]] as const,
  ),
  ["--ground", "Ground"],
]);

/** The workbench's messages name the command line's flags. The window has fields in their place. */
export function withoutFlags(message: string): string {
  return message
    .replace(/ \(--[a-z-]+\)/g, "")
    .replace(/[;.] --[a-z-]+( \w+)? (changes that|gives one|chooses others)\./g, ".")
    .replace(/(?<=^|\s)--[a-z-]*[a-z]/g, (flag) =>
      FIELDS.has(flag) ? `“${FIELDS.get(flag)}”` : flag,
    );
}
