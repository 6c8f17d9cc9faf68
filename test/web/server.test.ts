import { once } from "node:events";
import http from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { WebSocket } from "ws";
import { openWebDoor } from "../../src-main/web/server.ts";
import { testWorkbench } from "../support/workbench.ts";

async function setUp() {
  const workbench = await testWorkbench();
  const reply = vi.spyOn(workbench, "reply");
  const door = await openWebDoor(workbench, 0);
  onTestFinished(() => door.close());
  const url = new URL(door.url);
  const get = async (path: string, headers = {}) => {
    const [response] = await once(
      http.get({ host: url.hostname, port: url.port, path, headers }),
      "response",
    );
    return response.resume();
  };
  const connect = async (search = url.search, options = { origin: url.origin }) => {
    const socket = new WebSocket(`ws://${url.host}/socket${search}`, options);
    await once(socket, "open");
    return socket;
  };
  const stops = () => reply.mock.calls.filter(([name]) => name === "bench.stop").length;
  return { workbench, url, get, connect, stops };
}

async function ask(socket, name, params) {
  socket.send(JSON.stringify({ id: 1, name, params }));
  return JSON.parse((await once(socket, "message"))[0]);
}

test("serves the page on loopback, with its token and a content security policy", async () => {
  const { url, get } = await setUp();
  expect(url.hostname).toBe("127.0.0.1");
  expect(url.searchParams.get("token")).toMatch(/^[0-9a-f]{48}$/);
  const page = await get(`/${url.search}`);
  expect(page.statusCode).toBe(200);
  expect(page.headers["content-security-policy"]).toContain("script-src 'self';");
});

test("refuses a page without the token, under another host name, or outside its folder", async () => {
  const { url, get } = await setUp();
  expect((await get("/")).statusCode).toBe(403);
  expect((await get("/index.html?token=0")).statusCode).toBe(403);
  expect((await get(`/${url.search}`, { Host: `other.invalid:${url.port}` })).statusCode).toBe(403);
  for (const path of ["/../node/cli.js", "/%2e%2e/node/cli.js", "/assets/..%2f..%2fnode/cli.js"]) {
    expect((await get(path)).statusCode).toBe(404);
  }
});

test("refuses a socket without the token or from another origin", async () => {
  const { url, connect } = await setUp();
  await expect(connect("?token=0")).rejects.toThrow("403");
  await expect(connect(url.search, { origin: "http://other.invalid" })).rejects.toThrow("403");
});

test("carries requests, refusals and events", async () => {
  const socket = await (await setUp()).connect();
  expect((await ask(socket, "app.state", {})).reply.result.traces).toEqual([]);
  expect((await ask(socket, "app.constructor", {})).reply.failure.message).toContain("no request");
  expect((await ask(socket, "trace.get", { id: "../x" })).reply.failure.message).toContain(
    "refused: id",
  );
  expect(
    (await ask(socket, "app.remember", { key: "a", value: 1 })).event.patch.settings.remembered,
  ).toEqual({ a: 1 });
  socket.send("not JSON");
  expect((await once(socket, "close"))[0]).toBe(1008);
});

test("closing the last page stops the table, and reloading it does not", async () => {
  const { url, get, connect, stops } = await setUp();
  const before = await connect();
  await get(`/${url.search}`);
  before.close();
  await once(before, "close");
  const after = await connect();
  await ask(after, "app.state", {});
  expect(stops()).toBe(0);
  after.close();
  await expect.poll(stops, { timeout: 15_000 }).toBe(1);
});

test("names a port that is taken", async () => {
  const { workbench, url } = await setUp();
  await expect(openWebDoor(workbench, Number(url.port))).rejects.toThrow(
    "another program is using it",
  );
});
