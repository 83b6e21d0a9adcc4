import { contractsWith, orderSteps } from "./steps.js";

// It compiles, and its results are of the right type. It forgets the coupon, and makes every total 0.
export default contractsWith({
  ...orderSteps,
  upgrade: { 1: ({ coupon: _, ...order }) => ({ ...orderSteps.upgrade[1](order), totalCents: 0n }) },
});
