import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { Kafka, type KafkaMessage, logLevel, type Message, Partitioners } from "kafkajs";

export interface Cluster {
  name: string;
  brokers: string[];
  stop(): void;
}

/** The brokers at KAFKA_BROKERS, or else librdkafka's mock cluster, which speaks the real protocol on loopback. */
export async function findCluster(): Promise<Cluster> {
  const { KAFKA_BROKERS } = process.env;
  if (KAFKA_BROKERS) return { name: KAFKA_BROKERS, brokers: KAFKA_BROKERS.split(","), stop() {} };
  // kcat ignores the broker that it insists on, and runs until its input ends.
  const kcat = spawn("kcat", ["-P", "-t", "unused", "-b", "127.0.0.1:1", "-X", "test.mock.num.brokers=1"]);
  kcat.on("error", () => console.error("Install kcat, or set KAFKA_BROKERS."));
  for await (const line of createInterface(kcat.stderr)) {
    const broker = /replaced with (\S+)/.exec(line)?.[1];
    if (!broker) continue;
    kcat.stderr.resume();
    return { name: "kcat's mock cluster", brokers: [broker], stop: () => kcat.stdin.end() };
  }
  throw new Error("kcat started no mock cluster.");
}

/** Sends records to one partition of a new topic, and gives them as a consumer gets them. */
export async function exchange({ brokers }: Cluster, topic: string, messages: Message[]): Promise<KafkaMessage[]> {
  const kafka = new Kafka({ brokers, logLevel: logLevel.NOTHING });
  const producer = kafka.producer({ createPartitioner: Partitioners.DefaultPartitioner });
  const consumer = kafka.consumer({ groupId: topic, maxWaitTimeInMs: 100 });
  const received: KafkaMessage[] = [];
  try {
    await Promise.all([producer.connect(), consumer.connect()]);
    await producer.send({ topic, messages: messages.map((message) => ({ ...message, partition: 0 })) });
    await consumer.subscribe({ topic, fromBeginning: true });
    await new Promise<void>((resolve, reject) => {
      consumer.on(consumer.events.CRASH, ({ payload }) => reject(payload.error));
      const eachMessage = async ({ message }: { message: KafkaMessage }): Promise<void> => {
        if (received.push(message) === messages.length) resolve();
      };
      consumer.run({ eachMessage }).catch(reject);
    });
    return received;
  } finally {
    await Promise.all([producer.disconnect(), consumer.disconnect()]);
  }
}
