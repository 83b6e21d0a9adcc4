import type { Body } from "../../../model/index.js";
import type { Node } from "./node.js";

/** A message on a channel of AsyncAPI. */
export interface ChannelMessage {
  /** The channel's key. */
  channel: string;
  address: string;
  /** Tells it from the channel's other messages. */
  name: string;
  /** The message, or a reference to it. */
  written: Node;
  flow: Body["flow"];
}

export function channelMessagesOf(root: Node, isSecondVersion: boolean): ChannelMessage[] {
  const channels = root.at("channels").followed().members();
  return isSecondVersion ? channels.flatMap(messagesOfSecond) : messagesOfThird(root, channels);
}

/** Version 2 speaks for the other side: others `publish` what the application receives. */
function messagesOfSecond(channel: Node): ChannelMessage[] {
  const found = new Map<string, ChannelMessage>();
  for (const [verb, flow] of [
    ["publish", "received"],
    ["subscribe", "sent"],
  ] as const) {
    const choices = choicesOf(channel.followed().at(verb).followed().at("message"), []);
    for (const [index, written] of choices.entries()) {
      const message = written.followed();
      const position = choices.length > 1 ? `${verb} ${index + 1}` : verb;
      const given = message === written ? (message.text("messageId") ?? message.text("name")) : message.key;
      const twin = found.get(given ?? position);
      if (twin?.written.followed().id === message.id) {
        if (twin.flow !== flow) twin.flow = "exchanged";
      } else {
        const name = twin ? `${given} ${position}` : (given ?? position);
        found.set(name, { channel: channel.key, address: channel.key, name, written, flow });
      }
    }
  }
  return [...found.values()];
}

function choicesOf(written: Node, open: string[]): Node[] {
  const message = written.followed();
  if (!message.isPresent || open.includes(message.id)) return [];
  if (!message.at("oneOf").isPresent) return [written];
  return message
    .at("oneOf")
    .members("a list")
    .flatMap((choice) => choicesOf(choice, [...open, message.id]));
}

function messagesOfThird(root: Node, channels: Node[]): ChannelMessage[] {
  /** By channel, then by message. */
  const flows = new Map<string, Body["flow"]>();
  const keyOf = (channel: Node, message: Node): string => channel.followed().id + message.followed().id;
  const all = new Map(channels.map((channel) => [channel.followed().id, channel]));
  const note = (user: Node, fallback: Node, flow: Body["flow"]): void => {
    const channel = (user.at("channel").isPresent ? user : fallback).at("channel").followed();
    // A reply may use a channel that is only among the components.
    if (channel.isPresent && !all.has(channel.id)) all.set(channel.id, channel);
    const listed = user.at("messages").members("a list");
    for (const message of listed.length > 0 ? listed : channel.at("messages").members()) {
      const key = keyOf(channel, message);
      flows.set(key, (flows.get(key) ?? flow) === flow ? flow : "exchanged");
    }
  };
  for (const written of root.at("operations").followed().members()) {
    const operation = written.followed();
    const action = operation.text("action");
    const reply = operation.at("reply").followed();
    note(operation, operation, action === "send" ? "sent" : action === "receive" ? "received" : "exchanged");
    if (reply.isPresent)
      note(reply, operation, action === "send" ? "received" : action === "receive" ? "sent" : "exchanged");
  }
  return [...new Set([...channels, ...all.values()])].flatMap((channel) =>
    channel
      .followed()
      .at("messages")
      .members()
      .map((written) => ({
        channel: channel.key,
        address: channel.followed().text("address") ?? channel.key,
        name: written.key,
        written,
        flow: flows.get(keyOf(channel, written)) ?? "exchanged",
      })),
  );
}
