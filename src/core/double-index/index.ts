export * from "./return-test.ts";
export * from "./selective-share.ts";
