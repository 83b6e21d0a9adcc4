import { Controller } from "@nestjs/common";
import { GrpcMethod } from "@nestjs/microservices";
import { from, type Observable } from "rxjs";
import type { Item, Order, ReceiptInit } from "./generated/shop/orders";

@Controller()
export class OrdersController {
  @GrpcMethod("OrderService", "PlaceOrder")
  async placeOrder({ id, items }: Order): Promise<ReceiptInit> {
    return { orderId: id, totalCents: items.reduce((total, item) => total + item.priceCents, 0n) };
  }

  @GrpcMethod("OrderService", "ListItems")
  listItems({ items }: Order): Observable<Item> {
    return from(items);
  }
}
