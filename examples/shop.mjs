// A small shop of two services, which records its own requests with the OpenTelemetry SDK.
//
//   npm install @opentelemetry/api @opentelemetry/resources @opentelemetry/sdk-trace-node @opentelemetry/otlp-transformer
//   node shop.mjs shop.jsonl 40        forty requests, one after another
//   node shop.mjs shop.jsonl 600 25    six hundred that arrive at random, 25 a second; prints their mean latency
import { fork } from "node:child_process";
import { pbkdf2Sync, randomBytes } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, rmSync } from "node:fs";
import { createServer, get } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { context, propagation, SpanKind } from "@opentelemetry/api";
import { JsonTraceSerializer } from "@opentelemetry/otlp-transformer";
import { resourceFromAttributes } from "@opentelemetry/resources";
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from "@opentelemetry/sdk-trace-node";

const [file, count, rate] = process.argv.slice(2);
const role = process.env.SHOP_ROLE;
const exporter = new InMemorySpanExporter();
const provider = new NodeTracerProvider({
  resource: resourceFromAttributes({ "service.name": role }),
  spanProcessors: [new SimpleSpanProcessor(exporter)],
});
provider.register();

const span = (name, work, kind = SpanKind.INTERNAL) =>
  provider.getTracer("shop").startActiveSpan(name, { kind }, async one => {
    try {
      return await work();
    } finally {
      one.end();
    }
  });
const request = (port, path, headers) =>
  new Promise(done => get({ host: "127.0.0.1", port, path, headers }, reply => done(text(reply))));

function call(path) {
  return span(`call ${path}`, () => {
    const headers = {};
    propagation.inject(context.active(), headers);
    return request(process.env.CATALOGUE_PORT, path, headers);
  }, SpanKind.CLIENT);
}

// The shop calls for an item, and then for its price and its reviews side by side. One page in five is a long one.
async function shop() {
  await span("authorise", () => pbkdf2Sync("secret", "salt", 12_000, 32, "sha256"));
  await call("/item");
  await Promise.all([call("/price"), call("/reviews")]);
  const bytes = Math.random() < 0.2 ? 600_000 : 60_000;
  await span("render", () => gzipSync(randomBytes(bytes).toString("hex")));
}

// A sleep stands for the catalogue's database.
const catalogue = path => sleep((path === "/reviews" ? 10 : 3) * (1 + Math.random()));

async function serve(handle) {
  const server = createServer(({ url, headers }, reply) =>
    context.with(propagation.extract(context.active(), headers), async () => {
      await span(`GET ${url}`, () => handle(url), SpanKind.SERVER);
      reply.end();
    }),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  process.on("message", order => {
    if (order === "save") appendFileSync(file, `${Buffer.from(JsonTraceSerializer.serializeRequest(exporter.getFinishedSpans()))}\n`);
    exporter.reset();
    process.send("done");
  });
  process.on("disconnect", () => process.exit());
  process.send(server.address().port);
}

async function start(name, env) {
  const child = fork(process.argv[1], [file], { env: { ...process.env, ...env, SHOP_ROLE: name } });
  const [port] = await once(child, "message");
  return { child, port, tell: order => child.send(order) && once(child, "message") };
}

async function drive() {
  rmSync(file, { force: true });
  const back = await start("catalogue");
  const front = await start("shop", { CATALOGUE_PORT: back.port });
  const visit = async () => {
    const begun = performance.now();
    await request(front.port, "/product");
    return performance.now() - begun;
  };

  // The first requests are slow, while the code is compiled.
  for (let i = 0; i < 100; i++) await visit();
  for (const service of [front, back]) await service.tell("forget");

  const visits = [];
  for (let i = 0, due = performance.now(); i < count; i++) {
    visits.push(visit());
    due -= (1000 * Math.log(1 - Math.random())) / rate;
    await (rate ? sleep(Math.max(0, due - performance.now())) : visits[i]);
  }

  const latencies = await Promise.all(visits);
  console.log(`mean latency ${(latencies.reduce((sum, one) => sum + one) / count).toFixed(1)} ms`);
  for (const service of [front, back]) {
    await service.tell("save");
    service.child.disconnect();
  }
}

await (role ? serve(role === "shop" ? shop : catalogue) : drive());
