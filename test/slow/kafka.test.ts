import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { packed, run } from "../support/packed.js";
import { repository } from "../support/scratch.js";
import { describeWith } from "../support/shared.js";

const hasKafka = Boolean(process.env.KAFKA_BROKERS) || spawnSync("kcat", ["-V"]).status === 0;

describeWith("Debian's kcat, or KAFKA_BROKERS", hasKafka, "the Kafka sample", () => {
  it("exchanges records with Confluent's own serdes, both ways", async () => {
    const tarball = `EVERWIRE_TARBALL=${(await packed()).tarball}`;
    const output = await run(repository, "env", tarball, "npm", "run", "--silent", "sample:kafka");
    expect(output).toMatch(
      /10 records went through .+Confluent's deserializer read each.+Everwire read each.+Everwire refused/s,
    );
  });
});
