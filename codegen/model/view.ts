/** An allow-list of the fields that a copy for logs may hold. */
export interface View {
  name: string;
  fields: ViewField[];
}

export interface ViewField {
  /** The `id` of a message. */
  message: string;
  /** The `name` of one of its fields. */
  field: string;
  show: "value" | "mask";
}
