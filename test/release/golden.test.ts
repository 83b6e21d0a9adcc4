import { join } from "node:path";
import { expect, it } from "vitest";
import { generateProject, loadProject } from "../../codegen/index.js";
import { repository } from "../support/scratch.js";

// A change to the generator shows here as a difference to review. Refresh with `npx vitest run release -u`.

const { files } = await generateProject(loadProject({ cwd: join(repository, "schemas/shop") }));
const oneOfEachLanguage = files.filter(({ path }) => /^(order|payment|customer|contracts)\./.test(path));

it.each(oneOfEachLanguage)("the shop's $path is as it was reviewed", async ({ path, text }) => {
  await expect(text).toMatchFileSnapshot(`golden/shop/${path}`);
});
