import react from "@vitejs/plugin-react";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { recipeSchema } from "./src/engine/recipe/recipe-schema.ts";

/** Styles may be inline because Monaco writes its theme into style elements. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** In the page itself, so that it holds on any static host. The development server needs inline scripts. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (html) =>
    html.replace(
      /<meta charset[^>]*>/,
      `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`,
    ),
};

/**
 * Vite bundles a worker on its own, so the engine would be downloaded twice before the first result. As one more
 * entry of the page's build, the worker shares that chunk with the page.
 */
const sharedWorker: Plugin = {
  name: "shared-worker",
  apply: "build",
  enforce: "pre",
  load(id) {
    const file = /^(.*\/src\/worker\/worker\.ts)\?worker&url$/.exec(id)?.[1];
    return (
      file && `export default import.meta.ROLLUP_FILE_URL_${this.emitFile({ type: "chunk", id: file })};`
    );
  },
};

/** The page and its worker fetch Temporal when a recipe first needs it. The export's worker includes it. */
const calendarOnDemand: Plugin = {
  name: "calendar-on-demand",
  apply: "build",
  enforce: "pre",
  load: (id) =>
    id.endsWith("/src/engine/dates/access.ts")
      ? 'export { calendar } from "../../worker/calendar-on-demand.ts";'
      : undefined,
};

const publishedSchema: Plugin = {
  name: "published-schema",
  generateBundle() {
    const source = `${JSON.stringify(recipeSchema(), null, 2)}\n`;
    this.emitFile({ type: "asset", fileName: "recipe.schema.json", source });
  },
};

/** Makes the page installable, and gives the service worker the list of files to store. */
const offline = VitePWA({
  strategies: "injectManifest",
  srcDir: "src/ui/offline",
  filename: "service-worker.ts",
  // The page registers it after the first result.
  injectRegister: false,
  includeManifestIcons: false,
  injectManifest: {
    globPatterns: ["**/*"],
    globIgnores: ["manifest.json", "**/*.map"],
    maximumFileSizeToCacheInBytes: 8_000_000,
    rollupFormat: "iife",
  },
  integration: { configureCustomSWViteBuild: (config) => void (config.logLevel = "warn") },
  manifestFilename: "manifest.json",
  manifest: {
    name: "Graft",
    short_name: "Graft",
    description: "Reshape and check JSON step by step",
    theme_color: "#4f46e5",
    icons: [192, 512].map((size) => ({
      src: `icon-${size}.png`,
      sizes: `${size}x${size}`,
      type: "image/png",
    })),
  },
});

export default defineConfig({
  base: "./",
  plugins: [react(), contentSecurityPolicy, sharedWorker, calendarOnDemand, publishedSchema, offline],
  worker: { format: "es" },
  build: {
    outDir: "dist/page",
    license: { fileName: "licenses.txt" },
    // Inlined fonts would break the policy.
    assetsInlineLimit: 0,
    // The one large chunk is Monaco, which loads after the first result.
    chunkSizeWarningLimit: 4000,
    // Preloading needs a document, which the worker lacks. Both it and the page ask for the calendar.
    modulePreload: {
      polyfill: false,
      resolveDependencies: (file, needs, { hostId }) =>
        /\bworker-/.test(hostId) || /\bcalendar-/.test(file) ? [] : needs,
    },
  },
});
