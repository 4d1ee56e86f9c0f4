/**
 * The service worker, which keeps the whole site for use offline.
 *
 * The page itself comes from the network while there is one, so a new release shows at once. All
 * else has its content in its name. The build puts SITE before this text.
 */
declare const SITE: { version: string; files: string[] };

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

interface Scope {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  addEventListener(type: string, listener: (event: WorkerEvent) => void): void;
}

const MS_FOR_NETWORK = 3000;

const scope = self as unknown as Scope;
/** Several copies of the site may share a host, each under its own path. */
const prefix = `kit8 ${scope.registration.scope} `;
const cacheName = prefix + SITE.version;

async function keepSite(): Promise<void> {
  const requests = SITE.files.map((file) => new Request(file, { cache: "no-cache" }));
  await (await caches.open(cacheName)).addAll(requests);
}

async function dropOlderSites(): Promise<void> {
  const older = (await caches.keys()).filter(
    (name) => name.startsWith(prefix) && name !== cacheName,
  );
  await Promise.all(older.map((name) => caches.delete(name)));
  await scope.clients.claim();
}

async function answer(request: Request): Promise<Response> {
  const address = request.url.replace(/[?#].*/, "").replace(/index\.html$/, "");
  const kept = await caches.match(address, { cacheName, ignoreVary: true });
  if (!kept || request.mode !== "navigate") {
    return kept ?? fetch(request);
  }
  const late = new Promise<Response>((resolve) => setTimeout(resolve, MS_FOR_NETWORK, kept));
  return Promise.race([fetch(request).catch(() => kept), late]);
}

scope.addEventListener("install", (event) => event.waitUntil(keepSite()));
scope.addEventListener("activate", (event) => event.waitUntil(dropOlderSites()));
scope.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
