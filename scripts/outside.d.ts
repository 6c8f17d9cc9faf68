export function outsidePath(...parts: string[]): string;
export function findProgram(...names: string[]): string | undefined;
