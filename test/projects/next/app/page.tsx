"use client";

import { useEffect, useState } from "react";
import { createOrder } from "@/generated/order";
import { stringifyOrder } from "@/generated/order.json";
import { decodeOrder, encodeOrder } from "@/generated/order.protobuf";

export default function Page() {
  const [order, setOrder] = useState(createOrder({ id: "draft" }));
  useEffect(() => {
    const body = encodeOrder(createOrder({ id: "größe" }));
    fetch("/api/order", { method: "POST", headers: { "content-type": "application/x-protobuf" }, body })
      .then((response) => response.arrayBuffer())
      .then((buffer) => setOrder(decodeOrder(new Uint8Array(buffer))));
  }, []);
  return <output>{stringifyOrder(order)}</output>;
}
