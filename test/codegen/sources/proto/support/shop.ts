/** Two folders of files with something of everything that a compiler passes on, or strips. */
export const shop = {
  "money/money.proto": `edition = "2024";
package money;
option features.enforce_naming_style = STYLE_LEGACY;

// An amount.
message Money {
  int64 Cents = 1 [default = -9223372036854775808]; // Never a fraction.
  map<int32, string> notes = 2 [features.utf8_validation = NONE];
}

message Rate {
  double factor = 1 [features.field_presence = IMPLICIT];
}
`,
  "shop/order.proto": `syntax = "proto3";
package shop;
import "google/protobuf/timestamp.proto";
import "money/money.proto";

/* What a customer asked for. */
message Order {
  optional string id = 1 [json_name = "ID", deprecated = true];
  money.Money total = 2;
  google.protobuf.Timestamp placed_at = 3;
  repeated uint64 lines = 4 [packed = false, jstype = JS_STRING];
  // How it is paid.
  oneof payment {
    Kind kind = 5;
  }
  enum Kind {
    CASH = 0; // On delivery.
    reserved 5 to max;
  }
  reserved 9 to 11;
  reserved "old";
}

// Takes orders.
service OrderService {
  // One at a time.
  rpc Place(Order) returns (stream Order);
}
`,
};
