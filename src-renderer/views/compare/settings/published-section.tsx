import { BookOpen, Plus, X } from "lucide-react";
import type { ReactElement } from "react";
import type { Model } from "../../../../shared/antenna/model.ts";
import type { Comparison } from "../../../../shared/api/compare.ts";
import { FIGURE_KEYS, FIGURES } from "../../../../shared/compare/figure-keys.ts";
import { measuredByAuthor } from "../../../../shared/compare/published.ts";
import { Button, IconButton } from "../../../components/button.tsx";
import { QuantityField } from "../../../components/quantity-field.tsx";
import { Section } from "../../../components/section.tsx";
import { Select } from "../../../components/select.tsx";
import { TextField } from "../../../components/text-field.tsx";
import { useDescription } from "../../../state/model.ts";
import { useRequest } from "../../../state/use-request.ts";
import { compareChoices, type Choices } from "../choices.ts";

interface PublishedSectionProps {
  model: Model | undefined;
  comparisons: readonly Comparison[];
}

function KnownFigures({ model }: { model: Model }): ReactElement | null {
  const known = useRequest("model.published", { model }).data;
  const beam = useDescription(model).data?.beam;
  if (!known || !beam) return null;
  const take = (): void =>
    compareChoices.set({
      publishedSource: known.source.slice(0, 200),
      published: measuredByAuthor(known, beam),
    });
  return (
    <Button icon={BookOpen} title={`${known.source}. ${known.caveat}`} onClick={take}>
      Take this antenna's own
    </Button>
  );
}

export function PublishedSection({ model, comparisons }: PublishedSectionProps): ReactElement {
  const { published, publishedSource } = compareChoices.use();
  const setAll = (next: Choices["published"]): void => compareChoices.set({ published: next });
  const fresh = comparisons[0]?.figures.find(
    ({ key }) => !published.some((row) => row.key === key),
  );
  return (
    <Section title="Published figures" folded summary={published.length > 0 && publishedSource}>
      <p className="hint">They stand as a column of their own in the figures and the report.</p>
      <TextField
        label="Source"
        maxLength={200}
        placeholder="Author, year"
        value={publishedSource}
        onChange={(text) => compareChoices.set({ publishedSource: text })}
      />
      {published.map((row, place) => {
        const { label, unit } = FIGURES[row.key];
        const change = (part: Partial<typeof row>): void =>
          setAll(published.with(place, { ...row, ...part }));
        const targets = new Set([
          ...comparisons.map(({ title }) => title),
          ...(row.of ? [row.of] : []),
        ]);
        return (
          <div key={place} className="published-row">
            <Select
              label={`Figure ${place + 1}`}
              layout="bare"
              value={row.key}
              options={FIGURE_KEYS.map((value) => ({ value, label: FIGURES[value].label }))}
              onChange={(key) => change({ key, value: undefined })}
            />
            <QuantityField
              label={`Published ${label}`}
              layout="bare"
              unit={unit}
              placeholder={unit || "Value"}
              value={row.value}
              onChange={(value) => change({ value })}
            />
            <IconButton
              icon={X}
              label={`Remove figure ${place + 1}`}
              onClick={() => setAll(published.toSpliced(place, 1))}
            />
            {(targets.size > 1 || row.of) && (
              <Select
                label={`Figure ${place + 1} applies to`}
                layout="bare"
                value={row.of ?? ""}
                options={[
                  { value: "", label: "For every curve" },
                  ...[...targets].map((value) => ({ value, label: `For ${value}` })),
                ]}
                onChange={(of) => change({ of: of || undefined })}
              />
            )}
          </div>
        );
      })}
      <Button
        icon={Plus}
        onClick={() => setAll([...published, { key: fresh?.key ?? "resonanceHz" }])}
      >
        Add a figure
      </Button>
      {model && <KnownFigures model={model} />}
    </Section>
  );
}
