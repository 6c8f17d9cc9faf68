import {
  ArrowDown,
  ArrowUp,
  Ellipsis,
  Plus,
  SlidersHorizontal,
  Trash2,
  WandSparkles,
} from "lucide-react";
import { useState, type ReactElement } from "react";
import {
  withFeedElement,
  withFeedElementAt,
  withoutFeedElement,
  withoutMatch,
} from "../../../../shared/antenna/edit.ts";
import {
  FEED_KIND_NAMES,
  FEED_KINDS,
  type FeedElement,
  type FeedKind,
} from "../../../../shared/rf/feed/elements.ts";
import { Badge } from "../../../components/badge.tsx";
import { Button, IconButton } from "../../../components/button.tsx";
import { Menu } from "../../../components/menu.tsx";
import { QuantityField } from "../../../components/quantity-field.tsx";
import { Section } from "../../../components/section.tsx";
import { Select } from "../../../components/select.tsx";
import { pickFiles, toFileInput } from "../../../state/files.ts";
import { attempt, showError } from "../../../state/notices.ts";
import { modelDisplay } from "../view-settings.ts";
import { ParameterControl, type EditorProps } from "./parameters.tsx";

const STUBS = [
  { value: "shorted", label: "Shorted" },
  { value: "open", label: "Open" },
] as const;

function FeedPart(props: EditorProps & { element: FeedElement; place: number }): ReactElement {
  const { editor, description, element, place } = props;
  const { model, commit } = editor;
  const { name, kind } = element;
  const [all, setAll] = useState(false);
  const parameters = description.parameters.filter(({ feedElement }) => feedElement === name);
  const moveTo = (index: number) => () => commit(withFeedElementAt(model, name, index));
  return (
    <li aria-label={name}>
      <header className="row">
        <strong className="grow truncate" title={name}>
          {FEED_KINDS[kind].label}
        </strong>
        {element.match && <Badge>match</Badge>}
        {parameters.length > 1 && (
          <IconButton
            icon={SlidersHorizontal}
            label={`All values of ${name}`}
            aria-pressed={all}
            onClick={() => setAll(!all)}
          />
        )}
        <Menu
          label={`Move or remove ${name}`}
          icon={Ellipsis}
          items={[
            {
              label: "Toward the antenna",
              icon: ArrowUp,
              disabled: place === 0,
              onSelect: moveTo(place - 1),
            },
            {
              label: "Toward the connector",
              icon: ArrowDown,
              disabled: place === model.feed.length - 1,
              onSelect: moveTo(place + 1),
            },
            {
              label: "Remove",
              icon: Trash2,
              onSelect: () => commit(withoutFeedElement(model, name)),
            },
          ]}
        />
      </header>
      {element.data && <p className="hint truncate">{element.data.source}</p>}
      {(all ? parameters : parameters.slice(0, 1)).map((parameter) => (
        <ParameterControl
          key={parameter.name}
          editor={editor}
          parameter={parameter}
          label={FEED_KINDS[kind].values[parameter.name.slice(name.length + 1)]?.label}
        />
      ))}
    </li>
  );
}

export function FeedSection({ editor, description }: EditorProps): ReactElement {
  const { model, commit } = editor;
  const { stub } = modelDisplay.use();
  const [matchHz, setMatchHz] = useState<number>();
  const [matching, setMatching] = useState(false);
  const matched = model.feed.some((element) => element.match);

  async function add(kind: FeedKind): Promise<void> {
    if (kind !== "two-port") return commit(() => withFeedElement(model, kind));
    const [file] = await pickFiles();
    const next =
      file && (await attempt("model.addTwoPort", { model, file: await toFileInput(file) }));
    if (next) commit(next);
  }

  async function designMatch(): Promise<void> {
    setMatching(true);
    const next = await attempt("model.match", { model, frequencyHz: matchHz, stub });
    setMatching(false);
    if (next) commit(next);
  }

  return (
    <Section
      title="Feed network"
      folded
      summary={model.feed.map(({ name }) => name).join(", ") || "None"}
    >
      <p className="hint">
        {model.feed.length > 0
          ? "In order from the antenna to the connector."
          : "The connector is at the antenna's terminals."}
      </p>
      {model.feed.length > 0 && (
        <ol className="feed-chain" aria-label="Feed network">
          {model.feed.map((element, place) => (
            <FeedPart
              key={element.name}
              editor={editor}
              description={description}
              element={element}
              place={place}
            />
          ))}
        </ol>
      )}
      <Menu
        label="Add a part at the connector"
        variant="plain"
        icon={Plus}
        items={FEED_KIND_NAMES.map((kind) => ({
          label: FEED_KINDS[kind].label + (kind === "two-port" ? "…" : ""),
          onSelect: () => void add(kind).catch(showError),
        }))}
      >
        Add a part
      </Menu>
      <QuantityField
        label="Match at"
        unit="Hz"
        min={1}
        value={matchHz ?? description.designHz}
        onChange={setMatchHz}
        onClear={() => setMatchHz(undefined)}
      />
      <Select
        label="Stub"
        value={stub}
        options={STUBS}
        onChange={(next) => modelDisplay.set({ stub: next })}
      />
      <div className="row">
        <Button grow icon={WandSparkles} disabled={matching} onClick={() => void designMatch()}>
          Design stub match
        </Button>
        {matched && (
          <IconButton
            icon={Trash2}
            label="Remove the match"
            onClick={() => commit(withoutMatch(model))}
          />
        )}
      </div>
    </Section>
  );
}
