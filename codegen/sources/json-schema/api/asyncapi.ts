import type { Gaps } from "../../gaps.js";
import type { SourceContext } from "../../source.js";
import { countEach, distinctNames } from "../lowering/spelling.js";
import { type ChannelMessage, channelMessagesOf } from "./channels.js";
import { MessageReader } from "./message-reader.js";
import type { Node } from "./node.js";
import {
  describeNode,
  type OperationOutline,
  type Outline,
  typeName,
  typeNames,
  withoutParameterNames,
} from "./outline.js";

export function outlineAsyncApi(root: Node, version: string, context: SourceContext, gaps: Gaps): Outline {
  const isSecond = version.startsWith("2");
  const reader = new MessageReader(root, isSecond, context, gaps);
  const components = root.at("components", "messages").members();
  const contents = components.flatMap((message) => Object.values(reader.sharedContents(message.followed())));
  for (const schema of root.at("components", "schemas").members()) {
    const content = schema.text("schemaFormat") && reader.contentOf(schema, [typeName(schema.key)]);
    if (content && content.kind === "protobuf") contents.push(content);
  }
  for (const channel of root.at("channels").followed().members()) {
    const names = channel
      .followed()
      .at("parameters")
      .members()
      .map(({ key }) => key);
    if (names.length > 0)
      gaps.add(channel.position, `${channel.key}: ${names.join(", ")}`, "Parameters are not compared.");
  }
  const messages = channelMessagesOf(root, isSecond);
  const channelTitle = typeNames(messages.map(({ channel }) => channel));
  const addressOf = ({ address, name }: ChannelMessage): string => `${withoutParameterNames(address)} ${name}`;
  const addresses = countEach(messages.map(addressOf));
  const operations = messages.map((message): OperationOutline => {
    const { channel, name, written, flow } = message;
    const siblings = distinctNames(messages.filter((other) => other.channel === channel).map((other) => other.name));
    const address = addressOf(message);
    return {
      address: addresses.get(address) === 1 ? address : `${address} of ${channel}`,
      name: `${channel}.${name}`,
      ...describeNode(written.followed()),
      position: written.position,
      bodies: reader.bodiesOf(written, flow, [channelTitle(channel), siblings.get(name) as string]),
    };
  });
  return { operations, contents: contents.filter((content) => content !== undefined) };
}
