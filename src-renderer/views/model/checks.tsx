import type { ReactElement } from "react";
import type { GeometryIssue } from "../../../shared/antenna/model.ts";
import { Button } from "../../components/button.tsx";
import { Callout } from "../../components/callout.tsx";
import { Messages } from "../../components/messages.tsx";
import type { ModelEditor } from "./use-model-editor.ts";

interface ChecksProps {
  editor: ModelEditor;
  /** Why the model could not be built or solved. */
  problem: string | undefined;
  issues: readonly GeometryIssue[];
  warnings: readonly string[];
}

export function Checks({ editor, problem, issues, warnings }: ChecksProps): ReactElement {
  const { model, undo } = editor;
  const messages = (wanted: GeometryIssue["severity"]): string[] =>
    issues.filter(({ severity }) => severity === wanted).map(({ message }) => message);
  const way = undo ? (
    <Button onClick={undo}>Undo</Button>
  ) : (
    Object.keys(model.values).length > 0 && (
      <Button onClick={() => editor.commit({ ...model, values: {} })}>Reset values</Button>
    )
  );
  return (
    <>
      {problem && (
        <Callout tone="danger" actions={way}>
          {problem}
        </Callout>
      )}
      <Messages tone="danger" messages={messages("error")} />
      <Messages messages={[...messages("warning"), ...warnings]} />
    </>
  );
}
