import { readFileSync } from "node:fs";
import { connectNodeAdapter } from "@connectrpc/connect-node";
import { listen } from "./listen.js";
import { routes } from "./their-server.js";

// Serves the bundled page beside a server by connect-es. It prints its address, and runs until its input ends.

const adapter = connectNodeAdapter({
  routes,
  fallback({ url }, response) {
    const isScript = url === "/page.js";
    response.writeHead(200, { "content-type": `text/${isScript ? "javascript" : "html"}; charset=utf-8` });
    response.end(
      isScript ? readFileSync("dist/page.bundle.js") : '<body><script type="module" src="/page.js"></script>',
    );
  },
});
console.log(await listen(adapter));
process.stdin.resume();
