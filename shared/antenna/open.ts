// Turns a template's name or a file, and the changes that were typed with it, into a model.
import type { MatchChoice } from "../api/model.ts";
import { FileError, UserError } from "../errors.ts";
import { looksLikeDeck } from "../formats/deck.ts";
import { baseName, stemOf } from "../formats/file-name.ts";
import { isModelFile, readModelFile } from "../formats/model-file.ts";
import type { Solver } from "../mom/solution.ts";
import type { Ground } from "../mom/structure.ts";
import type { FeedKind, TwoPortData } from "../rf/feed/elements.ts";
import { withFeedElement, withoutMatch } from "./edit.ts";
import { designMatch } from "./match.ts";
import type { Method, Model, TemplateName } from "./model.ts";
import { splitAssignment } from "./parameter-names.ts";
import { modelParameters, withAssignments, type Assignment } from "./parameters.ts";
import { antennaOf } from "./structure.ts";
import { bareTemplate, withOwnMatch } from "./template-model.ts";

export interface NewPart {
  kind: FeedKind;
  /** By their short names, as typed. */
  values: Assignment[];
  data?: TwoPortData;
}

export interface Opening {
  from: TemplateName | { fileName: string; text: string };
  set?: readonly string[];
  parts?: readonly NewPart[];
  ground?: Ground;
  method?: Method;
  match?: MatchChoice;
  matchHz?: number;
  referenceOhm?: number;
  refinement?: number;
}

/** A model file, a NEC deck or an MMANA model, told apart by content. */
export function readModel(text: string, fileName: string): Model {
  if (isModelFile(text)) return readModelFile(text, fileName);
  if (!looksLikeDeck(text)) {
    throw new FileError(
      fileName,
      undefined,
      "this is not a model file, a NEC deck or an MMANA model. boresight inspect tells what it holds.",
    );
  }
  return {
    ...bareTemplate("dipole"),
    name: stemOf(fileName).trim().slice(0, 200) || "Deck",
    antenna: { kind: "deck", fileName: baseName(fileName), text },
  };
}

function withGround(model: Model, ground: Ground | undefined): Model {
  if (ground === undefined) return model;
  if (model.antenna.kind === "deck") return { ...model, antenna: { ...model.antenna, ground } };
  if (antennaOf(model).structure("full-wave", 1).ground === ground) return model;
  throw new UserError(
    `The template ${model.antenna.template} has its own ground, and --ground changes only a deck's. Export it as a deck first.`,
  );
}

function withPart(model: Model, { kind, values, data }: NewPart, index: number): Model {
  const longer = withFeedElement(model, kind, { index, ...(data && { data }) });
  const { name } = longer.feed[index]!;
  return withAssignments(
    longer,
    values.map(([key, value]) => [`${name}.${key}`, value]),
  );
}

/** New parts go at the connector, or between the antenna and a match that is to be designed anew. */
function withParts(model: Model, parts: readonly NewPart[], beforeMatch: boolean): Model {
  const match = beforeMatch ? model.feed.findIndex((element) => element.match) : -1;
  const first = match < 0 ? model.feed.length : match;
  return parts.reduce((built, part, count) => withPart(built, part, first + count), model);
}

export function openModel(solver: Solver, opening: Opening): Model {
  const { from, set = [], parts = [], matchHz, refinement } = opening;
  const match = opening.match ?? "keep";
  const assignments = set.map((text) => splitAssignment(text));
  const isTemplate = typeof from === "string";
  let model = withGround(
    isTemplate ? bareTemplate(from) : readModel(from.text, from.fileName),
    opening.ground,
  );
  model.method = opening.method ?? model.method;
  model.referenceOhm = opening.referenceOhm ?? model.referenceOhm;
  if (isTemplate && match === "keep") model = withOwnMatch(solver, model, assignments);
  if (refinement !== undefined) model.refinement = refinement;
  if (match === "none") model = withoutMatch(model);
  model = withParts(model, parts, match === "redesign");
  if (match === "redesign") {
    // A value of the match itself can be set only once the match is there.
    const isOfMatch = ([name]: Assignment): boolean =>
      name.includes(".") &&
      !model.feed.some(
        (part) => !part.match && name.toLowerCase().startsWith(`${part.name.toLowerCase()}.`),
      );
    const [before, after] = [
      assignments.filter((a) => !isOfMatch(a)),
      assignments.filter(isOfMatch),
    ];
    model = designMatch(solver, withAssignments(model, before), { frequencyHz: matchHz });
    model = withAssignments(model, after);
  } else model = withAssignments(model, assignments);
  modelParameters(model);
  return model;
}
