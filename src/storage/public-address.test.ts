import { expect, test } from "vitest";
import { isLocalAddress, readPageAddress } from "./public-address.ts";

test.for([
  ["https://example.org/graft/", "https://example.org/graft/"],
  ["  example.org/graft/ ", "https://example.org/graft/"],
  ["tools.example:8443", "https://tools.example:8443/"],
  ["HTTP://Tools.example/Graft/index.html?team=a", "http://tools.example/Graft/index.html?team=a"],
  ["https://example.org/graft/#g1=abc", "https://example.org/graft/"],
])("%s is the page %s", ([typed, address]) => {
  expect(readPageAddress(typed)).toEqual({ address });
});

test.for(["", "https://", "/graft/", "two words", "javascript:alert(1)", "file:///graft/", "#g1=abc"])(
  "%j is no web address",
  (typed) => {
    expect(readPageAddress(typed)).toEqual({ problem: expect.stringContaining("Expected a web address") });
  },
);

test("a password does not get into links", () => {
  expect(readPageAddress("https://me:secret@example.org/")).toEqual({
    problem: expect.stringContaining("password"),
  });
});

test("addresses of this computer are told from others", () => {
  const hosts = [
    "localhost:4738",
    "graft.localhost",
    "127.0.0.1",
    "[::1]",
    "localhost.example",
    "example.org",
  ];
  expect(hosts.filter((host) => !isLocalAddress(`http://${host}/`))).toEqual(hosts.slice(4));
});
