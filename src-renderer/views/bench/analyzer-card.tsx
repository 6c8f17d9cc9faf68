import { Unplug } from "lucide-react";
import type { ReactElement } from "react";
import { quantity } from "../../../shared/compare/wording.ts";
import { hertz } from "../../../shared/words.ts";
import { Badge } from "../../components/badge.tsx";
import { Card } from "../../components/card.tsx";
import { EmptyState } from "../../components/empty-state.tsx";
import { Facts } from "../../components/facts.tsx";
import { useApp } from "../../state/store.ts";

export function ConnectionBadge({ virtual }: { virtual: boolean }): ReactElement {
  return <Badge tone={virtual ? "virtual" : "good"}>{virtual ? "Virtual" : "Connected"}</Badge>;
}

export function AnalyzerCard(): ReactElement {
  const analyzer = useApp((app) => app.bench.analyzer);
  if (!analyzer) {
    return (
      <Card title="Analyzer">
        <EmptyState icon={Unplug} title="No analyzer">
          Pick its type and port on the right, then press Connect.
        </EmptyState>
      </Card>
    );
  }
  const { name, firmware, address, minHz, maxHz, minPowerDbm, maxPowerDbm } = analyzer;
  return (
    <Card title="Analyzer" padded actions={<ConnectionBadge virtual={analyzer.virtual} />}>
      <p className="readout">{name}</p>
      <Facts
        facts={{
          Range: `${hertz(minHz)} to ${hertz(maxHz)}`,
          Power: `${quantity(minPowerDbm, "")} to ${quantity(maxPowerDbm, "")} dBm`,
          Firmware: firmware,
          Address: address,
        }}
      />
    </Card>
  );
}
