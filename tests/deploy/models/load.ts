/** Imports from the packages that are installed in this folder. */
export const load = (name: string): Promise<Record<string, unknown>> => import(name);
