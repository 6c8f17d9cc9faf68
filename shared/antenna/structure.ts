import type { Structure } from "../mom/structure.ts";
import type { Antenna } from "./antenna.ts";
import { deckAntenna } from "./deck-antenna.ts";
import type { MeshOptions, Model } from "./model.ts";
import { templateAntenna } from "./template-antenna.ts";

export function antennaOf(model: Model): Antenna {
  const source = model.antenna;
  return source.kind === "deck"
    ? deckAntenna(source, model)
    : templateAntenna(source.template, model);
}

export function refinementOf(model: Model, { refinement = 1 }: MeshOptions = {}): number {
  return (model.refinement ?? 1) * refinement;
}

/** The wires that the model's method solves. The feed network is no part of them. */
export function buildStructure(model: Model, options: MeshOptions = {}): Structure {
  return antennaOf(model).structure(model.method, refinementOf(model, options), options);
}
