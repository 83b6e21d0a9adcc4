import { isIPv6 } from "node:net";
import { expect, it } from "vitest";
import { isIp } from "../../../src/validate/protovalidate/addresses.js";

it.each(["::1:%a", "::1:2:3:4:5:6:1.2.3.4", "::2:3:4:5:6:1.2.3.4", "::ffff:1.2.3.4%a", "1::2::3", ":::", "1.2.3.4::"])(
  "judges the IPv6 address %s as Node.js does",
  (text) => expect(isIp(text, 6)).toBe(isIPv6(text)),
);
