import { BrandedError, DecodeError } from "../errors.js";
import { shortened } from "../support/failure.js";

const titles: Record<number, string> = {
  400: "Bad Request",
  406: "Not Acceptable",
  413: "Content Too Large",
  415: "Unsupported Media Type",
};

/** A body that cannot be read, a response that the client would not take, or a response that reports an error. */
export class HttpError extends BrandedError {
  protected static override readonly brand: string = "everwire.HttpError";
  override name = "HttpError";
  declare readonly status: number;

  constructor(status: number, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.status = status;
  }

  /** The answer to send, as `application/problem+json`. */
  toResponse(): Response {
    const { message, cause } = this;
    // Another server's redirect is nothing to pass on.
    const status = this.status < 400 ? 502 : this.status;
    const place = cause instanceof DecodeError && {
      code: cause.code,
      path: shortened(cause.path),
      offset: cause.offset,
    };
    return new Response(JSON.stringify({ title: titles[status], status, detail: shortened(message), ...place }), {
      status,
      headers: { "content-type": "application/problem+json", ...(status === 406 && { vary: "Accept" }) },
    });
  }
}
