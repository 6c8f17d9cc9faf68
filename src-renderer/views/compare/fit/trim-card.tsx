import { Scissors } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { Model } from "../../../../shared/antenna/model.ts";
import type { TrimResult } from "../../../../shared/api/compare.ts";
import { formatFigure } from "../../../../shared/compare/wording.ts";
import { Button } from "../../../components/button.tsx";
import { Card } from "../../../components/card.tsx";
import { Messages } from "../../../components/messages.tsx";
import { QuantityField } from "../../../components/quantity-field.tsx";
import { useJob } from "../../../state/jobs.ts";
import { useDescription } from "../../../state/model.ts";
import { showView } from "../../../state/navigation.ts";
import { attempt } from "../../../state/notices.ts";
import { addModel } from "../../model/model-picker.tsx";
import { reloadFit } from "./use-fit.ts";

/** The step after a fit: what to change on the prototype to bring its match to a frequency. */
export function TrimCard({ model, trim }: { model: Model; trim: TrimResult | null }): ReactElement {
  const [typedHz, setTypedHz] = useState<number>();
  const designHz = useDescription(model).data?.designHz;
  const targetHz = typedHz ?? trim?.targetHz ?? designHz;
  const running = useJob("compare.trim") !== undefined;
  const advise = (): Promise<void> => attempt("compare.trim", { targetHz }).then(reloadFit);
  const open = async (trimmed: Model): Promise<unknown> =>
    (await addModel(trimmed)) && showView("model");
  return (
    <Card title="What to trim" padded>
      <div className="row">
        <QuantityField
          label="Wanted match at"
          unit="Hz"
          min={1}
          value={targetHz}
          onChange={setTypedHz}
        />
        <Button icon={Scissors} disabled={running} onClick={() => void advise()}>
          Advise
        </Button>
      </div>
      {trim && (
        <>
          <p className="muted">
            As built, the best match is at {formatFigure(trim.resonanceHz, "Hz")}, and S11 at{" "}
            {formatFigure(trim.targetHz, "Hz")} is {formatFigure(trim.s11Db, "dB")}. Each line is
            one change alone, simulated on the fitted model.
          </p>
          <Messages messages={trim.warnings} shown={3} />
          <ul className="stack" aria-label="Trim advice">
            {trim.options.map(({ name, advice, model: trimmed }) => (
              <li key={name} className="row">
                <span className="grow">{advice}</span>
                {trimmed && <Button onClick={() => void open(trimmed)}>Open as a model</Button>}
              </li>
            ))}
          </ul>
        </>
      )}
    </Card>
  );
}
