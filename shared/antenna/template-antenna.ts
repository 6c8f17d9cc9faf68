import { SPEED_OF_LIGHT_M_PER_S } from "../constants.ts";
import type { Load, Structure } from "../mom/structure.ts";
import { spanFrequenciesHz } from "../ranges.ts";
import { antennaValues, sweepAround, type Antenna } from "./antenna.ts";
import type { Method, Model, ParameterInfo, TemplateName } from "./model.ts";
import { settleParameter } from "./parameter-spec.ts";
import { unknownParameter } from "./parameter-names.ts";
import { TEMPLATES } from "./templates/index.ts";
import { Mesher } from "./templates/mesher.ts";
import type { Design } from "./templates/template.ts";

function settle(name: TemplateName, model: Model): { design: Design; parameters: ParameterInfo[] } {
  const template = TEMPLATES[name];
  const parameters: ParameterInfo[] = [];
  const design = template.design((spec) => {
    parameters.push(settleParameter(spec, model.values));
    return parameters.at(-1)!.value;
  });
  for (const key of Object.keys(antennaValues(model))) {
    const known = parameters.some((parameter) => parameter.name === key);
    if (!known && !template.dormant?.test(key)) throw unknownParameter(key, parameters);
  }
  return { design, parameters };
}

function draw(
  design: Design,
  method: Method,
  refinement: number,
  even: boolean,
  like?: Mesher,
): Mesher {
  const wavelengthM = SPEED_OF_LIGHT_M_PER_S / design.designHz;
  const mesher = new Mesher(wavelengthM, refinement, even, like?.counts);
  const drawing = (method === "cosine" && design.drawForCosine) || design.draw;
  drawing(mesher);
  return mesher;
}

function toStructure(design: Design, { wires, segments, sources }: Mesher): Structure {
  const { siemensPerM, ground = "free-space" } = design;
  const loads: Load[] = siemensPerM
    ? [{ segments: [...segments.keys()], value: { kind: "conductivity", siemensPerM } }]
    : [];
  return { wires, segments, sources, loads, networks: [], ground };
}

export function templateAntenna(name: TemplateName, model: Model): Antenna {
  const { design, parameters } = settle(name, model);
  const sweep = sweepAround(design.designHz);
  return {
    parameters: () => parameters,
    designHz: design.designHz,
    sweep,
    frequenciesHz: () => spanFrequenciesHz(sweep),
    cuts: [],
    beam: design.beam,
    array: design.array,
    assumptions: [],
    warnings: [],
    structure(method, refinement, { meshLike, even = method === "cosine" } = {}) {
      const like = meshLike && draw(settle(name, meshLike).design, method, refinement, even);
      return toStructure(design, draw(design, method, refinement, even, like));
    },
  };
}
