import { randomUUID } from "node:crypto";
import { keepConnections, query } from "@waybill/testing";
import { afterAll } from "vitest";
import { BACKGROUND_TABLES, SCENE_EXTENSIONS } from "./find-samples.test-support.ts";

const ROWS_THAT_MATCH = `
  select table_name, query_to_xml(
    format('select t::text from %I t where t::text ~ %L order by 1', table_name, $1::text),
    false, true, ''
  ) as rows
  from information_schema.tables
  where table_schema = 'public' and table_name <> all($2)
  order by table_name`;

const INSERT_LETTER = `
  insert into dead_letters (id, topic, partition, "offset", key, headers, payload, cause)
  values ($1, $2, 0, 0, '', '{}', '', 'Made by a test')`;

const connections = keepConnections();
afterAll(() => connections[Symbol.asyncDispose]());

/** A new owner, and the means to make whatever else a sample request refers to. */
export async function createScene(stack, api, door) {
  const service = door === "gateway" ? "user" : door;
  const owner = await api.signUp();
  const marks = [owner.id, owner.email];

  const scene = {
    stack,
    owner,
    /** The one that a method which every service has is tried on. */
    service,
    /** Values that occur only in this scene's data. */
    marks,
    asOwner: (route, body) => api.ok(route, { token: owner.token, body }),
    asAdmin: (route, body = {}) => api.ok(route, { token: api.admin, body }),

    async refreshToken() {
      const body = { email: owner.email, password: owner.password };
      return (await api.ok("POST /v1/sessions", { body })).refreshToken;
    },

    async deadLetter() {
      const id = randomUUID();
      await query(stack.services[service].database, INSERT_LETTER, [id, `topic-${id}`]);
      marks.push(id);
      return id;
    },

    /** Every row that holds a mark, in every database. */
    readRows() {
      const read = (url) => query(url, ROWS_THAT_MATCH, [marks.join("|"), BACKGROUND_TABLES]);
      return connections.around(() => Promise.all(Object.values(stack.databases).map(read)));
    },
  };
  for (const extend of SCENE_EXTENSIONS) Object.assign(scene, await extend(scene));
  return scene;
}
