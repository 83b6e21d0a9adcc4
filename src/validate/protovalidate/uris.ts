import { isIp } from "./addresses.js";

// RFC 3986, with the zones of RFC 6874.

export function isAbsoluteUri(text: string): boolean {
  const scheme = /^[a-z][a-z\d+.-]*:/i.exec(text)?.[0];
  return scheme !== undefined && isRest(text.slice(scheme.length));
}

/** A relative reference has no colon in its first segment. */
export function isUriReference(text: string): boolean {
  return isAbsoluteUri(text) || (!/^[^/?#]*:/.test(text) && isRest(text));
}

/** All that follows the scheme. */
function isRest(text: string): boolean {
  const [start = "", authority] = /^\/\/([^/?#]*)/.exec(text) ?? [];
  const [path = "", fragment = "", more] = text.slice(start.length).split("#", 3);
  if (more !== undefined || /%(?![\da-f]{2})/i.test(text)) return false;
  return /^[\w.~!$&'()*+,;=%:@/?-]*$/.test(path + fragment) && (authority === undefined || isAuthority(authority));
}

function isAuthority(text: string): boolean {
  const at = text.indexOf("@");
  const [, literal, name] = /^(?:\[([^\]]*)\]|([\w.~!$&'()*+,;=%-]*))(?::\d*)?$/.exec(text.slice(at + 1)) ?? [];
  if (!/^[\w.~!$&'()*+,;=%:-]*$/.test(text.slice(0, Math.max(at, 0)))) return false;
  if (literal === undefined) return name !== undefined && isUtf8(name);
  if (/^v[\da-fA-F]+\.[\w.~!$&'()*+,;=:-]+$/.test(literal)) return true;
  const address = /^([^%]*)(?:%25[\w.~%-]+)?$/.exec(literal)?.[1];
  return address !== undefined && isIp(address, 6) && isUtf8(literal);
}

function isUtf8(escaped: string): boolean {
  try {
    decodeURIComponent(escaped);
    return true;
  } catch {
    return false;
  }
}
