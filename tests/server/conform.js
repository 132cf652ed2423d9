// Holds a running service to its OpenAPI file: every operation, and every reply's exact shape.
// usage: node conform.js URL TOKEN
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";

const [base, token] = process.argv.slice(2);
const get = async (path) => (await fetch(base + path)).json();

// The file leaves room for later keys, but today's replies must have none that it does not name.
const api = JSON.parse(await (await fetch(`${base}/v1/openapi.json`)).text(), (_, value) =>
  value?.properties ? { ...value, additionalProperties: false } : value,
);
const resolved = (item) => item.$ref?.split("/").slice(1).reduce((at, key) => at[key], api) ?? item;
const ajv = new Ajv({ strict: false });

async function check(path, method, address, status, options = {}) {
  const reply = await fetch(base + address, { method, ...options });
  const body = await reply.text();
  assert.equal(reply.status, status, `${address}: ${body}`);
  const { responses } = api.paths[path][method];
  const content = resolved(responses[status] ?? responses.default).content;
  const type = reply.headers.get("content-type").split(";")[0];
  assert(content[type], `${address} gave ${type}`);
  if (type === "application/json")
    assert(ajv.validate({ ...content[type].schema, components: api.components }, JSON.parse(body)), `${address}: ${ajv.errorsText()}`);
}

const routes = readFileSync(new URL("../../server/routes.c", import.meta.url), "utf8");
assert.deepEqual(
  [...routes.matchAll(/"(GET|POST)", "(\/(?:v1|api|health|metrics)[^"]*)"/g)].map(([, method, path]) => `${method} ${path}`).sort(),
  Object.entries(api.paths).flatMap(([path, item]) => Object.keys(item).map((method) => `${method.toUpperCase()} ${path}`)).sort(),
);

const song = (await get("/v1/search?q=grace")).items[0].id;
const lyrics = (await get("/api/search?q=shenandoah"))[0].id;
let checked = 0;
for (const [path, item] of Object.entries(api.paths)) {
  for (const [method, operation] of Object.entries(item)) {
    const parameters = (operation.parameters ?? []).map(resolved);
    const examples = parameters.filter((each) => "example" in each).map((each) => [each.name, each.example]);
    const example = Object.values(operation.requestBody?.content ?? {})[0]?.example;
    const options = { headers: { authorization: `Bearer ${token}` }, body: typeof example === "object" ? JSON.stringify(example) : example };
    const ask = (status, query = "", id = path.startsWith("/v1/songs") ? song : lyrics) =>
      check(path, method, `${path.replace("{id}", id)}?${query}&${new URLSearchParams(examples)}`, status, options);
    await ask(Number(Object.keys(operation.responses)[0]));
    if (path.includes("{id}")) await ask(404, "", 99999);
    for (const { name, schema } of parameters.filter((each) => each.in === "query" && (each.schema.enum || each.schema.type !== "string")))
      for (const value of ["nonsense", ...(name === "to" && !path.startsWith("/v1/versions") ? schema.enum : [])])
        await ask(value === "nonsense" ? 400 : 200, `${name}=${value}`);
    checked++;
  }
}
await check("/v1/search", "get", "/v1/search?progression=I+IV+I", 200);
await check("/v1/queue", "post", "/v1/queue", 401);
await check("/api/get", "get", "/api/get", 400);
await check("/v1/parse", "post", "/v1/parse", 200, { body: readFileSync(new URL("../fuzz/seeds/tab.txt", import.meta.url)) });
console.log(`${checked} operations conform`);
