import { Ellipsis, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import type { CalibrationSummary, StimulusRequest } from "../../../shared/api/capture.ts";
import { Badge, ProvenanceBadge } from "../../components/badge.tsx";
import { Button } from "../../components/button.tsx";
import { Card } from "../../components/card.tsx";
import { Menu } from "../../components/menu.tsx";
import { Table } from "../../components/table.tsx";
import { useCalibration, useHindrance, useOverview } from "../../state/capture.ts";
import { openDialog } from "../../state/dialogs.ts";
import { attempt } from "../../state/notices.ts";
import { describeSpan, describeTime } from "../common/wording.ts";

export function CalibrationCard({ stimulus }: { stimulus: StimulusRequest }): ReactElement {
  const calibrations = useOverview((overview) => overview.calibrations);
  const disabled = useHindrance("analyzer") !== undefined;
  const inUse = [
    useCalibration("one-port", stimulus).calibration,
    useCalibration("thru", stimulus).calibration,
  ];
  const start = (kind: CalibrationSummary["kind"]): void =>
    openDialog({ name: "calibrate", kind, stimulus });
  return (
    <Card
      title="Calibration"
      className="calibrations"
      actions={
        <>
          <Button disabled={disabled} onClick={() => start("one-port")}>
            Open, short, load…
          </Button>
          <Button disabled={disabled} onClick={() => start("thru")}>
            Thru…
          </Button>
        </>
      }
    >
      {calibrations.length === 0 ? (
        <p className="card-note">
          None yet. Open, short and load correct return loss; a thru corrects patterns and gain.
        </p>
      ) : (
        <Table
          label="Calibrations"
          rows={calibrations}
          rowKey={({ id }) => id}
          columns={[
            {
              header: "Name",
              cell: (row) => (
                <span className="row" title={`${row.analyzer}, kit ${row.kit}`}>
                  {row.name}
                  {inUse.includes(row) && <Badge tone="good">In use</Badge>}
                </span>
              ),
            },
            { header: "Frequencies", cell: ({ span }) => describeSpan(span) },
            { header: "Taken", cell: ({ createdAt }) => describeTime(createdAt) },
            {
              header: "Origin",
              cell: ({ id, name, origin }) => (
                <span className="row">
                  <ProvenanceBadge origin={origin} />
                  <span className="grow" />
                  <Menu
                    label={`More for ${name}`}
                    icon={Ellipsis}
                    items={[
                      {
                        label: "Delete",
                        note: "Its traces keep it",
                        icon: Trash2,
                        onSelect: () => void attempt("capture.deleteCalibration", { id }),
                      },
                    ]}
                  />
                </span>
              ),
            },
          ]}
        />
      )}
    </Card>
  );
}
