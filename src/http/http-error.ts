import { BrandedError, DecodeError } from "../errors.js";

const titles = {
  400: "Bad Request",
  406: "Not Acceptable",
  413: "Content Too Large",
  415: "Unsupported Media Type",
};

export type HttpErrorStatus = keyof typeof titles;

/** A body that cannot be read, or a response that the client would not take. */
export class HttpError extends BrandedError {
  protected static override readonly brand: string = "everwire.HttpError";
  override name = "HttpError";
  declare readonly status: HttpErrorStatus;

  constructor(status: HttpErrorStatus, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }

  /** The answer to send, as `application/problem+json`. */
  toResponse(): Response {
    const { status, message, cause } = this;
    const place = cause instanceof DecodeError && { code: cause.code, path: cause.path, offset: cause.offset };
    return new Response(JSON.stringify({ title: titles[status], status, detail: message, ...place }), {
      status,
      headers: { "content-type": "application/problem+json", ...(status === 406 && { vary: "Accept" }) },
    });
  }
}
