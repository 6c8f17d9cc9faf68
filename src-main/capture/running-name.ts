import type { Project } from "../project/project.ts";

/** Such as "Sweep 3": one more than the highest of the project's traces that are named so. */
export function runningName({ traces }: Project, what: string): string {
  const numbers = traces
    .list()
    .map(({ name }) => (name.startsWith(`${what} `) && parseInt(name.slice(what.length))) || 0);
  return `${what} ${1 + numbers.reduce((highest, number) => Math.max(highest, number), 0)}`;
}
