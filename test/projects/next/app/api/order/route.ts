import { decodeOrder, encodeOrder } from "@/generated/order.protobuf";

export async function POST(request: Request): Promise<Response> {
  const order = decodeOrder(new Uint8Array(await request.arrayBuffer()));
  return new Response(encodeOrder({ ...order, totalCents: BigInt(450) }));
}
