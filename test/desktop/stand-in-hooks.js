export function resolve(specifier, context, next) {
  if (specifier !== "electron") return next(specifier, context);
  return { url: new URL("./stand-in-electron.js", import.meta.url).href, shortCircuit: true };
}
