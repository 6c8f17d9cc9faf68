import { Download } from "lucide-react";
import type { ReactElement } from "react";
import type { CheckResult } from "../../../shared/api/probe.ts";
import { Badge } from "../../components/badge.tsx";
import { Button } from "../../components/button.tsx";
import { Dialog } from "../../components/dialog.tsx";
import { Table } from "../../components/table.tsx";
import { saveFile } from "../../state/files.ts";

interface CheckDialogProps {
  result: CheckResult;
  onClose(): void;
}

export function CheckDialog({ result, onClose }: CheckDialogProps): ReactElement {
  return (
    <Dialog
      title={result.ok ? "Every step passed" : "A step failed"}
      wide
      onClose={onClose}
      actions={
        <>
          <Button icon={Download} onClick={() => saveFile(result.transcript)}>
            Save the transcript
          </Button>
          <Button variant="primary" onClick={onClose}>
            Done
          </Button>
        </>
      }
    >
      <Table
        label="Steps of the check"
        rows={result.steps}
        columns={[
          {
            header: "Result",
            cell: ({ ok }) => (
              <Badge tone={ok ? "good" : "danger"}>{ok ? "Passed" : "Failed"}</Badge>
            ),
          },
          { header: "Instrument", cell: (step) => step.instrument },
          { header: "Step", cell: (step) => <span className="truncate">{step.title}</span> },
          { header: "Found", cell: (step) => step.detail },
        ]}
      />
    </Dialog>
  );
}
