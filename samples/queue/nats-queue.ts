import { AckPolicy, type JsMsg, jetstream, jetstreamManager, StorageType } from "@nats-io/jetstream";
import { connect, headers, nanos } from "@nats-io/transport-node";
import { batchSize, type Queue } from "./queue.js";

/** Makes a JetStream stream for one run, and returns the function that removes it. */
export async function createStream(url: string, stream: string): Promise<() => Promise<void>> {
  const connection = await connect({ servers: url });
  const { streams } = await jetstreamManager(connection);
  await streams.add({ name: stream, subjects: [`${stream}.*`], storage: StorageType.Memory });
  return async () => {
    await streams.delete(stream).finally(() => connection.close());
  };
}

/** The manifest travels in a header. */
export async function natsQueue(url: string, stream: string): Promise<Queue> {
  const connection = await connect({ servers: url });
  const client = jetstream(connection, { timeout: 30_000 });
  return {
    async publish(topic, batch) {
      const sent = batch.map(({ manifest, bytes }) => {
        const header = headers();
        header.set("Manifest", manifest);
        return client.publish(`${stream}.${topic}`, bytes, { headers: header });
      });
      await Promise.all(sent);
    },
    async consume(topic, group, handle) {
      const manager = await client.jetstreamManager();
      await manager.consumers.add(stream, {
        durable_name: group,
        filter_subject: `${stream}.${topic}`,
        ack_policy: AckPolicy.Explicit,
        ack_wait: nanos(5000),
        max_ack_pending: 10 * batchSize,
      });
      const consumer = await client.consumers.get(stream, group);
      const messages = await consumer.consume({ max_messages: batchSize });
      const arrived: JsMsg[] = [];
      for await (const message of messages) {
        arrived.push(message);
        if (arrived.length < batchSize && messages.getPending() > 0) continue;
        await handle(arrived.map(({ headers, data }) => ({ manifest: headers?.get("Manifest") ?? "", bytes: data })));
        for (const handled of arrived.splice(0)) handled.ack();
      }
      throw new Error("The connection to NATS has closed.");
    },
  };
}
