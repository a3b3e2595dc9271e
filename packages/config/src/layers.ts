import { closest, distance } from "fastest-levenshtein";
import { type Document, readLayer } from "./document.ts";
import type { ScopedLayer } from "./resolve.ts";
import type { SettingsShape } from "./setting.ts";

export interface Audience {
  service: string;
  environment: string;
  /** Every service's name, so that a misspelt one is noticed. */
  services: string[];
  /** The settings that global and environment documents may hold. */
  shared: SettingsShape;
}

const NAME =
  /^(global|flags|environment\.[a-z][a-z\d-]*|service\.(?<service>[^.]+)(\.[a-z][a-z\d-]*)?)$/;

/** The documents that apply to one process in one environment, lowest first. */
export function selectLayers(
  documents: Document[],
  { service, environment, services, shared }: Audience,
): { layers: ScopedLayer[]; problems: string[] } {
  const problems = documents.flatMap((document) => checkName(document, documents, services));
  const order = [
    "global",
    `environment.${environment}`,
    `service.${service}`,
    `service.${service}.${environment}`,
  ];
  const layers = order.flatMap((name) => {
    const document = documents.find((each) => each.name === name);
    try {
      return document
        ? [{ ...readLayer(document), shared: name.startsWith("service.") ? undefined : shared }]
        : [];
    } catch (error) {
      problems.push(`${document?.source}: ${error instanceof Error ? error.message : error}`);
      return [];
    }
  });
  return { layers, problems };
}

function checkName(document: Document, all: Document[], services: string[]): string[] {
  const { name, source } = document;
  const twin = all.find((other) => other.name === name);
  if (twin !== document)
    return [`${source}: is the same layer as ${twin?.source}. Keep one of them`];
  const match = NAME.exec(name);
  if (!match)
    return [
      `${source}: must be named global, environment.NAME, service.NAME, service.NAME.ENVIRONMENT or flags`,
    ];
  // A name that is far from all of ours is a service newer than this process.
  const named = match.groups?.service;
  const meant = named && closest(named, services);
  return meant && meant !== named && distance(named, meant) <= 2
    ? [`${source}: names no service. The nearest is ${meant}`]
    : [];
}
