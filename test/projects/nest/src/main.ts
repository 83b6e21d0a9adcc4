import { Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { ClientProxyFactory, type GrpcOptions, Transport } from "@nestjs/microservices";
import { firstValueFrom, type Observable, toArray } from "rxjs";
import type { Item, OrderInit, Receipt } from "./generated/shop/orders";
import { OrderServiceDefinition } from "./generated/shop/orders.grpc";
import { OrdersController } from "./orders.controller";

@Module({ controllers: [OrdersController] })
class OrdersModule {}

interface OrderService {
  placeOrder(order: OrderInit): Observable<Receipt>;
  listItems(order: OrderInit): Observable<Item>;
}

async function main(url: string): Promise<void> {
  const grpc = {
    transport: Transport.GRPC,
    options: { url, package: "shop", packageDefinition: { "shop.OrderService": OrderServiceDefinition } },
  } as const;
  const server = await NestFactory.createMicroservice<GrpcOptions>(OrdersModule, { ...grpc, logger: ["error"] });
  await server.listen();

  const client = ClientProxyFactory.create(grpc);
  const orders = client.getService<OrderService>("OrderService");
  const order = { id: "o-1", items: [{ sku: "tea", priceCents: 2n ** 60n }, { priceCents: 1n }] };
  console.log(await firstValueFrom(orders.placeOrder(order)));
  console.log(
    await firstValueFrom(orders.listItems(order).pipe(toArray())).then((items) => items.map(({ sku }) => sku)),
  );
  client.close();
  await server.close();
}

main(process.argv[2]);
